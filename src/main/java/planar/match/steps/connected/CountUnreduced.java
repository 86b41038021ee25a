package planar.match.steps.connected;

import java.util.List;
import planar.match.core.Counting;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.piece.TrialSearch;
import planar.match.steps.Step;

/** Counts near a few bound nodes on the graph as it is, which for a small answer is quicker than any reduction. */
public final class CountUnreduced extends Step<Tally> {
    /** With more anchors than this, reducing costs little for each. */
    public static final int MAX_ANCHORS = 16;

    private final Pieces pieces;
    private final Counting counting;
    private final Step<Tally> rival;

    public CountUnreduced(Pieces pieces, Counting counting, Step<Tally> rival) {
        super(pieces.call, StepName.UNREDUCED);
        this.pieces = pieces;
        this.counting = counting;
        this.rival = rival;
    }

    @Override
    protected Tally execute() {
        call.work.ran(StepName.PIECES);
        Pieces.Opened opened = pieces.open(Region.ALL, counting);
        if (opened.pieces().isEmpty()) {
            return new Tally(call.job);
        }
        Tally count;
        try (TrialSearch probe =
                new TrialSearch(opened.pipeline(), opened.pieces().get(0), true)) {
            count = probe.count(call.tuning.probeSteps());
        }
        return count != null ? count : rival.run();
    }

    @Override
    public Outline outline() {
        return outline(
                "The first way tests conditions as it goes. At a hub, or past a few steps, the second takes over.",
                List.of(pieces.outline(), rival.outline()));
    }
}
