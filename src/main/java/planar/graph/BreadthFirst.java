package planar.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * A breadth-first search, in time proportional to the edges that it reaches. It can be resumed from further start
 * nodes, which lists one component after another. Not thread-safe.
 */
public final class BreadthFirst {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    private final Graph graph;
    private final Arena arena;
    /** One more than the distance of each node that has been reached, and zero for all others. */
    private final int[] marks;

    private int[] order;
    private int size;
    private int head;

    /** Decides whether the search may follow a dart. It is called only for darts to unreached nodes. */
    public interface Passage {
        boolean allows(int from, int dart);
    }

    /**
     * @param marks an entry for each node, all zero but for nodes that the search must not enter
     * @param expected how many nodes to make room for at first
     */
    public BreadthFirst(Graph graph, int[] marks, int expected, Arena arena) {
        this.graph = graph;
        this.marks = marks;
        this.arena = arena;
        order = arena.ints(expected);
    }

    /** Creates a search with room for the whole graph. */
    public BreadthFirst(Graph graph, Arena arena) {
        this(graph, arena.ints(graph.nodeCount()), graph.nodeCount(), arena);
    }

    /** Adds a start node at distance zero. Returns false if it has been reached already. */
    public boolean start(int node) {
        boolean fresh = marks[node] == 0;
        if (fresh) {
            add(node, 1);
        }
        return fresh;
    }

    private void add(int node, int mark) {
        if (size == order.length) {
            order = arena.grow(order, size + 1L);
        }
        order[size++] = node;
        marks[node] = mark;
    }

    /** Continues the search until there is nothing more to reach. */
    public void spread() {
        spread(UNLIMITED, UNLIMITED, null);
    }

    /** Continues up to distance {@code radius}, or until {@code most} nodes are reached. A null passage allows all. */
    public void spread(int radius, long most, @Nullable Passage passage) {
        for (; head < size && size < most && marks[order[head]] <= radius; head++) {
            arena.job().tick();
            int node = order[head];
            for (int dart = graph.start(node), end = graph.end(node); dart < end && size < most; dart++) {
                int next = graph.target(dart);
                if (marks[next] == 0 && (passage == null || passage.allows(node, dart))) {
                    add(next, marks[node] + 1);
                }
            }
        }
    }

    /** Returns the number of nodes reached. */
    public int size() {
        return size;
    }

    /** Returns the nodes in the order in which they were reached, in the first {@link #size} entries. */
    public int[] order() {
        return order;
    }

    /** Returns the distance of a node from the start node that reached it. */
    public int distance(int node) {
        return marks[node] - 1;
    }

    /** Ends the search: returns the nodes in their order, and restores the marks. */
    public int[] finish() {
        for (int i = 0; i < size; i++) {
            marks[order[i]] = 0;
        }
        return size == order.length ? order : Arrays.copyOf(order, size);
    }
}
