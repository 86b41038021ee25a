package planar.drawing;

import java.util.Arrays;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Some nodes of a graph with all edges between them, numbered from 0 in their old order.
 *
 * @param nodes the old number of each, ascending
 */
public record Subgraph(Graph graph, int[] nodes) {
    /** The arena pays for the result, here and below. */
    public static Subgraph whole(Graph graph, Arena arena) {
        int[] nodes = arena.ints(graph.nodeCount());
        Arrays.setAll(nodes, node -> node);
        return new Subgraph(graph, nodes);
    }

    /** The nodes that are at most {@code steps} edges from a highlighted node or edge. */
    public static Subgraph around(Graph graph, Highlights centres, int steps, Arena arena) {
        try (Arena scratch = arena.job().arena("the picture")) {
            boolean[] found = scratch.booleans(graph.nodeCount());
            int[] queue = scratch.ints(graph.nodeCount());
            int count = 0;
            for (int node : centres.touchedNodes(scratch)) {
                if (!found[node]) {
                    found[node] = true;
                    queue[count++] = node;
                }
            }
            int next = 0;
            for (int step = 0; step < steps && next < count; step++) {
                for (int end = count; next < end; next++) {
                    arena.job().check(next);
                    for (int dart = graph.start(queue[next]); dart < graph.end(queue[next]); dart++) {
                        if (!found[graph.target(dart)]) {
                            found[graph.target(dart)] = true;
                            queue[count++] = graph.target(dart);
                        }
                    }
                }
            }
            return of(graph, queue, 0, count, arena);
        }
    }

    /** On the distinct nodes in a range of an array. */
    static Subgraph of(Graph graph, int[] chosen, int from, int to, Arena arena) {
        int[] nodes = arena.ints(to - from);
        System.arraycopy(chosen, from, nodes, 0, nodes.length);
        Arrays.sort(nodes);
        try (Arena scratch = arena.job().arena("the picture")) {
            int[] offsets = arena.ints(nodes.length + 1L);
            int[] found = {};
            int count = 0;
            for (int i = 0; i < nodes.length; i++) {
                arena.job().check(i);
                found = scratch.grow(found, (long) count + graph.degree(nodes[i]));
                for (int dart = graph.start(nodes[i]); dart < graph.end(nodes[i]); dart++) {
                    found[count] = Arrays.binarySearch(nodes, graph.target(dart));
                    count += found[count] >= 0 ? 1 : 0;
                }
                offsets[i + 1] = count;
            }
            int[] targets = arena.ints(count);
            System.arraycopy(found, 0, targets, 0, count);
            return new Subgraph(new Graph(offsets, targets), nodes);
        }
    }
}
