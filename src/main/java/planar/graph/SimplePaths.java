package planar.graph;

import planar.runtime.Arena;

/**
 * Finds the nodes that lie on some simple path between two sets. Join a new node to each set, and the two new nodes to
 * each other: the paths then lie in the biconnected component of that last edge. One depth-first search finds it
 * (Hopcroft and Tarjan), in linear time.
 */
public final class SimplePaths {
    // The preorder numbers of the two new nodes.
    private static final int BEFORE_SOURCES = 1;
    private static final int AFTER_TARGETS = 2;

    private SimplePaths() {}

    public static NodeSet between(Graph graph, NodeSet sources, NodeSet targets, Arena result) {
        int size = graph.nodeCount();
        try (Arena arena = result.job().arena("the blocks between two nodes")) {
            int[] place = arena.ints(size);
            int[] low = arena.ints(size);
            int[] parent = arena.ints(size, -1);
            int[] tried = arena.ints(size);
            int[] order = arena.ints(size);
            int count = 0;
            for (int root : targets.members()) {
                for (int node = place[root] == 0 ? root : -1; node >= 0; ) {
                    arena.job().tick();
                    if (place[node] == 0) {
                        order[count++] = node;
                        place[node] = AFTER_TARGETS + count;
                        low[node] =
                                sources.test(node) ? BEFORE_SOURCES : targets.test(node) ? AFTER_TARGETS : place[node];
                    }
                    if (tried[node] < graph.degree(node)) {
                        int next = graph.target(graph.start(node) + tried[node]++);
                        if (place[next] == 0) {
                            parent[next] = node;
                            node = next;
                        } else {
                            low[node] = Math.min(low[node], place[next]);
                        }
                    } else {
                        if (parent[node] >= 0) {
                            low[parent[node]] = Math.min(low[parent[node]], low[node]);
                        }
                        node = parent[node];
                    }
                }
            }
            boolean[] inBlock = arena.booleans(size);
            for (int i = 0; i < count; i++) {
                int above = parent[order[i]];
                inBlock[order[i]] =
                        above < 0 ? low[order[i]] < AFTER_TARGETS : inBlock[above] && low[order[i]] < place[above];
            }
            return NodeSet.matching(node -> inBlock[node], size, result);
        }
    }
}
