package planar.connectivity;

import org.jspecify.annotations.Nullable;
import planar.connectivity.edges.EdgeFlowCut;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Lines;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Computes the least number of lines whose loss disconnects a graph, and such a set, which it verifies by removal. A
 * depth-first search finds any cut of fewer than two lines, and {@link EdgeFlowCut} a larger one.
 */
public final class EdgeConnectivity {
    /** The seed affects the running time and which minimum cut is found, but never the size of the cut. */
    private static final long SEED = 1;

    private EdgeConnectivity() {}

    /**
     * The connectivity and its witness.
     *
     * @param cut rows of the lines; empty for a disconnected graph, and null if there are fewer than two nodes
     * @param separatedCount how many nodes the cut separates from the largest component that remains
     * @param separated a sample of those
     */
    public record MinimumEdgeCut(int connectivity, int @Nullable [] cut, long separatedCount, int[] separated) {}

    public static MinimumEdgeCut compute(Lines lines, int sampleSize, Job job) {
        Graph graph = lines.graph();
        if (graph.nodeCount() < 2) {
            return new MinimumEdgeCut(0, null, 0, new int[0]);
        }
        try (Arena arena = job.arena("the cut")) {
            int[] pairs = obviousCut(lines, job);
            if (pairs == null) {
                pairs = EdgeFlowCut.minimum(lines, SEED, arena);
            }
            job.progress().begin("checking the cut", 0);
            Remainder remainder = Remainder.withoutEdges(graph, pairs, sampleSize, job);
            if (remainder.separatedCount() == 0) {
                throw new IllegalStateException("The " + pairs.length / 2 + " edges that were found are no cut");
            }
            int[] rows = lines.rows(pairs, pairs.length / 2, arena);
            int connectivity = 0;
            for (int i = 0; i < pairs.length; i += 2) {
                connectivity += lines.count(pairs[i], pairs[i + 1]);
            }
            return new MinimumEdgeCut(connectivity, rows, remainder.separatedCount(), remainder.separated());
        }
    }

    /**
     * Finds a cut of fewer than two lines, as pairs of nodes. It is empty for a disconnected graph, and otherwise the
     * bridge that cuts off the most nodes. Returns null if there is no such cut.
     */
    private static int @Nullable [] obviousCut(Lines lines, Job job) {
        job.progress().begin("looking for bridges", 0);
        try (Arena arena = job.arena("the search for bridges")) {
            Forest forest = Forest.of(lines.graph(), null, arena);
            if (!forest.isConnected()) {
                return new int[0];
            }
            int best = 0;
            int most = 0;
            for (int v = 1; v < forest.size(); v++) {
                job.tick();
                int count = Math.min(forest.subtreeSize(v), forest.size() - forest.subtreeSize(v));
                if (count > most && forest.isBridge(lines, v)) {
                    best = v;
                    most = count;
                }
            }
            return most == 0 ? null : new int[] {forest.node(best), forest.node(forest.parent(best))};
        }
    }
}
