package planar.graph;

import planar.runtime.Arena;

/**
 * An immutable undirected graph that may have parallel edges and loops. Edge e is the two opposite arcs 2e and 2e + 1.
 * The arcs out of a node are at the indexes {@code start(node)} up to {@code end(node)}, in ascending order.
 */
public final class ArcGraph {
    private final int[] tails;
    private final int[] arcs;
    private final int[] offsets;

    /** Takes ownership of {@code tails}, whose first {@code arcCount} entries are the start nodes of the arcs. */
    public ArcGraph(int nodeCount, int[] tails, int arcCount, Arena arena) {
        this.tails = tails;
        offsets = arena.ints(nodeCount + 1L);
        arcs = CountingSort.sort(tails, null, arcCount, offsets, arena);
    }

    public static int edge(int arc) {
        return arc >> 1;
    }

    public static int opposite(int arc) {
        return arc ^ 1;
    }

    public int nodeCount() {
        return offsets.length - 1;
    }

    public int edgeCount() {
        return arcs.length / 2;
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int start(int node) {
        return offsets[node];
    }

    public int end(int node) {
        return offsets[node + 1];
    }

    public int arc(int place) {
        return arcs[place];
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public int head(int arc) {
        return tails[opposite(arc)];
    }
}
