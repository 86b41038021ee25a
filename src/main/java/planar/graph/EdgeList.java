package planar.graph;

import planar.runtime.Arena;

/** A growable list of edges, which may hold loops and repeats. */
public final class EdgeList {

    /** Adding counts its steps in batches, since a tick for each edge makes building a window a quarter slower. */
    private static final int EDGES_PER_TICK = 256;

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
        if (size % EDGES_PER_TICK == EDGES_PER_TICK - 1) {
            arena.job().tick(EDGES_PER_TICK);
        }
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
