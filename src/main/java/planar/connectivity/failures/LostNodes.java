package planar.connectivity.failures;

import static planar.connectivity.failures.SupplyNetwork.NONE;

import java.util.Arrays;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.routes.FlowNetwork;
import planar.graph.CountingSort;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The nodes of each of the {@link Areas}. The nodes are put in a preorder of the areas' forest, so an area is a few
 * ranges of that order, and its count and its load are differences of running totals. A node is lost if its exit is.
 */
final class LostNodes {
    private final Job job;
    private final int[] order;
    /** The ranges of area a are those from {@code firstRange[a]} up to {@code firstRange[a + 1]}, ascending and apart. */
    private final int[] firstRange;
    /** The start of each range in the upper half, and its end in the lower. */
    private final long[] ranges;

    private final int[] counts;

    LostNodes(Areas areas, FlowNetwork network, Arena arena) {
        job = arena.job();
        order = arena.ints(network.steps().lines().graph().nodeCount());
        firstRange = arena.ints(areas.count() + 1L);
        ranges = arena.longs(areas.partCount());
        counts = arena.ints(areas.count());
        try (Arena scratch = job.arena("the lost nodes")) {
            Preorder preorder = new Preorder(areas.parents, network, order, scratch);
            int[] parts =
                    CountingSort.sort(areas.partAreas(), areas.partVertices(), ranges.length, firstRange, scratch);
            Arrays.setAll(ranges, part -> preorder.range(parts[part]));
        }
        joinRanges();
    }

    /** Sorts each area's ranges, joins those that touch, and counts their nodes. */
    private void joinRanges() {
        int kept = 0;
        for (int area = 0; area < counts.length; area++) {
            int first = firstRange[area];
            firstRange[area] = kept;
            Arrays.sort(ranges, first, firstRange[area + 1]);
            for (int i = first; i < firstRange[area + 1]; i++) {
                job.tick();
                long range = ranges[i];
                counts[area] += end(range) - start(range);
                if (kept > firstRange[area] && end(ranges[kept - 1]) == start(range)) {
                    ranges[kept - 1] = range(start(ranges[kept - 1]), end(range));
                } else if (start(range) < end(range)) {
                    ranges[kept++] = range;
                }
            }
        }
        firstRange[counts.length] = kept;
    }

    private static long range(int start, int end) {
        return (long) start << Integer.SIZE | end;
    }

    private static int start(long range) {
        return (int) (range >> Integer.SIZE);
    }

    private static int end(long range) {
        return (int) range;
    }

    int count(int area) {
        return counts[area];
    }

    /** Returns the total load of each area. */
    double[] totals(Loads loads, Arena arena) {
        double[] totals = arena.doubles(counts.length);
        try (Arena scratch = job.arena("the lost loads")) {
            Loads fromHere = loads.gather(order.length + 1, i -> i < order.length ? order[i] : NONE, scratch);
            for (int i = order.length - 1; i >= 0; i--) {
                fromHere.add(i, fromHere, i + 1);
            }
            Load total = new Load(loads);
            for (int area = 0; area < totals.length; area++) {
                job.tickAt(area);
                total.clear();
                for (int i = firstRange[area]; i < firstRange[area + 1]; i++) {
                    total.plus(fromHere, start(ranges[i])).minus(fromHere, end(ranges[i]));
                }
                totals[area] = total.value();
            }
        }
        return totals;
    }

    /** Returns whether one area has every node of another. */
    boolean contains(int area, int other) {
        for (int i = firstRange[other]; i < firstRange[other + 1]; i++) {
            job.tick();
            long after = range(start(ranges[i]) + 1, 0);
            int last = ~Arrays.binarySearch(ranges, firstRange[area], firstRange[area + 1], after) - 1;
            if (last < firstRange[area] || end(ranges[last]) < end(ranges[i])) {
                return false;
            }
        }
        return true;
    }

    /** Returns the nodes of an area in ascending order. */
    int[] nodes(int area, Arena arena) {
        int[] nodes = arena.ints(counts[area]);
        for (int i = firstRange[area], filled = 0; i < firstRange[area + 1]; i++) {
            int length = end(ranges[i]) - start(ranges[i]);
            System.arraycopy(order, start(ranges[i]), nodes, filled, length);
            filled += length;
        }
        Arrays.sort(nodes);
        return nodes;
    }

    /** Gives each subtree of the forest a range of the order. The forest has at most four levels. */
    private static final class Preorder {
        private final int[] parents;
        private final int[] sizes;
        /** The next free index in each vertex's range, or NONE before it has one. In the end, that is the range's end. */
        private final int[] next;

        private int nextOfRoots;

        Preorder(int[] parents, FlowNetwork network, int[] order, Arena arena) {
            this.parents = parents;
            sizes = arena.ints(parents.length);
            next = arena.ints(parents.length, NONE);
            for (int node = 0; node < order.length; node++) {
                for (int vertex = network.exit(node); vertex != NONE; vertex = parents[vertex]) {
                    sizes[vertex]++;
                }
            }
            for (int node = 0; node < order.length; node++) {
                arena.job().tickAt(node);
                order[take(network.exit(node), 1)] = node;
            }
        }

        /** Takes so many indexes from a vertex's range, and returns the first. */
        private int take(int vertex, int length) {
            if (vertex == NONE) {
                nextOfRoots += length;
                return nextOfRoots - length;
            }
            int first = next[vertex] == NONE ? take(parents[vertex], sizes[vertex]) : next[vertex];
            next[vertex] = first + length;
            return first;
        }

        long range(int vertex) {
            return sizes[vertex] == 0 ? 0 : LostNodes.range(next[vertex] - sizes[vertex], next[vertex]);
        }
    }
}
