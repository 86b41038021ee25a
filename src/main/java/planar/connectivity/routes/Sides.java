package planar.connectivity.routes;

import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** The two sets of nodes that routes join, each ascending and without repeats. */
final class Sides {
    private static final byte INNER = 0;
    private static final byte SOURCE = 1;
    private static final byte TARGET = 2;

    final int[] sources;
    final int[] targets;
    private final byte[] side;

    Sides(int nodeCount, int[] from, int[] to, Arena arena) {
        if (from.length == 0 || to.length == 0) {
            throw new PlanarException((from.length == 0 ? "sources" : "targets")
                    + " is empty. Give a node, or a list of at least one node, for each side");
        }
        side = arena.bytes(nodeCount);
        sources = mark(from, SOURCE, arena);
        targets = mark(to, TARGET, arena);
    }

    private int[] mark(int[] nodes, byte mark, Arena arena) {
        int count = 0;
        for (int node : nodes) {
            if (side[node] != mark && side[node] != INNER) {
                throw new PlanarException(
                        "sources and targets overlap. Take the nodes that are in both out of one of the two");
            }
            count += side[node] == mark ? 0 : 1;
            side[node] = mark;
        }
        int[] distinct = arena.ints(count);
        for (int node = 0, filled = 0; filled < count; node++) {
            if (side[node] == mark) {
                distinct[filled++] = node;
            }
        }
        return distinct;
    }

    boolean isSource(int node) {
        return side[node] == SOURCE;
    }

    boolean isInner(int node) {
        return side[node] == INNER;
    }
}
