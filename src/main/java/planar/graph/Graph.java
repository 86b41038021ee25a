package planar.graph;

import java.util.Arrays;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * An immutable simple undirected graph on the nodes 0 to {@code nodeCount() - 1}, as adjacency arrays.
 *
 * <p>An edge is two darts, one from each end. The darts of a node are {@code start(node)} up to {@code end(node)},
 * in ascending order of their targets.
 */
public final class Graph {
    private final int[] offsets;
    private final int[] targets;
    private final int maxDegree;

    /** Takes over arrays that are symmetric, sorted, and free of loops and repeats. */
    public Graph(int[] offsets, int[] targets) {
        this.offsets = offsets;
        this.targets = targets;
        int most = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            most = Math.max(most, offsets[node + 1] - offsets[node]);
        }
        this.maxDegree = most;
    }

    /**
     * The graph of the first {@code count} pairs, without their loops and repeats. The arena pays for the result.
     */
    public static Graph fromEdges(int nodeCount, int[] from, int[] to, int count, Arena arena) {
        Job job = arena.job();
        int[] offsets = arena.ints(nodeCount + 1L);
        long darts = 0;
        for (int i = 0; i < count; i++) {
            job.tick();
            if (from[i] != to[i]) {
                offsets[from[i]]++;
                offsets[to[i]]++;
                darts += 2;
            }
        }
        int[] targets = arena.ints(darts);
        for (int node = 0; node < nodeCount; node++) {
            offsets[node + 1] += offsets[node];
        }
        for (int i = count - 1; i >= 0; i--) {
            job.tick();
            if (from[i] != to[i]) {
                targets[--offsets[from[i]]] = to[i];
                targets[--offsets[to[i]]] = from[i];
            }
        }
        sortNeighbors(offsets, targets, job);
        int kept = dropRepeats(offsets, targets, job);
        if (kept == targets.length) {
            return new Graph(offsets, targets);
        }
        int[] trimmed = arena.ints(kept);
        System.arraycopy(targets, 0, trimmed, 0, kept);
        arena.release(Integer.BYTES * darts);
        return new Graph(offsets, trimmed);
    }

    /** Sorts each node's targets in place. */
    public static void sortNeighbors(int[] offsets, int[] targets, Job job) {
        job.forRanges(offsets.length - 1, 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                Arrays.sort(targets, offsets[node], offsets[node + 1]);
            }
        });
    }

    private static int dropRepeats(int[] offsets, int[] targets, Job job) {
        int kept = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            job.tick();
            int start = offsets[node];
            offsets[node] = kept;
            for (int dart = start; dart < offsets[node + 1]; dart++) {
                if (kept == offsets[node] || targets[kept - 1] != targets[dart]) {
                    targets[kept++] = targets[dart];
                }
            }
        }
        offsets[offsets.length - 1] = kept;
        return kept;
    }

    /** The graph of the edges that pass a test, which is asked about each from its lower end. */
    public Graph keeping(PairPredicate test, Arena result) {
        Job job = result.job();
        try (Arena arena = job.arena("a subgraph")) {
            boolean[] kept = arena.booleans(targets.length);
            job.forRanges(nodeCount(), 1 << 12, (from, to) -> {
                for (int node = from; node < to; node++) {
                    for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
                        if (targets[dart] > node && test.test(node, targets[dart])) {
                            kept[dart] = true;
                            kept[dart(targets[dart], node)] = true;
                        }
                    }
                }
            });
            int[] starts = result.ints(offsets.length);
            for (int node = 0; node < nodeCount(); node++) {
                starts[node + 1] = starts[node];
                for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
                    starts[node + 1] += kept[dart] ? 1 : 0;
                }
            }
            int[] ends = result.ints(starts[nodeCount()]);
            for (int dart = 0, filled = 0; filled < ends.length; dart++) {
                ends[filled] = targets[dart];
                filled += kept[dart] ? 1 : 0;
            }
            return new Graph(starts, ends);
        }
    }

    /**
     * The graph among some distinct nodes, in which {@code nodes[i]} is node {@code i}. {@code scratch} has a zero for
     * each node of this graph, before and after. The arena pays for the result.
     */
    public Graph among(int[] nodes, int[] scratch, Arena result) {
        Job job = result.job();
        for (int i = 0; i < nodes.length; i++) {
            scratch[nodes[i]] = i + 1;
        }
        boolean all = nodes.length == nodeCount();
        int[] starts = result.ints(nodes.length + 1L);
        for (int i = 0; i < nodes.length; i++) {
            job.tick();
            starts[i + 1] = starts[i] + (all ? degree(nodes[i]) : markedNeighbors(nodes[i], scratch));
        }
        int[] ends = result.ints(starts[nodes.length]);
        job.forRanges(nodes.length, 1 << 14, (from, to) -> {
            for (int i = from; i < to; i++) {
                for (int dart = offsets[nodes[i]], filled = starts[i]; filled < starts[i + 1]; dart++) {
                    ends[filled] = scratch[targets[dart]] - 1;
                    filled += Integer.signum(scratch[targets[dart]]);
                }
                Arrays.sort(ends, starts[i], starts[i + 1]);
            }
        });
        for (int node : nodes) {
            scratch[node] = 0;
        }
        return new Graph(starts, ends);
    }

    private int markedNeighbors(int node, int[] marks) {
        int count = 0;
        for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
            count += Integer.signum(marks[targets[dart]]);
        }
        return count;
    }

    public int nodeCount() {
        return offsets.length - 1;
    }

    public int edgeCount() {
        return targets.length / 2;
    }

    public int maxDegree() {
        return maxDegree;
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int start(int node) {
        return offsets[node];
    }

    public int end(int node) {
        return offsets[node + 1];
    }

    public int target(int dart) {
        return targets[dart];
    }

    /** The dart between two nodes, or a negative number if they are not adjacent. */
    public int dart(int from, int to) {
        return Arrays.binarySearch(targets, offsets[from], offsets[from + 1], to);
    }

    public boolean adjacent(int a, int b) {
        return (degree(a) <= degree(b) ? dart(a, b) : dart(b, a)) >= 0;
    }

    /** The backing array, for hot loops. Read only. */
    public int[] offsets() {
        return offsets;
    }

    /** The backing array, for hot loops. Read only. */
    public int[] targets() {
        return targets;
    }

    public long bytes() {
        return (long) Integer.BYTES * offsets.length + (long) Integer.BYTES * targets.length;
    }
}
