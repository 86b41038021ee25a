package planar.connectivity.rings;

import java.util.stream.IntStream;
import planar.graph.ArcGraph;
import planar.runtime.Arena;

/**
 * One search for the unspanned cycles of at most some length, and the <em>roots</em> from which to look for them.
 *
 * <p>Such a cycle has an edge whose fingerprint is not zero, so one end of each of those edges suffices. A cycle is
 * left to its root of the highest priority, and the search from any other root avoids that one. Hubs have the highest,
 * and are made roots for that reason, so that no other search reads their edges. The other priorities are scrambled, so
 * that along a narrow strip of roots most searches soon meet a higher one.
 */
final class SearchStage {
    /**
     * Each stage looks this much further than the last. On road-ny 1.25 takes a third longer, and 2 a fifth less. But
     * the last stage of a graph with long cycles may then search four times the area that it needs.
     */
    static final double GROWTH = 1.5;

    /** An odd number, so multiplying by it permutes the ints. */
    private static final int SCRAMBLE = 0x9E3779B9;

    final FingerprintTable fingerprints;
    final double limit;
    final int[] roots;
    /** The length of the shortest edge that was skipped for exceeding the limit, or infinity. */
    final double shortestLeftOut;

    /** Each root's priority, and zero for the other nodes. */
    private final long[] priority;

    SearchStage(Core core, FingerprintTable fingerprints, double limit, Arena arena) {
        this.fingerprints = fingerprints;
        this.limit = limit;
        ArcGraph graph = core.graph;
        priority = arena.longs(graph.nodeCount());
        double leftOut = Double.POSITIVE_INFINITY;
        int count = 0;
        for (int arc = 0; arc < 2 * graph.edgeCount(); arc += 2) {
            arena.job().tick();
            if (fingerprints.isZero(ArcGraph.edge(arc))) {
                continue;
            }
            int a = graph.tail(arc);
            int b = graph.head(arc);
            if (core.length(arc) > limit) {
                leftOut = Math.min(leftOut, core.length(arc));
            } else if (priority[a] == 0 && priority[b] == 0) {
                int root = graph.degree(a) >= graph.degree(b) ? a : b;
                priority[root] = 1 + Integer.toUnsignedLong(root * SCRAMBLE);
                count++;
            }
        }
        shortestLeftOut = leftOut;
        // With no more hubs than other roots, they at most double the number of searches.
        for (int i = 0; i < Math.min(count, core.hubs.length); i++) {
            priority[core.hubs[i]] = Long.MAX_VALUE - i;
        }
        roots = IntStream.range(0, graph.nodeCount())
                .filter(node -> priority[node] != 0)
                .toArray();
        arena.reserve((long) Integer.BYTES * roots.length);
    }

    /** Returns whether the search from a root avoids a node. */
    boolean avoids(int root, int node) {
        return priority[node] > priority[root];
    }
}
