package planar.graph;

import planar.runtime.Arena;

/** A growable list of edges, which may hold loops and repeats. */
public final class EdgeList {

    private final Arena arena;
    private int[] from;
    private int[] to;
    private int size;

    public EdgeList(int capacity, Arena arena) {
        this.arena = arena;
        from = arena.ints(capacity);
        to = arena.ints(capacity);
    }

    public void add(int a, int b) {
        arena.job().tickAt(size);
        if (size == from.length) {
            from = arena.grow(from, size + 1L);
            to = arena.grow(to, size + 1L);
        }
        from[size] = a;
        to[size++] = b;
    }

    public int size() {
        return size;
    }

    public int from(int edge) {
        return from[edge];
    }

    public int to(int edge) {
        return to[edge];
    }

    public void retain(PairPredicate test) {
        int count = size;
        size = 0;
        for (int edge = 0; edge < count; edge++) {
            arena.job().tick();
            if (test.test(from[edge], to[edge])) {
                from[size] = from[edge];
                to[size++] = to[edge];
            }
        }
    }

    public Graph toGraph(int nodeCount, Arena owner) {
        return Graph.fromEdges(nodeCount, from, to, size, owner);
    }
}
