package planar.connectivity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.connectivity.cycles.CycleCut;
import planar.connectivity.network.EvenTest;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Loads;
import planar.connectivity.nodes.CutNodes;
import planar.connectivity.nodes.FlowCut;
import planar.graph.Graph;
import planar.match.Stats;
import planar.match.Strategy;
import planar.match.Target;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * Computes the least number of nodes whose removal disconnects a graph, and such a set, verified by removal.
 *
 * <p>The neighbours of a node of least degree are a cut, and a depth-first search finds any cut of fewer than two
 * nodes. If the search finds none and the least degree is above two, a smaller cut than the neighbours is sought by
 * {@link FlowCut} on any graph, or {@link CycleCut} on a planar one.
 */
public final class VertexConnectivity {
    private VertexConnectivity() {}

    /** How to look for cuts of two or more nodes. */
    public enum Method {
        /** Uses {@link #FLOW}, the quicker method: it is near-linear on planar graphs too, and needs no embedding. */
        AUTO,
        /** The separating cycles of Gianinazzi and Hoefler; see {@link CycleCut}. Planar graphs only. */
        CYCLES,
        /** Even's test by disjoint paths. */
        FLOW
    }

    /**
     * The connectivity and its witness.
     *
     * @param cut ascending; empty for a disconnected graph, and null for a complete one
     * @param separatedCount how many nodes the cut separates from the largest component that remains
     * @param separated a sample of those
     * @param method the method that ran, or the one asked for if degrees and the depth-first search were enough
     * @param stats the work of matching cycles, if any
     */
    public record MinimumVertexCut(
            int connectivity, int @Nullable [] cut, long separatedCount, int[] separated, Method method, Stats stats) {}

    /** Finds a minimum cut. The strategy configures the matcher for {@link Method#CYCLES}; flow uses only its seed. */
    public static MinimumVertexCut compute(Target target, Method method, Strategy strategy, int sampleSize, Job job) {
        Graph graph = target.graph();
        Embedding embedding = method == Method.CYCLES ? embed(target, job) : null;
        long size = graph.nodeCount();
        if (graph.edgeCount() == size * (size - 1) / 2) {
            return new MinimumVertexCut((int) Math.max(0, size - 1), null, 0, new int[0], method, Stats.NONE);
        }
        int[] cut = obviousCut(graph, job);
        if (cut.length <= EvenTest.LEAST_CUT) {
            return checked(graph, cut, method, Stats.NONE, sampleSize, job);
        }
        if (embedding == null) {
            cut = FlowCut.minimum(graph, cut, strategy.seed(), job);
            return checked(graph, cut, Method.FLOW, Stats.NONE, sampleSize, job);
        }
        CycleCut found = CycleCut.minimum(embedding, cut, strategy, job);
        return checked(graph, found.cut(), Method.CYCLES, found.stats(), sampleSize, job);
    }

    private static Embedding embed(Target target, Job job) {
        Planarity planarity = Planarity.of(target.graph(), target.cache(), job);
        if (!planarity.isPlanar()) {
            throw new PlanarException("method 'cycles' needs a planar graph, and this one is not planar. Use method"
                    + " 'auto' or 'flow', which serve any graph; planar.planarity.check shows the obstruction");
        }
        return planarity.embedding();
    }

    /** Returns a minimum cut if that has fewer than two nodes, else the neighbours of a node of least degree. */
    private static int[] obviousCut(Graph graph, Job job) {
        job.progress().begin("looking for cut nodes", 0);
        try (Arena arena = job.arena("the search for cut nodes")) {
            Forest forest = Forest.of(graph, null, arena);
            if (!forest.isConnected()) {
                return new int[0];
            }
            int best = new CutNodes(forest, Loads.NONE, arena).mostSeparating();
            if (best != CutNodes.NONE) {
                return new int[] {best};
            }
        }
        int least = 0;
        for (int node = 1; node < graph.nodeCount(); node++) {
            if (graph.degree(node) < graph.degree(least)) {
                least = node;
            }
        }
        return Arrays.copyOfRange(graph.targets(), graph.start(least), graph.end(least));
    }

    private static MinimumVertexCut checked(
            Graph graph, int[] cut, Method method, Stats stats, int sampleSize, Job job) {
        job.progress().begin("checking the cut", 0);
        Remainder remainder = Remainder.withoutNodes(graph, cut, sampleSize, job);
        if (remainder.separatedCount() == 0) {
            throw new IllegalStateException("Method " + method + " gave " + Arrays.toString(cut) + ", which is no cut");
        }
        return new MinimumVertexCut(cut.length, cut, remainder.separatedCount(), remainder.separated(), method, stats);
    }
}
