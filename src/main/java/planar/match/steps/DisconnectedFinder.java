package planar.match.steps;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.separation.Separator;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;

/** The exact answers for a pattern of several components. */
final class DisconnectedFinder implements Finder {
    private final Call call;
    private final Pattern pattern;
    private final boolean induced;
    private final @Nullable Separator separator;
    private final Symmetries symmetries;

    DisconnectedFinder(Call call, Pattern pattern, boolean induced, @Nullable Separator separator) {
        this.call = call;
        this.pattern = pattern;
        this.induced = induced;
        this.separator = separator;
        symmetries = Symmetries.of(pattern, call.job);
    }

    /** Whether a count is put together from those of connected patterns, and not by listing. */
    boolean countsByOverlaps() {
        return separator == null && OverlapCount.suits(pattern, induced, call.graph);
    }

    @Override
    public Tally count(Counting counting) {
        if (counting.weights() != null || !countsByOverlaps()) {
            return counting.of(rows(false), call.job);
        }
        OverlapCount overlaps = new OverlapCount(call, induced);
        return Credits.count(
                pattern,
                symmetries,
                counting.credited(),
                marked -> overlaps.sum(Map.of(marked, BigInteger.ONE)),
                call.job);
    }

    @Override
    public Rows rows(boolean oneSuffices) {
        int[] classes = symmetries.classes();
        List<CutProduct.Part> parts = new ArrayList<>();
        for (int[] nodes : pattern.components()) {
            int kind = Arrays.stream(nodes).map(node -> classes[node]).min().orElseThrow();
            parts.add(new CutProduct.Part(
                    nodes, kind, new ConnectedFinder(call, pattern.restrictTo(nodes), induced, null)));
        }
        CutProduct cuts = separator == null ? null : new CutProduct(call, parts, induced, separator);
        if (cuts != null && cuts.suits()) {
            return cuts.rows(symmetries);
        }
        List<ComponentProduct.Component> components = new ArrayList<>();
        for (CutProduct.Part part : parts) {
            Cover cover = part.finder().exactCover();
            components.add(new ComponentProduct.Component(
                    part.nodes(), part.kind(), allowed -> part.finder().rows(cover, allowed, false)));
        }
        return new ComponentProduct(
                call,
                components,
                induced,
                separator,
                () -> OverlapCount.suits(pattern, induced, call.graph)
                        && new OverlapCount(call, induced).mappings(pattern).signum() == 0);
    }
}
