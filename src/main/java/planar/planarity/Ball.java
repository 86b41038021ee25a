package planar.planarity;

import org.jspecify.annotations.Nullable;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * The subgraph on the first nodes of a breadth-first search, numbered in that order. A search that exhausts its
 * component continues in another.
 *
 * @param node the graph node for each number
 * @param parent each node's parent in the search; -1 where it started
 * @param edges the edges, each with its lower end first
 */
record Ball(int size, int[] node, int[] parent, EdgeList edges) {
    private static final int FIRST_SIZE = 8;

    /**
     * Returns a non-planar ball of at most {@code limit} nodes and at most twice the least size, or null if there is
     * none. The size doubles, so all the tests together take linear time.
     */
    static @Nullable Ball nonPlanar(Graph graph, int centre, int limit, Arena arena) {
        try (Arena scratch = arena.job().arena(ObstructionSearch.PURPOSE)) {
            return grow(graph, centre, limit, scratch.ints(graph.nodeCount(), -1), arena);
        }
    }

    private static @Nullable Ball grow(Graph graph, int centre, int limit, int[] number, Arena arena) {
        int[] node = arena.ints(limit);
        int[] parent = arena.ints(limit, -1);
        EdgeList edges = new EdgeList(FIRST_SIZE, arena);
        int found = 0;
        int start = centre;
        long nextTest = FIRST_SIZE;
        for (int v = 0; v < limit; v++) {
            if (v == found) {
                while (number[start] >= 0) {
                    start = (start + 1) % graph.nodeCount();
                }
                number[start] = found;
                node[found++] = start;
            }
            for (int dart = graph.start(node[v]); dart < graph.end(node[v]); dart++) {
                arena.job().tick();
                int next = graph.target(dart);
                if (number[next] >= 0 && number[next] < v) {
                    edges.add(number[next], v);
                } else if (number[next] < 0 && found < limit) {
                    number[next] = found;
                    parent[found] = v;
                    node[found++] = next;
                }
            }
            if (v + 1 == nextTest || v + 1 == limit) {
                if (!LeftRightTest.isPlanar(edges, v + 1, arena.job())) {
                    return new Ball(v + 1, node, parent, edges);
                }
                nextTest *= 2;
            }
        }
        return null;
    }
}
