package planar.match.steps.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.Problem;
import planar.match.core.Rows;
import planar.match.separation.Separator;
import planar.runtime.Arena;

/**
 * Lists a disconnected pattern by backtracking over its components: one occurrence of each, on distinct nodes.
 *
 * <p>Each component is looked for alone first, so that an absent one ends the call at once. The rarest go first. One
 * with few occurrences keeps them in a list; the others are found again, on the nodes still free, for each choice of
 * those before them. Interchangeable components take their occurrences in the order of their lowest nodes.
 */
final class ProductRows implements Rows {
    /** After this many searches for a later component without any row, a count is asked whether there is one. */
    private static final int SEARCHES_BEFORE_COUNTING = 64;

    private final Call call;
    private final Source source;
    private final Problem.@Nullable MappingTest separates;
    private final BooleanSupplier knownEmpty;
    private final Arena arena;
    private final List<Factor> factors = new ArrayList<>();
    private final int[] mapping;
    /** The nodes in use, factor by factor. */
    private final int[] taken;

    private int takenCount;
    /** The open cursor of each factor that is placed or being placed. */
    private final List<Rows> cursors = new ArrayList<>();

    private long searches;
    private boolean yielded;

    /** Lists a component's occurrences on the nodes that pass a test, or on all. */
    interface Source {
        Rows rows(PatternComponent component, @Nullable IntPredicate allowed);
    }

    /** A component with its occurrences, which are null if there are too many to keep. */
    private record Factor(
            PatternComponent component, @Nullable List<int[]> rows) {}

    ProductRows(
            Call call,
            List<PatternComponent> components,
            Source source,
            @Nullable Separator separator,
            BooleanSupplier knownEmpty) {
        this.call = call;
        this.source = source;
        this.knownEmpty = knownEmpty;
        arena = call.job.arena("the occurrences of a pattern's components");
        separates =
                separator == null ? null : separator.on(node -> node).tests().apply(arena);
        mapping = new int[PatternComponent.totalSize(components)];
        taken = new int[mapping.length];
        for (PatternComponent component : components) {
            List<int[]> rows = listIfFew(component);
            if (mapping.length > call.graph.nodeCount() || (rows != null && rows.isEmpty())) {
                return;
            }
            factors.add(new Factor(component, rows));
        }
        factors.sort(Comparator.<Factor>comparingInt(factor -> factor.rows() == null
                        ? Integer.MAX_VALUE
                        : factor.rows().size())
                .thenComparingInt(factor -> -factor.component().nodes().length)
                .thenComparingInt(factor -> factor.component().kind()));
        cursors.add(open(0));
    }

    private @Nullable List<int[]> listIfFew(PatternComponent component) {
        List<int[]> found = new ArrayList<>();
        try (Rows rows = source.rows(component, null)) {
            for (int[] row = rows.next(); row != null; row = rows.next()) {
                if (found.size() == call.tuning.listedRows()) {
                    return null;
                }
                found.add(row);
            }
        }
        arena.reserve(found.size() * (24 + (long) Integer.BYTES * component.nodes().length));
        found.sort(Comparator.comparingInt(row -> lowest(row, 0, row.length)));
        return found;
    }

    @Override
    public int @Nullable [] next() {
        while (!cursors.isEmpty()) {
            call.job.check();
            int depth = cursors.size() - 1;
            int[] row = cursors.get(depth).next();
            if (row == null) {
                cursors.remove(depth).close();
                takenCount -=
                        depth == 0 ? 0 : factors.get(depth - 1).component().nodes().length;
                continue;
            }
            for (int i = 0; i < row.length; i++) {
                mapping[factors.get(depth).component().nodes()[i]] = row[i];
            }
            if (depth + 1 < factors.size()) {
                System.arraycopy(row, 0, taken, takenCount, row.length);
                takenCount += row.length;
                if (!yielded
                        && factors.get(depth + 1).rows() == null
                        && ++searches == SEARCHES_BEFORE_COUNTING
                        && knownEmpty.getAsBoolean()) {
                    close();
                } else {
                    cursors.add(open(depth + 1));
                }
            } else if (separates == null || separates.test(mapping)) {
                yielded = true;
                return mapping.clone();
            }
        }
        return null;
    }

    private Rows open(int depth) {
        Factor factor = factors.get(depth);
        boolean repeats = depth > 0
                && factors.get(depth - 1).component().kind()
                        == factor.component().kind();
        int floor = repeats ? lowest(taken, takenCount - factor.component().nodes().length, takenCount) : -1;
        int count = takenCount;
        IntPredicate free = node -> node > floor && isFree(call, node, taken, count);
        if (factor.rows() == null) {
            return source.rows(factor.component(), depth == 0 ? null : free);
        }
        Iterator<int[]> rows = factor.rows().iterator();
        return () -> {
            while (rows.hasNext()) {
                int[] row = rows.next();
                int passed = 0;
                while (passed < row.length && free.test(row[passed])) {
                    passed++;
                }
                if (passed == row.length) {
                    return row;
                }
            }
            return null;
        };
    }

    /** Returns whether a node may join the first {@code count} that other components of the pattern have taken. */
    static boolean isFree(Call call, int node, int[] taken, int count) {
        ComponentIndex components = call.components;
        if (components != null && count > 0 && components.componentOf(node) != components.componentOf(taken[0])) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (taken[i] == node || (call.settings.induced() && call.graph.adjacent(taken[i], node))) {
                return false;
            }
        }
        return true;
    }

    private static int lowest(int[] nodes, int from, int to) {
        int lowest = Integer.MAX_VALUE;
        for (int i = from; i < to; i++) {
            lowest = Math.min(lowest, nodes[i]);
        }
        return lowest;
    }

    @Override
    public void close() {
        cursors.forEach(Rows::close);
        cursors.clear();
        arena.close();
    }
}
