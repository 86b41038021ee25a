package planar.connectivity;

import java.util.Arrays;
import java.util.function.IntPredicate;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * What is left of a graph without some nodes or edges, found by searching all of it. It trusts nothing about those, so
 * it is the check on every minimum cut.
 *
 * @param separatedCount the nodes outside the largest part; 0 if the rest is connected
 * @param separated some of those
 */
record Remainder(int separatedCount, int[] separated) {
    static Remainder withoutNodes(Graph graph, int[] removed, int sampleSize, Job job) {
        try (Arena arena = job.arena("the check of a cut")) {
            boolean[] seen = arena.booleans(graph.nodeCount());
            Arrays.stream(removed).forEach(node -> seen[node] = true);
            return search(graph, seen, dart -> false, sampleSize, arena);
        }
    }

    /** The edges are a flat list of pairs. */
    static Remainder withoutEdges(Graph graph, int[] pairs, int sampleSize, Job job) {
        try (Arena arena = job.arena("the check of a cut")) {
            boolean[] removed = arena.booleans(2L * graph.edgeCount());
            for (int i = 0; i < pairs.length; i++) {
                removed[graph.dart(pairs[i], pairs[i ^ 1])] = true;
            }
            return search(graph, arena.booleans(graph.nodeCount()), dart -> removed[dart], sampleSize, arena);
        }
    }

    private static Remainder search(Graph graph, boolean[] seen, IntPredicate isRemoved, int sampleSize, Arena arena) {
        int[] order = arena.ints(graph.nodeCount());
        int count = 0;
        int largestStart = 0;
        int largestSize = 0;
        for (int root = 0; root < graph.nodeCount(); root++) {
            if (seen[root]) {
                continue;
            }
            int start = count;
            seen[root] = true;
            order[count++] = root;
            for (int head = start; head < count; head++) {
                arena.job().check(head);
                for (int dart = graph.start(order[head]); dart < graph.end(order[head]); dart++) {
                    if (!seen[graph.target(dart)] && !isRemoved.test(dart)) {
                        seen[graph.target(dart)] = true;
                        order[count++] = graph.target(dart);
                    }
                }
            }
            if (count - start > largestSize) {
                largestStart = start;
                largestSize = count - start;
            }
        }
        int[] sample = arena.ints(Math.min(sampleSize, count - largestSize));
        for (int i = 0; i < sample.length; i++) {
            sample[i] = order[i < largestStart ? i : i + largestSize];
        }
        return new Remainder(count - largestSize, sample);
    }
}
