package planar.decomposition;

import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * The tree of an elimination order, found without the fill edges (Liu's algorithm): a node's parent is the first later
 * node that is adjacent to its subtree. All arrays are indexed by position in the order.
 */
final class EliminationTree {
    private final int[] order;
    private final int[] parent;
    private final Arena arena;

    EliminationTree(Graph graph, int[] order, Arena arena) {
        int size = order.length;
        this.order = order;
        this.arena = arena;
        parent = arena.ints(size, size);
        int[] position = arena.ints(size, size);
        int[] ancestor = arena.ints(size, size);
        for (int i = 0; i < size; i++) {
            arena.job().tick();
            for (int dart = graph.start(order[i]); dart < graph.end(order[i]); dart++) {
                for (int at = position[graph.target(dart)]; at < i; ) {
                    int above = ancestor[at];
                    ancestor[at] = i;
                    if (above == size) {
                        parent[at] = i;
                    }
                    at = above;
                }
            }
            position[order[i]] = i;
        }
    }

    /** Numbers the tree in postorder, largest subtree first, into the arrays of a {@link TreeDecomposition}. */
    void postorder(int[] nodes, int[] steps, int[] parents, int[] subtreeSizes) {
        int size = order.length;
        int[] sizes = arena.ints(size + 1L, 1);
        int[] largestChild = arena.ints(size + 1L, -1);
        for (int i = 0; i < size; i++) {
            arena.job().tick();
            sizes[parent[i]] += sizes[i];
            if (largestChild[parent[i]] < 0 || sizes[i] > sizes[largestChild[parent[i]]]) {
                largestChild[parent[i]] = i;
            }
        }
        // Top down: the largest child takes the front of its parent's range, and the others fill it from the back.
        int[] step = arena.ints(size + 1L, size);
        int[] free = arena.ints(size + 1L, size);
        for (int i = size - 1; i >= 0; i--) {
            arena.job().tick();
            int above = parent[i];
            if (largestChild[above] == i) {
                step[i] = step[above] - sizes[above] + sizes[i];
            } else {
                step[i] = free[above] - 1;
                free[above] -= sizes[i];
            }
            free[i] = step[i];
            nodes[step[i]] = order[i];
            steps[order[i]] = step[i];
            parents[step[i]] = step[above];
            subtreeSizes[step[i]] = sizes[i];
        }
    }
}
