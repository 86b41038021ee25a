package planar.connectivity.branching;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * What a search has decided about a cut: its members, some nodes of the one part that it calls <em>near</em>, and some
 * <em>far</em> nodes, of any other part. Decisions are undone in reverse order.
 */
final class PartialCut {
    static final byte NEAR = 0;
    static final byte FAR = 1;
    static final byte CUT = 2;
    static final byte OPEN = 3;

    /** The side of each node. */
    final byte[] of;
    /** By side but {@link #OPEN}: its nodes in the order in which they were decided, and their number. */
    final int[][] nodes = {{}, {}, {}};

    final int[] counts = new int[OPEN];

    private final Arena arena;

    PartialCut(int nodeCount, Arena arena) {
        this.arena = arena;
        of = arena.bytes(nodeCount);
        Arrays.fill(of, OPEN);
    }

    void put(int node, byte side) {
        of[node] = side;
        nodes[side] = arena.grow(nodes[side], counts[side] + 1L);
        nodes[side][counts[side]++] = node;
    }

    /** Undoes all that was decided since {@link #counts} had the given values. */
    void undoTo(int[] earlier) {
        for (int side = 0; side < counts.length; side++) {
            while (counts[side] > earlier[side]) {
                of[nodes[side][--counts[side]]] = OPEN;
            }
        }
    }

    int memberCount() {
        return counts[CUT];
    }

    int member(int index) {
        return nodes[CUT][index];
    }
}
