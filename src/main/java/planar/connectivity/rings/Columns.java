package planar.connectivity.rings;

import planar.graph.ArcGraph;
import planar.graph.MinHeap;
import planar.runtime.Arena;

/**
 * The edges of a {@link Core} outside a spanning tree. A cycle is determined by those of them that it contains, so they
 * are the columns of the {@link CycleSpan}.
 *
 * <p>The tree is a minimum one, so that a few long edges do not give all the short ones around them a nonzero
 * fingerprint. Columns are numbered against the order in which the tree reaches them, and then most cycles have a
 * lowest column of their own.
 */
final class Columns {
    static final int NONE = -1;

    /** Each edge that is offered to the tree looks longer than the last by this share, so ties go breadth first. */
    private static final double TIE_STEP = 0x1p-50;

    /** The column of each edge, or NONE for an edge of the tree. */
    final int[] columnOfEdge;

    final int[] edgeOfColumn;

    Columns(Core core, Arena arena) {
        columnOfEdge = arena.ints(core.graph.edgeCount(), NONE);
        edgeOfColumn = arena.ints(core.rank());
        try (Arena scratch = arena.job().arena("a spanning tree")) {
            growTree(core, scratch);
        }
    }

    /** Grows the tree by Prim's algorithm, from a hub if there is one. */
    private void growTree(Core core, Arena arena) {
        MinHeap heap = new MinHeap(arena);
        ArcGraph graph = core.graph;
        boolean[] inTree = arena.booleans(graph.nodeCount());
        int column = core.rank();
        int offered = 0;
        int entering = NONE;
        for (int node = core.hubs.length > 0 ? core.hubs[0] : 0; node != NONE; ) {
            inTree[node] = true;
            for (int place = graph.start(node); place < graph.end(node); place++) {
                arena.job().tick();
                int arc = graph.arc(place);
                if (!inTree[graph.head(arc)]) {
                    heap.push(arc, core.length(arc) * (1 + TIE_STEP * offered++));
                } else if (ArcGraph.opposite(arc) != entering) {
                    columnOfEdge[ArcGraph.edge(arc)] = --column;
                    edgeOfColumn[column] = ArcGraph.edge(arc);
                }
            }
            for (node = NONE; node == NONE && heap.size() > 0; ) {
                entering = heap.pop();
                node = inTree[graph.head(entering)] ? NONE : graph.head(entering);
            }
        }
    }
}
