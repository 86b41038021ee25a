package planar.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * A plain breadth-first walk, in time proportional to the edges that it reaches. It may be given further starts and
 * go on, which lists one component after another. For one thread.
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

    /** Is asked about each dart to a node that has not been reached. */
    public interface Passage {
        boolean allows(int from, int dart);
    }

    /**
     * @param marks an entry for each node, all zero but for nodes that the walk must not enter
     * @param expected how many nodes to make room for at first
     */
    public BreadthFirst(Graph graph, int[] marks, int expected, Arena arena) {
        this.graph = graph;
        this.marks = marks;
        this.arena = arena;
        order = arena.ints(expected);
    }

    /** For a walk that may reach all of the graph. */
    public BreadthFirst(Graph graph, Arena arena) {
        this(graph, arena.ints(graph.nodeCount()), graph.nodeCount(), arena);
    }

    /** Adds a node at distance zero. False if it had been reached already. */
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

    /** Goes on until there is nothing more to reach. */
    public void spread() {
        spread(UNLIMITED, UNLIMITED, null);
    }

    /** Goes on as far as {@code radius} from the starts, until it has {@code most} nodes. A null passage allows all. */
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

    /** How many nodes have been reached. */
    public int size() {
        return size;
    }

    /** The nodes in the order in which they were reached, in the first {@link #size} entries. */
    public int[] order() {
        return order;
    }

    /** From the start that reached the node. */
    public int distance(int node) {
        return marks[node] - 1;
    }

    /** Ends the walk: returns the nodes in their order, and leaves the marks as they were given. */
    public int[] finish() {
        for (int i = 0; i < size; i++) {
            marks[order[i]] = 0;
        }
        return size == order.length ? order : Arrays.copyOf(order, size);
    }
}
