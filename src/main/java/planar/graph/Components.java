package planar.graph;

import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * The connected components of a graph, numbered by their lowest node. {@link ComponentIndex} caches them.
 *
 * @param component each node's component, or {@link #REMOVED}
 * @param order the nodes grouped by component, each component breadth-first from its lowest node
 * @param starts the index in {@code order} at which each component starts, and then the end of the last
 */
public record Components(int[] component, int[] order, int[] starts) {
    /** Marks a node that is left out of the graph. */
    public static final int REMOVED = -1;

    public static Components of(Graph graph, Arena arena) {
        return of(graph, arena.ints(graph.nodeCount()), null, arena);
    }

    /**
     * Finds the components of a subgraph.
     *
     * @param labels 0 or {@link #REMOVED} for each node. The array becomes {@code component}.
     * @param passage accepts both darts of each edge that is kept; null keeps all
     */
    public static Components of(Graph graph, int[] labels, BreadthFirst.@Nullable Passage passage, Arena arena) {
        BreadthFirst walk = new BreadthFirst(graph, labels, graph.nodeCount(), arena);
        int count = 0;
        for (int root = 0; root < graph.nodeCount(); root++) {
            if (walk.start(root)) {
                walk.spread(BreadthFirst.UNLIMITED, BreadthFirst.UNLIMITED, passage);
                count++;
            }
        }
        int[] starts = arena.ints(count + 1L);
        for (int i = 0, component = -1; i < walk.size(); i++) {
            int node = walk.order()[i];
            component += walk.distance(node) == 0 ? 1 : 0;
            labels[node] = component;
            starts[component + 1] = i + 1;
        }
        return new Components(labels, walk.order(), starts);
    }

    public int count() {
        return starts.length - 1;
    }

    public int size(int number) {
        return starts[number + 1] - starts[number];
    }

    public int lowestNode(int number) {
        return order[starts[number]];
    }
}
