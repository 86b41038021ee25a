package planar.motif;

import planar.runtime.Arena;

/** Tests adjacency to one node at a time in constant time. Stale marks lie outside its darts, so none is cleared. */
final class Neighbors {
    private final int[] offsets;
    private final int[] targets;
    private final int[] darts;
    private int start;
    private int end;

    Neighbors(Ranked graph, Arena arena) {
        offsets = graph.offsets();
        targets = graph.targets();
        darts = arena.ints(graph.size(), -1);
    }

    void moveTo(int node) {
        start = offsets[node];
        end = offsets[node + 1];
        for (int dart = start; dart < end; dart++) {
            darts[targets[dart]] = dart;
        }
    }

    boolean has(int other) {
        return darts[other] >= start && darts[other] < end;
    }

    /** Returns the dart to a node, which must be a neighbour. */
    int dartTo(int other) {
        return darts[other];
    }
}
