package planar.connectivity.network;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The relationships behind a graph's edges, and which of them fail together. A <em>line</em> is a set of relationships
 * between two nodes that fails as a unit, and is what edge cuts count.
 *
 * <p>Relationships are directed rows, sorted by start node and then by end node. A row is <em>stored</em> if it is a
 * relationship in the database. Each stored row is a line of its own, unless {@code merged} is set: then all rows
 * between two nodes form one line. The rows between two nodes that are not stored always form one line, since they say
 * only that the nodes are joined. Loops belong to no edge, and so to no line.
 *
 * @param starts the first row of each node, and then the number of rows
 * @param ends each row's end node
 * @param directions how paths may follow the rows. The algorithms for undirected cuts and blocks do not
 *     read it.
 */
public record Lines(
        Graph graph, int[] starts, IntUnaryOperator ends, IntPredicate stored, boolean merged, Directions directions) {
    /** Stands for no row. */
    public static final int NONE = -1;

    public Lines following(Directions other) {
        return new Lines(graph, starts, ends, stored, merged, other);
    }

    /** Returns the same rows, with one line for each edge. */
    public Lines merging() {
        return new Lines(graph, starts, ends, stored, true, directions);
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

    /** Returns whether the row is a line by itself. All rows of an edge that are not form one line together. */
    public boolean standsAlone(int row) {
        return !merged && stored.test(row);
    }

    /** Returns whether two rows of one edge are in the same line. */
    public boolean failTogether(int row, int other) {
        return row == other || (!standsAlone(row) && !standsAlone(other));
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
        return isSimple() ? 1 : rowCount(a, b);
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
                counts[dart] = other < node ? counts[graph.dart(other, node)] : rowCount(node, other);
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
