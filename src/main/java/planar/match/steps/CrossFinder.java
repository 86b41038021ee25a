package planar.match.steps;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.separation.Separator;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Constraint;

/**
 * For a disconnected pattern with constraints across its components. It lists the pattern without those, which has more
 * symmetries, and keeps the canonical mappings that meet them.
 */
final class CrossFinder implements Finder {
    private final Call call;
    private final Finder loose;
    private final Symmetries looseSymmetries;
    private final Symmetries symmetries;
    private final List<Choices> across;

    CrossFinder(Finders finders, Pattern pattern, @Nullable Separator separator) {
        call = finders.call;
        Pattern within = pattern.keeping(constraint -> !crosses(pattern, constraint));
        loose = finders.of(within, separator);
        looseSymmetries = finders.symmetries(within);
        symmetries = finders.symmetries(pattern);
        across = pattern.wide().stream()
                .filter(constraint -> crosses(pattern, constraint))
                .map(call.evaluation::choices)
                .toList();
    }

    static boolean suits(Pattern pattern) {
        return !pattern.isConnected() && pattern.wide().stream().anyMatch(constraint -> crosses(pattern, constraint));
    }

    private static boolean crosses(Pattern pattern, Constraint constraint) {
        int[] distances = pattern.distances(constraint.nodes()[0]);
        return Arrays.stream(constraint.nodes()).anyMatch(node -> distances[node] < 0);
    }

    @Override
    public Tally count(Counting counting) {
        return counting.of(rows(false), call.job);
    }

    @Override
    public Rows rows(boolean oneSuffices) {
        return RowChain.map(
                RowChain.variants(loose.rows(false), looseSymmetries, call.job),
                row -> Arrays.equals(row, symmetries.canonical(row))
                                && across.stream().allMatch(choices -> choices.exist(row))
                        ? row
                        : null);
    }
}
