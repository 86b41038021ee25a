package planar.graph;

import java.util.Arrays;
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
        int[] component = arena.ints(graph.nodeCount());
        int[] level = arena.ints(graph.nodeCount());
        BreadthFirst walk = new BreadthFirst(graph, level, graph.nodeCount(), arena);
        int count = 0;
        for (int root = 0; root < graph.nodeCount(); root++) {
            int first = walk.size();
            if (walk.start(root)) {
                walk.spread();
                for (int i = first; i < walk.size(); i++) {
                    component[walk.order()[i]] = count;
                }
                count++;
            }
        }
        Arrays.setAll(level, walk::distance);
        return new Components(count, component, level, walk.order());
    }
}
