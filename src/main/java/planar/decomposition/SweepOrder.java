package planar.decomposition;

import java.util.Arrays;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.runtime.Arena;

/**
 * The elimination order of a front that starts across the levels of a window and moves along them, with the hubs left
 * for last. On a long band that closes to a ring it has twice the band's width, where the greedy order reaches three or
 * four times that.
 */
final class SweepOrder {

    private SweepOrder() {}

    /** Returns the order. {@code top} lists the first level and each further component's first node, ascending. */
    static int[] of(Graph graph, int[] top, Arena arena) {
        int size = graph.nodeCount();
        long hubDegree = Hubs.sweepDegree(graph);
        int[] order = arena.ints(size);
        // Hubs count as reached.
        boolean[] reached = arena.booleans(size);

        for (int node = 0, end = size; node < size; node++) {
            if (graph.degree(node) >= hubDegree) {
                reached[node] = true;
                order[--end] = node;
            }
        }
        int tail = 0;
        for (int head = 0, root = size - 1; root >= 0; root--) {
            // Nodes are numbered level by level, so the lowest neighbours lead straight across the levels.
            for (int node = root;
                    !reached[node];
                    node = Arrays.binarySearch(top, node) >= 0 ? node : graph.target(graph.start(node))) {
                reached[node] = true;
                order[tail++] = node;
            }
            for (int frontEnd = head; head < tail; head++) {
                arena.job().tick();
                if (head == frontEnd) {
                    // In any other order a level can have a node of this front and one of the next in the same bag.
                    Arrays.sort(order, head, tail);
                    frontEnd = tail;
                }
                for (int dart = graph.start(order[head]); dart < graph.end(order[head]); dart++) {
                    if (!reached[graph.target(dart)]) {
                        reached[graph.target(dart)] = true;
                        order[tail++] = graph.target(dart);
                    }
                }
            }
        }
        return order;
    }
}
