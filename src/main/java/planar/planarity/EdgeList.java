package planar.planarity;

import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/** A growable list of edges, which may hold loops and repeats. */
final class EdgeList {
    /** A test of one edge. */
    interface Filter {
        boolean keeps(int from, int to);
    }

    private final Arena arena;
    private int[] from;
    private int[] to;
    private int size;

    EdgeList(int capacity, Arena arena) {
        this.arena = arena;
        from = arena.ints(capacity);
        to = arena.ints(capacity);
    }

    void add(int a, int b) {
        arena.job().tick();
        if (size == from.length) {
            from = arena.grow(from, size + 1L);
            to = arena.grow(to, size + 1L);
        }
        from[size] = a;
        to[size++] = b;
    }

    int size() {
        return size;
    }

    int from(int edge) {
        return from[edge];
    }

    int to(int edge) {
        return to[edge];
    }

    void retain(Filter filter) {
        int count = size;
        size = 0;
        for (int edge = 0; edge < count; edge++) {
            arena.job().tick();
            if (filter.keeps(from[edge], to[edge])) {
                from[size] = from[edge];
                to[size++] = to[edge];
            }
        }
    }

    Graph toGraph(int nodeCount, Arena owner) {
        return Graph.fromEdges(nodeCount, from, to, size, owner);
    }

    boolean isPlanar(int nodeCount) {
        Job job = arena.job();
        try (Arena scratch = job.arena(ObstructionSearch.PURPOSE)) {
            return LeftRightTest.isPlanar(toGraph(nodeCount, scratch), job);
        }
    }
}
