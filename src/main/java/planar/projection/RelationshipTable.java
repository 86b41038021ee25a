package planar.projection;

import java.util.BitSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.pattern.RelationshipCondition.Direction;
import planar.projection.columns.PackedColumn;
import planar.projection.columns.PropertyColumns;
import planar.projection.columns.ValueColumn;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A projection's relationships as they are stored: directed, with loops and parallels. Rows are sorted by start node,
 * end node and id, so they do not depend on how the store was read. An edge that is not stored is a row with a
 * direction, and with no id, type or properties; it comes after its parallels.
 *
 * @param starts the first row of each node, and then the number of rows
 * @param ends each row's end node
 * @param ids each row's id plus one; zero if it is not stored
 * @param storedCount the rows that have an id
 */
public record RelationshipTable(
        int[] starts,
        PackedColumn ends,
        PackedColumn ids,
        ValueColumn<String> types,
        PropertyColumns properties,
        int storedCount) {
    public static final int NONE = -1;

    public boolean isStored(int row) {
        return ids.get(row) != 0;
    }

    public long id(int row) {
        return ids.get(row) - 1;
    }

    public int size() {
        return starts[starts.length - 1];
    }

    /** Returns the start node of a row, by binary search. */
    public int start(int row) {
        int low = 0;
        for (int high = starts.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle + 1] <= row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public int end(int row) {
        return (int) ends.get(row);
    }

    public @Nullable String type(int row) {
        return types.get(row);
    }

    /** Returns a test for the rows that have any of the types. With no types, every row passes. */
    public IntPredicate hasType(Set<String> names) {
        BitSet codes = new BitSet();
        for (int code = 1; !names.isEmpty() && code <= types.values().size(); code++) {
            codes.set(code, names.contains(types.values().get(code - 1)));
        }
        return names.isEmpty() ? row -> true : row -> codes.get(types.code(row));
    }

    /** Returns the pairs of different nodes that a row of one of the types leads between. */
    Arcs arcs(Set<String> names, Arena result) {
        IntPredicate wanted = hasType(names);
        int[] offsets = result.ints(starts.length);
        int[] targets = {};
        int count = 0;
        for (int node = 0; node < starts.length - 1; node++) {
            result.job().tick(1 + starts[node + 1] - starts[node]);
            for (int row = starts[node]; row < starts[node + 1]; row++) {
                int end = wanted.test(row) ? end(row) : node;
                if (end != node && (count == offsets[node] || targets[count - 1] != end)) {
                    targets = result.grow(targets, count + 1L);
                    targets[count++] = end;
                }
            }
            offsets[node + 1] = count;
        }
        return Arcs.trimmed(offsets, targets, count, result);
    }

    /** Tests for two rows of the types between two different nodes. Only {@code ANY} counts opposite rows too. */
    boolean hasParallels(Set<String> names, Direction direction, Job job) {
        IntPredicate wanted = hasType(names);
        for (int node = 0; node < starts.length - 1; node++) {
            for (int row = starts[node], previous = node; row < starts[node + 1]; row++) {
                job.tick();
                int end = wanted.test(row) ? end(row) : node;
                if (end != node
                        && (end == previous || (direction == Direction.ANY && find(end, node, wanted) != NONE))) {
                    return true;
                }
                previous = end == node ? previous : end;
            }
        }
        return false;
    }

    /** Returns a row between two nodes that passes the test, or {@link #NONE}. */
    public int find(int from, int to, Direction direction, IntPredicate test) {
        int row = direction == Direction.INCOMING ? NONE : find(from, to, test);
        return row != NONE || direction == Direction.OUTGOING ? row : find(to, from, test);
    }

    /** Returns the row of a stored relationship between two nodes, in either direction, or {@link #NONE}. */
    public int findStored(int a, int b) {
        return find(a, b, Direction.ANY, this::isStored);
    }

    /** Returns a row from {@code start} to {@code end} that passes the test, or {@link #NONE}. */
    public int find(int start, int end, IntPredicate test) {
        for (int row = firstRow(start, end); row < starts[start + 1] && end(row) == end; row++) {
            if (test.test(row)) {
                return row;
            }
        }
        return NONE;
    }

    /** Returns the first row from {@code start} whose end is not below {@code end}. */
    public int firstRow(int start, int end) {
        int low = starts[start];
        for (int high = starts[start + 1]; low < high; ) {
            int middle = (low + high) >>> 1;
            if (end(middle) < end) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the first row between two nodes whose id is not below {@code id}, or else the row after them. */
    public int firstRow(int start, int end, long id) {
        int low = firstRow(start, end);
        for (int high = firstRow(start, end + 1); low < high; ) {
            int middle = (low + high) >>> 1;
            if (isStored(middle) && id(middle) < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    long bytes() {
        return (long) Integer.BYTES * starts.length + ends.bytes() + ids.bytes() + types.bytes() + properties.bytes();
    }
}
