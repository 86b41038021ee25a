package planar.cover;

import java.util.function.IntPredicate;
import planar.graph.BreadthFirst;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.runtime.Arena;

/** Finds the nodes near a piece, in time proportional to their edges. */
public final class Halo {
    private Halo() {}

    /**
     * Returns the piece's anchors that pass {@code seeds}, and the nodes within {@code radius} of them along nodes that
     * pass {@code allowed}, nearest first. It stops as soon as there are more than {@code limit}.
     */
    public static int[] around(
            Graph graph,
            Piece piece,
            IntPredicate seeds,
            IntPredicate allowed,
            int radius,
            long limit,
            Scratch scratch,
            Arena arena) {
        int[] marks = scratch.borrow();
        BreadthFirst walk = new BreadthFirst(graph, marks, 0, arena);
        for (int i = 0; i < piece.size() && walk.size() <= limit; i++) {
            arena.job().tick();
            if (seeds.test(piece.anchor(i))) {
                walk.start(piece.anchor(i));
            }
        }
        walk.spread(radius, Math.min(limit, graph.nodeCount()) + 1, (from, dart) -> allowed.test(graph.target(dart)));
        int[] nodes = walk.finish();
        scratch.giveBack(marks);
        return nodes;
    }
}
