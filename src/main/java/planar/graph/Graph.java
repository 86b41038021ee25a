package planar.graph;

import java.util.Arrays;
import planar.runtime.Arena;
import planar.runtime.Job;

/** An immutable simple undirected graph. An edge is two darts, one from each end. */
public final class Graph extends Arcs {
    /** Takes ownership of adjacency arrays that are symmetric, sorted, and free of loops and repeats. */
    public Graph(int[] offsets, int[] targets) {
        super(offsets, targets);
    }

    /** Builds a graph in {@code arena} from the first {@code count} pairs, dropping loops and repeats. */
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
        CountingSort.prefixSums(offsets);
        for (int i = count - 1; i >= 0; i--) {
            job.tick();
            if (from[i] != to[i]) {
                targets[--offsets[from[i]]] = to[i];
                targets[--offsets[to[i]]] = from[i];
            }
        }
        sortNeighbors(offsets, targets, job);
        return trimmed(offsets, targets, dropRepeats(offsets, targets, job), arena)
                .asGraph();
    }

    /** Sorts each node's targets in place. */
    public static void sortNeighbors(int[] offsets, int[] targets, Job job) {
        job.forRanges(offsets.length - 1, 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                Arrays.sort(targets, offsets[node], offsets[node + 1]);
            }
        });
    }

    /** Returns the graph of the edges that pass a test. Each edge is tested once, from its lower end. */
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
            return keeping(kept, result).asGraph();
        }
    }

    /**
     * Returns the subgraph induced by some distinct nodes, in which {@code nodes[i]} is node {@code i}. {@code scratch}
     * must hold a zero for each node of this graph, and is left that way.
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

    public int edgeCount() {
        return targets.length / 2;
    }

    public boolean adjacent(int a, int b) {
        return (degree(a) <= degree(b) ? dart(a, b) : dart(b, a)) >= 0;
    }
}
