package planar.connectivity.cycles;

import planar.connectivity.network.BlockCuts;
import planar.connectivity.nodes.SmallCuts;
import planar.match.Stats;
import planar.match.Strategy;
import planar.planarity.Embedding;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A minimum cut of a biconnected planar graph by section 5 of the paper of Gianinazzi and Hoefler. The triconnected
 * components show a cut of two nodes. Without one, the least cut is the shortest separating cycle of the
 * {@link NodeFaceGraph}. The least degree is at most 5, so cycles through three and four nodes are all there is to look
 * for, and the matcher finds them with either solver and either cover.
 *
 * <p>A sampled cover changes the result only if it misses a given least cut, which one pattern matches. So the failure
 * probability of one search holds for the whole answer.
 *
 * @param cut the nodes of the cut in ascending order
 * @param stats the matcher's work, summed over all cycles that were tried
 */
public record CycleCut(int[] cut, Stats stats) {
    /** Looks for a cut smaller than {@code known}, and returns {@code known} if there is none. */
    public static CycleCut minimum(Embedding embedding, int[] known, Strategy strategy, Job job) {
        int[] pair = embedding.isTriangulation() ? null : SmallCuts.any(embedding.graph(), job);
        if (pair != null || known.length <= BlockCuts.LEAST_SIZE) {
            return new CycleCut(pair != null ? pair : known, Stats.NONE);
        }
        job.progress().begin("building the node-face graph", 0);
        try (Arena arena = job.arena("the node-face graph")) {
            NodeFaceGraph faces = new NodeFaceGraph(embedding, node -> true, arena);
            CycleListing cycles = faces.cycles(BlockCuts.LEAST_SIZE, known.length - 1, strategy);
            Noose found = faces.nextCut(cycles);
            return new CycleCut(found == null ? known : found.sortedNodes(), cycles.close());
        }
    }
}
