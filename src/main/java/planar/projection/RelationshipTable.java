package planar.projection;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.pattern.RelationshipCondition;
import planar.pattern.RelationshipCondition.Direction;

/**
 * A projection's relationships as they are stored: directed, with loops and parallels. Rows are sorted by start node
 * and then by end node. An edge that is not stored is a row with a direction, and with no id, type or properties.
 *
 * @param starts the first row of each node, and then the number of rows
 * @param ends each row's end node
 * @param ids each row's id plus one; zero if it is not stored
 * @param storedCount the rows that have an id
 */
record RelationshipTable(
        int[] starts,
        PackedColumn ends,
        PackedColumn ids,
        ValueColumn<String> types,
        PropertyColumns properties,
        int storedCount) {
    static final int NONE = -1;

    boolean isStored(int row) {
        return ids.get(row) != 0;
    }

    long id(int row) {
        return ids.get(row) - 1;
    }

    int end(int row) {
        return (int) ends.get(row);
    }

    @Nullable
    String type(int row) {
        return types.get(row);
    }

    /** The test of a row for all of a condition but its direction. */
    IntPredicate rowTest(RelationshipCondition condition) {
        BitSet codes = new BitSet();
        condition.types().stream()
                .mapToInt(types::codeOf)
                .filter(code -> code > 0)
                .forEach(codes::set);
        IntPredicate typeTest = condition.types().isEmpty() ? row -> true : row -> codes.get(types.code(row));
        if (condition.properties().isEmpty()) {
            return typeTest;
        }
        List<IntPredicate> propertyTests = condition.properties().entrySet().stream()
                .map(entry -> properties.equalTo(entry.getKey(), entry.getValue()))
                .toList();
        return row -> {
            for (IntPredicate test : propertyTests) {
                if (!test.test(row)) {
                    return false;
                }
            }
            return typeTest.test(row);
        };
    }

    /** A row between two nodes that passes the test, or {@link #NONE}. */
    int find(int from, int to, Direction direction, IntPredicate test) {
        int row = direction == Direction.INCOMING ? NONE : find(from, to, test);
        return row != NONE || direction == Direction.OUTGOING ? row : find(to, from, test);
    }

    /** A stored relationship's row between two nodes, either way, or {@link #NONE}. */
    int findStored(int a, int b) {
        return find(a, b, Direction.ANY, this::isStored);
    }

    /** A row from {@code start} to {@code end} that passes the test, or {@link #NONE}. */
    int find(int start, int end, IntPredicate test) {
        int low = starts[start];
        int limit = starts[start + 1];
        for (int high = limit; low < high; ) {
            int middle = (low + high) >>> 1;
            if (end(middle) < end) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        for (int row = low; row < limit && end(row) == end; row++) {
            if (test.test(row)) {
                return row;
            }
        }
        return NONE;
    }

    long bytes() {
        return (long) Integer.BYTES * starts.length + ends.bytes() + ids.bytes() + types.bytes() + properties.bytes();
    }
}
