package planar.drawing;

import java.util.Arrays;
import planar.runtime.Arena;

/** The nodes and edges that a picture marks, each in a numbered group. Of two marks on one thing the later counts. */
public final class Highlights {
    /** The group of what is not marked. */
    static final int PLAIN = -1;

    private final Arena arena;
    /** Two nodes and a group for each mark. That of a node has it twice. */
    private int[] marks = {};

    private int length;

    /**
     * The marks on what is drawn.
     *
     * @param ofDart for the dart from the lower end of each edge
     */
    record Groups(int[] ofNode, int[] ofDart) {}

    public Highlights(Arena arena) {
        this.arena = arena;
    }

    public void addNode(int node, int group) {
        addEdge(node, node, group);
    }

    public void addEdge(int a, int b, int group) {
        marks = arena.grow(marks, length + 3L);
        marks[length++] = Math.min(a, b);
        marks[length++] = Math.max(a, b);
        marks[length++] = group;
    }

    /** With the ends of edges, and with repeats. */
    int[] touchedNodes(Arena owner) {
        int[] nodes = owner.ints(length / 3 * 2L);
        Arrays.setAll(nodes, i -> marks[i / 2 * 3 + i % 2]);
        return nodes;
    }

    /** The part must hold all that is marked. */
    Groups on(Subgraph part, Arena owner) {
        Groups groups = new Groups(
                owner.ints(part.nodes().length, PLAIN),
                owner.ints(2L * part.graph().edgeCount(), PLAIN));
        for (int i = 0; i < length; i += 3) {
            owner.job().check(i);
            int low = Arrays.binarySearch(part.nodes(), marks[i]);
            int high = Arrays.binarySearch(part.nodes(), marks[i + 1]);
            if (low == high) {
                groups.ofNode[low] = marks[i + 2];
            } else {
                groups.ofDart[part.graph().dart(low, high)] = marks[i + 2];
            }
        }
        return groups;
    }
}
