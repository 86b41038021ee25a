package planar.connectivity.rings;

import java.util.Arrays;
import java.util.stream.IntStream;
import planar.graph.ArcGraph;
import planar.graph.Hubs;
import planar.runtime.Arena;

/** A block with each chain contracted to an edge of positive length. It has a loop only if it is a single ring. */
final class Core {
    final ArcGraph graph;
    final double shortestEdge;
    /** The nodes of high degree, the highest first. */
    final int[] hubs;

    private final double[] lengths;

    Core(ArcGraph graph, double[] lengths, Arena arena) {
        this.graph = graph;
        this.lengths = lengths;
        shortestEdge = Arrays.stream(lengths).min().orElseThrow();
        long[] byDegree = IntStream.range(0, graph.nodeCount())
                .filter(node -> graph.degree(node) >= Hubs.LEAST_LEADING_DEGREE)
                .mapToLong(node -> (long) -graph.degree(node) << Integer.SIZE | node)
                .sorted()
                .toArray();
        hubs = arena.ints(byDegree.length);
        Arrays.setAll(hubs, i -> (int) byDegree[i]);
    }

    double length(int arc) {
        return lengths[ArcGraph.edge(arc)];
    }

    /** Returns the number of cycles in a basis. */
    int rank() {
        return graph.edgeCount() - graph.nodeCount() + 1;
    }

    /** Returns whether the block is a single ring, in which case arc 0 is its only cycle. */
    boolean isOneRing() {
        return graph.nodeCount() == 1;
    }
}
