package planar.connectivity.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * The lines that result if parallel rows fail together only when they have the same key, such as a street's name.
 *
 * @param leader for each row, the one row that stands for its line
 * @param next links the rows of each line into a ring
 */
public record LineGroups(int[] leader, int[] next) {
    /** The memory of an entry in the map of one edge's keys, with a small key. */
    private static final long ENTRY_BYTES = 96;
    /** The key of the rows that are not stored, which always form one line. */
    private static final Object UNSTORED = new Object();

    /** Groups the rows of each edge by equal keys. A row whose key is null stands alone. */
    public static LineGroups of(Lines lines, IntFunction<@Nullable Object> keys, Arena arena) {
        LineGroups groups = new LineGroups(arena.ints(lines.rowCount()), arena.ints(lines.rowCount()));
        Arrays.setAll(groups.leader, row -> row);
        Arrays.setAll(groups.next, row -> row);
        Graph graph = lines.graph();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                arena.job().tick();
                int other = graph.target(dart);
                if (other > node && lines.countRows(node, other, row -> true) > 1) {
                    groups.group(lines, node, other, keys, arena);
                }
            }
        }
        return groups;
    }

    private void group(Lines lines, int a, int b, IntFunction<@Nullable Object> keys, Arena arena) {
        long bytes = ENTRY_BYTES * lines.countRows(a, b, row -> true);
        arena.reserve(bytes);
        Map<Object, Integer> leaders = new HashMap<>();
        lines.forEachRow(a, b, row -> {
            arena.job().tick();
            Object key = lines.stored().test(row) ? keys.apply(row) : UNSTORED;
            Integer first = key == null ? null : leaders.putIfAbsent(key, row);
            if (first != null) {
                leader[row] = first;
                next[row] = next[first];
                next[first] = row;
            }
        });
        arena.release(bytes);
    }

    public long bytes() {
        return 2L * Integer.BYTES * leader.length;
    }
}
