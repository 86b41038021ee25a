package planar.match.find;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.match.plan.Call;
import planar.match.plan.Rows;
import planar.match.plan.Weights;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;

/** The exact answers for a pattern of several components. */
final class DisconnectedFinder implements Finder {
    private final Call call;
    private final Pattern pattern;
    private final boolean induced;
    private final @Nullable Separator separator;
    final Symmetries symmetries;

    DisconnectedFinder(Call call, Pattern pattern, boolean induced, @Nullable Separator separator) {
        this.call = call;
        this.pattern = pattern;
        this.induced = induced;
        this.separator = separator;
        symmetries = Symmetries.of(pattern, call.job);
    }

    /** Whether a count is put together from those of connected patterns, and not by listing. */
    boolean countsByOverlaps() {
        return !induced && separator == null && OverlapCount.suits(pattern, call.graph);
    }

    @Override
    public BigInteger count(@Nullable Weights weights) {
        return weights == null && countsByOverlaps()
                ? new OverlapCount(call).mappings(pattern).divide(symmetries.count())
                : Finder.super.count(weights);
    }

    @Override
    public Rows rows(boolean oneSuffices) {
        int[] classes = symmetries.classes();
        List<ComponentProduct.Component> components = new ArrayList<>();
        for (int[] nodes : pattern.components()) {
            ConnectedFinder finder = new ConnectedFinder(call, pattern.restrictTo(nodes), induced, null);
            Cover cover = finder.exactCover();
            int kind = Arrays.stream(nodes).map(node -> classes[node]).min().orElseThrow();
            components.add(new ComponentProduct.Component(nodes, kind, allowed -> finder.rows(cover, allowed, false)));
        }
        return new ComponentProduct(
                call,
                components,
                induced,
                separator,
                () -> OverlapCount.suits(pattern, call.graph)
                        && new OverlapCount(call).mappings(pattern).signum() == 0);
    }
}
