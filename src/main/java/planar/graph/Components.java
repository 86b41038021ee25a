package planar.graph;

import planar.runtime.Arena;

/**
 * The connected components of a graph with a breadth-first search of each, numbered by their lowest node.
 *
 * @param count the number of components
 * @param component each node's component
 * @param level each node's distance from the lowest node of its component
 * @param order the nodes, component by component and level by level
 */
public record Components(int count, int[] component, int[] level, int[] order) {
    public static Components of(Graph graph, Arena arena) {
        int[] component = arena.ints(graph.nodeCount(), -1);
        int[] level = arena.ints(graph.nodeCount());
        int[] order = arena.ints(graph.nodeCount());
        int count = 0;
        int tail = 0;
        for (int root = 0; root < graph.nodeCount(); root++) {
            if (component[root] >= 0) {
                continue;
            }
            component[root] = count;
            order[tail++] = root;
            for (int head = tail - 1; head < tail; head++) {
                arena.job().check(head);
                int node = order[head];
                for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                    int next = graph.target(dart);
                    if (component[next] < 0) {
                        component[next] = count;
                        level[next] = level[node] + 1;
                        order[tail++] = next;
                    }
                }
            }
            count++;
        }
        return new Components(count, component, level, order);
    }
}
