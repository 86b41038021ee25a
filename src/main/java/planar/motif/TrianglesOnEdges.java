package planar.motif;

import planar.runtime.Arena;

/** Counts the triangles on each edge, at its higher end, so that no two threads write to the same entry. */
final class TrianglesOnEdges extends Pass {
    private final int[] triangles;
    private final Neighbors ofTop;

    private TrianglesOnEdges(Ranked graph, int[] triangles, Arena arena) {
        super(graph, 0, arena.job());
        this.triangles = triangles;
        ofTop = new Neighbors(graph, arena);
    }

    /** Returns the number of triangles on the edge of each dart. */
    static int[] count(Ranked graph, Arena arena) {
        int[] triangles = arena.ints(graph.targets().length);
        run(
                "counting triangles",
                graph,
                new WideSums(0),
                arena.job(),
                own -> new TrianglesOnEdges(graph, triangles, own));
        return triangles;
    }

    @Override
    void visit(int top) {
        ofTop.moveTo(top);
        for (int down = offsets[top]; down < firstHigher[top]; down++) {
            step();
            int lower = targets[down];
            int count = 0;
            int up = 0;
            for (int dart = offsets[lower], end = offsets[lower + 1]; dart < end; dart++) {
                count += ofTop.has(targets[dart]) ? 1 : 0;
                up = targets[dart] == top ? dart : up;
            }
            triangles[down] = count;
            triangles[up] = count;
        }
    }
}
