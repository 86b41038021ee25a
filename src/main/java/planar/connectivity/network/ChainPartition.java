package planar.connectivity.network;

import java.util.function.IntPredicate;
import planar.graph.ArcGraph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Splits the edges of a graph into <em>chains</em> in linear time: the maximal paths whose inner nodes have two edges
 * and are not kept. A ring of such nodes is a chain from its lowest node to itself.
 */
public final class ChainPartition {
    private final ArcGraph graph;
    private final Job job;
    /** The arcs of all chains, chain after chain. */
    private final int[] arcs;

    private final int[] starts;
    private int count;

    public ChainPartition(ArcGraph graph, IntPredicate kept, Arena arena) {
        this.graph = graph;
        job = arena.job();
        arcs = arena.ints(graph.edgeCount());
        starts = arena.ints(graph.edgeCount() + 1L);
        IntPredicate isEnd = node -> graph.degree(node) != 2 || kept.test(node);
        try (Arena scratch = job.arena("the chains")) {
            boolean[] used = scratch.booleans(graph.edgeCount());
            followFrom(isEnd, isEnd, used);
            followFrom(isEnd.negate(), isEnd, used);
        }
    }

    private void followFrom(IntPredicate isStart, IntPredicate isEnd, boolean[] used) {
        for (int node = 0; node < graph.nodeCount() && starts[count] < arcs.length; node++) {
            job.tick();
            if (isStart.test(node)) {
                for (int place = graph.start(node); place < graph.end(node); place++) {
                    if (!used[ArcGraph.edge(graph.arc(place))]) {
                        follow(graph.arc(place), isEnd, used);
                    }
                }
            }
        }
    }

    private void follow(int first, IntPredicate isEnd, boolean[] used) {
        int filled = starts[count];
        for (int arc = first; ; ) {
            arcs[filled++] = arc;
            job.tick();
            used[ArcGraph.edge(arc)] = true;
            int node = graph.head(arc);
            if (node == graph.tail(first) || isEnd.test(node)) {
                break;
            }
            int out = graph.arc(graph.start(node));
            arc = out == ArcGraph.opposite(arc) ? graph.arc(graph.start(node) + 1) : out;
        }
        starts[++count] = filled;
    }

    public int count() {
        return count;
    }

    /** Returns the number of arcs in a chain. */
    public int length(int chain) {
        return starts[chain + 1] - starts[chain];
    }

    public int arc(int chain, int step) {
        return arcs[starts[chain] + step];
    }

    public int source(int chain) {
        return graph.tail(arcs[starts[chain]]);
    }

    public int target(int chain) {
        return graph.head(arcs[starts[chain + 1] - 1]);
    }
}
