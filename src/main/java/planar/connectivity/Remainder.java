package planar.connectivity;

import java.util.Arrays;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * What is left of a graph without some nodes, found by searching all of it. It trusts nothing about those nodes, so it
 * is the check on every minimum cut.
 *
 * @param separatedCount the nodes outside the largest part; 0 if the rest is connected
 * @param separated some of those
 */
record Remainder(int separatedCount, int[] separated) {
    static Remainder of(Graph graph, int[] removed, int sampleSize, Job job) {
        try (Arena arena = job.arena("the check of a cut")) {
            boolean[] seen = arena.booleans(graph.nodeCount());
            int[] order = arena.ints(graph.nodeCount());
            Arrays.stream(removed).forEach(node -> seen[node] = true);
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
                    job.check(head);
                    for (int dart = graph.start(order[head]); dart < graph.end(order[head]); dart++) {
                        if (!seen[graph.target(dart)]) {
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
}
