package planar.connectivity.network;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The relationships behind a graph's edges, and which of them fail together. A <em>line</em> is a set of relationships
 * between two nodes that fails as a unit, and is what edge cuts count.
 *
 * <p>Relationships are directed rows, sorted by start node and then by end node. A row is <em>stored</em> if it is a
 * relationship in the database. Each stored row is a line of its own, unless {@code merged} is set, which makes one
 * line of all rows between two nodes, or {@code groups} are given. The rows between two nodes that are not stored
 * always form one line, since they say only that the nodes are joined. Loops belong to no edge, and so to no line.
 *
 * @param starts the first row of each node, and then the number of rows
 * @param ends each row's end node
 * @param directions how paths may follow the rows. The algorithms for undirected cuts and blocks do not
 *     read it.
 */
public record Lines(
        Graph graph,
        int[] starts,
        IntUnaryOperator ends,
        IntPredicate stored,
        boolean merged,
        @Nullable LineGroups groups,
        Directions directions) {
    /** Stands for no row. */
    public static final int NONE = -1;

    public Lines(
            Graph graph,
            int[] starts,
            IntUnaryOperator ends,
            IntPredicate stored,
            boolean merged,
            Directions directions) {
        this(graph, starts, ends, stored, merged, null, directions);
    }

    public Lines following(Directions other) {
        return new Lines(graph, starts, ends, stored, merged, groups, other);
    }

    /** Returns the same rows, with one line for each edge. */
    public Lines merging() {
        return new Lines(graph, starts, ends, stored, true, null, directions);
    }

    /** Returns the same rows, with one line for each group. */
    public Lines grouping(LineGroups given) {
        return new Lines(graph, starts, ends, stored, false, given, directions);
    }

    public int rowCount() {
        return starts[graph.nodeCount()];
    }

    /** Returns the start node of a row, by binary search. */
    public int start(int row) {
        int low = 0;
        for (int high = graph.nodeCount(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= row) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public int end(int row) {
        return ends.applyAsInt(row);
    }

    /** Returns the first row from one node to another. Those rows end before {@code firstRow(from, to + 1)}. */
    public int firstRow(int from, int to) {
        int low = starts[from];
        for (int high = starts[from + 1]; low < high; ) {
            int middle = (low + high) >>> 1;
            if (end(middle) < to) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns whether a row at or after {@link #firstRow} still leads from {@code from} to {@code to}. */
    public boolean runs(int row, int from, int to) {
        return row < starts[from + 1] && end(row) == to;
    }

    /** Returns whether the row is a line by itself. Without groups, all others of its edge form one line together. */
    public boolean standsAlone(int row) {
        return groups == null ? !merged && stored.test(row) : groups.next()[row] == row;
    }

    /** Returns whether two rows of one edge are in the same line. */
    public boolean failTogether(int row, int other) {
        return groups == null
                ? row == other || (!standsAlone(row) && !standsAlone(other))
                : groups.leader()[row] == groups.leader()[other];
    }

    /**
     * Returns whether each edge is known to be one line. Every edge has a row, so if there are as many rows as edges,
     * no edge has two.
     */
    public boolean isSimple() {
        return merged || rowCount() == graph.edgeCount();
    }

    /** Returns the number of lines between two adjacent nodes. */
    public int count(int a, int b) {
        if (isSimple()) {
            return 1;
        }
        return groups == null ? rowCount(a, b) : countRows(a, b, row -> groups.leader()[row] == row);
    }

    /** Returns how many of the rows between two nodes, in either direction, pass a test. */
    int countRows(int a, int b, IntPredicate test) {
        int[] count = {0};
        forEachRow(a, b, row -> count[0] += test.test(row) ? 1 : 0);
        return count[0];
    }

    /** Visits the rows from one node to another, and then those back. */
    void forEachRow(int a, int b, IntConsumer visitor) {
        for (int row = firstRow(a, b); runs(row, a, b); row++) {
            visitor.accept(row);
        }
        for (int row = firstRow(b, a); runs(row, b, a); row++) {
            visitor.accept(row);
        }
    }

    /** Visits all rows of the line that a row is in. The row must not be a loop. */
    public void forEachRowOfLine(int member, IntConsumer visitor) {
        if (rowCount() == graph.edgeCount() || standsAlone(member)) {
            visitor.accept(member);
        } else if (groups == null) {
            forEachRow(start(member), end(member), row -> {
                if (!standsAlone(row)) {
                    visitor.accept(row);
                }
            });
        } else {
            int row = member;
            do {
                visitor.accept(row);
                row = groups.next()[row];
            } while (row != member);
        }
    }

    /**
     * Returns the rows that a cut reports for some lines, each given by one of its rows: each stored row, and one for
     * all that are not stored.
     */
    public int[] rowsOfLines(int[] members, Arena arena) {
        int[] length = {0};
        forEachReportedRow(members, row -> length[0]++, arena.job());
        int[] rows = arena.ints(length[0]);
        int[] filled = {0};
        forEachReportedRow(members, row -> rows[filled[0]++] = row, arena.job());
        return rows;
    }

    /** Returns the row that stands for a line in a cut, so that a merged line's rows out of {@code from} come first. */
    public int facing(int member, int from, int to) {
        int first = merged ? firstRow(from, to) : NONE;
        return first != NONE && runs(first, from, to) ? first : member;
    }

    private void forEachReportedRow(int[] members, IntConsumer visitor, Job job) {
        for (int member : members) {
            boolean[] hasUnstored = {false};
            forEachRowOfLine(member, row -> {
                job.tick();
                if (stored.test(row) || !hasUnstored[0]) {
                    visitor.accept(row);
                }
                hasUnstored[0] |= !stored.test(row);
            });
        }
    }

    /** Returns the number of rows that {@link #rows} gives for an edge. */
    public int rowCount(int a, int b) {
        return gather(a, b, new int[0], 0);
    }

    /** Returns the rows that a cut reports for an edge: each stored row, and one for all that are not stored. */
    public int[] rows(int a, int b, Arena arena) {
        int[] rows = arena.ints(rowCount(a, b));
        gather(a, b, rows, 0);
        return rows;
    }

    /** Returns the {@link #rows} of each of the first {@code count} edges in a flat list of pairs. */
    public int[] rows(int[] pairs, int count, Arena arena) {
        long length = 0;
        for (int i = 0; i < count; i++) {
            arena.job().tick();
            length += rowCount(pairs[2 * i], pairs[2 * i + 1]);
        }
        int[] rows = arena.ints(length);
        for (int i = 0, at = 0; i < count; i++) {
            arena.job().tick();
            at = gather(pairs[2 * i], pairs[2 * i + 1], rows, at);
        }
        return rows;
    }

    /**
     * Writes an edge's {@link #rows} from index {@code at} as far as there is room. Returns the index after the last as
     * if all had fitted, so an empty array can be used to count them.
     */
    private int gather(int a, int b, int[] into, int at) {
        int place = at;
        boolean hasUnstored = false;
        for (int side = 0; side < 2; side++) {
            int from = side == 0 ? a : b;
            int to = side == 0 ? b : a;
            for (int row = firstRow(from, to); runs(row, from, to); row++) {
                boolean isStored = stored.test(row);
                if ((isStored || !hasUnstored) && place++ < into.length) {
                    into[place - 1] = row;
                }
                hasUnstored |= !isStored;
            }
        }
        return place;
    }

    /** Returns the number of lines along each dart. */
    public int[] counts(Arena arena) {
        int[] counts = arena.ints(2L * graph.edgeCount(), 1);
        Job job = arena.job();
        for (int node = 0; node < graph.nodeCount() && !isSimple(); node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                job.tick();
                int other = graph.target(dart);
                counts[dart] = other < node ? counts[graph.dart(other, node)] : count(node, other);
            }
        }
        return counts;
    }

    /** Returns, for each dart, whether a path may follow some row along it. */
    public boolean[] arrows(Arena arena) {
        boolean[] arrows = arena.booleans(2L * graph.edgeCount());
        if (!directions.directed()) {
            Arrays.fill(arrows, true);
            return arrows;
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            int dart = graph.start(node);
            for (int row = starts[node]; row < starts[node + 1]; row++) {
                arena.job().tick();
                int end = end(row);
                if (end != node) {
                    while (graph.target(dart) < end) {
                        dart++;
                    }
                    arrows[dart] |= directions.along(row);
                    if (directions.against(row)) {
                        arrows[graph.dart(end, node)] = true;
                    }
                }
            }
        }
        return arrows;
    }
}
