package planar.graph;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * An induced subgraph, whose nodes are numbered from 0 in their old order.
 *
 * @param nodes the old number of each, ascending
 */
public record Subgraph(Graph graph, int[] nodes) {
    public static Subgraph whole(Graph graph, Arena arena) {
        int[] nodes = arena.ints(graph.nodeCount());
        Arrays.setAll(nodes, node -> node);
        return new Subgraph(graph, nodes);
    }

    /** Returns the subgraph on the nodes that are at most {@code steps} edges from one of the centres. */
    public static Subgraph around(Graph graph, int[] centres, int steps, Arena arena) {
        try (Arena scratch = arena.job().arena("a subgraph")) {
            int[] marks = scratch.ints(graph.nodeCount());
            BreadthFirst walk = new BreadthFirst(graph, marks, 0, scratch);
            Arrays.stream(centres).forEach(walk::start);
            walk.spread(steps, BreadthFirst.UNLIMITED, null);
            return of(graph, walk.finish(), 0, walk.size(), marks, arena);
        }
    }

    /** Returns the subgraph on a range of distinct nodes. {@code scratch} is as for {@link Graph#among}. */
    public static Subgraph of(Graph graph, int[] chosen, int from, int to, int[] scratch, Arena arena) {
        int[] nodes = arena.ints(to - from);
        System.arraycopy(chosen, from, nodes, 0, nodes.length);
        Arrays.sort(nodes);
        return new Subgraph(graph.among(nodes, scratch, arena), nodes);
    }
}
