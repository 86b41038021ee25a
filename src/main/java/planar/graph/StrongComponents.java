package planar.graph;

import java.util.Arrays;
import planar.runtime.Arena;

/** Finds strongly connected components by Tarjan's algorithm, in linear time. */
public final class StrongComponents {
    private StrongComponents() {}

    /** Returns the number of nodes in each node's component. */
    public static int[] sizes(Arcs arrows, Arena result) {
        int[] sizes = labels(arrows, (from, dart) -> true, result);
        try (Arena arena = result.job().arena("the strong components")) {
            int[] members = arena.ints(sizes.length);
            Arrays.stream(sizes).forEach(label -> members[label]++);
            Arrays.setAll(sizes, node -> members[sizes[node]]);
        }
        return sizes;
    }

    /** Returns each node's component, numbered from 0. Only the darts that pass {@code arrow} count as arcs. */
    public static int[] labels(Arcs graph, BreadthFirst.Passage arrow, Arena result) {
        int count = graph.nodeCount();
        int[] labels = result.ints(count, -1);
        int found = 0;
        try (Arena arena = result.job().arena("the strong components")) {
            // A node's position on the stack of open nodes, from 1, serves as its preorder number.
            int[] place = arena.ints(count);
            int[] low = arena.ints(count);
            int[] open = arena.ints(count + 1L);
            int[] path = arena.ints(count);
            int[] tried = arena.ints(count);
            int top = 0;
            for (int root = 0; root < count; root++) {
                path[0] = root;
                for (int depth = place[root] == 0 ? 0 : -1; depth >= 0; ) {
                    arena.job().tick();
                    int node = path[depth];
                    if (place[node] == 0) {
                        open[++top] = node;
                        place[node] = top;
                        low[node] = top;
                    }
                    if (tried[node] < graph.degree(node)) {
                        int dart = graph.start(node) + tried[node]++;
                        int next = graph.target(dart);
                        if (labels[next] < 0 && arrow.allows(node, dart)) {
                            if (place[next] == 0) {
                                path[++depth] = next;
                            } else {
                                low[node] = Math.min(low[node], place[next]);
                            }
                        }
                    } else if (low[node] < place[node]) {
                        depth--;
                        low[path[depth]] = Math.min(low[path[depth]], low[node]);
                    } else {
                        while (top >= place[node]) {
                            labels[open[top--]] = found;
                        }
                        found++;
                        depth--;
                    }
                }
            }
        }
        return labels;
    }
}
