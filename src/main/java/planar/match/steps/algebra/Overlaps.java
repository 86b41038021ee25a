package planar.match.steps.algebra;

import java.math.BigInteger;
import java.util.Map;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.steps.Step;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;

/** Counts a disconnected pattern without listing it, by {@link OverlapCount}. */
public final class Overlaps extends Step<Tally> {
    private final Pattern pattern;
    private final Symmetries symmetries;
    private final int[] credited;
    private final Subplanner subplanner;

    public Overlaps(Call call, Pattern pattern, Symmetries symmetries, Counting counting, Subplanner subplanner) {
        super(call, StepName.OVERLAPS);
        require(counting.weights() == null, "each mapping to count once, since gluing loses the weights of edges");
        require(pattern.acrossComponents().isEmpty(), "components that no constraint ties together");
        this.pattern = pattern;
        this.symmetries = symmetries;
        this.subplanner = subplanner;
        credited = counting.credited();
    }

    @Override
    protected Tally execute() {
        OverlapCount counts = new OverlapCount(call, subplanner);
        return Credits.count(
                pattern, symmetries, credited, marked -> counts.sum(Map.of(marked, BigInteger.ONE)), call.job);
    }

    public ComponentCounts mappingsByComponent() {
        begin();
        return new OverlapCount(call, subplanner).mappings(pattern);
    }

    @Override
    public Outline outline() {
        return outline("The counts of the %d components are multiplied, less those of the shapes in which they %s."
                        .formatted(
                                pattern.components().size(), call.settings.induced() ? "overlap or touch" : "overlap")
                + (call.components == null ? "" : " All counts are kept for each component of the graph.")
                + " Each shape is planned when it is reached.");
    }
}
