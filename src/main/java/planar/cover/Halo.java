package planar.cover;

import java.util.Arrays;
import java.util.function.IntPredicate;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.runtime.Arena;

/** Finds the nodes near a piece, in time proportional to their edges. */
public final class Halo {
    private Halo() {}

    /**
     * The piece's anchors that pass {@code seeds}, and the nodes within {@code radius} of them along nodes that pass
     * {@code allowed}, nearest first. It stops as soon as there are more than {@code limit}.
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
        int[] seen = scratch.borrow();
        int[] nodes = arena.ints(16);
        int count = 0;
        for (int i = 0; i < piece.size() && count <= limit; i++) {
            arena.job().check(i);
            if (seeds.test(piece.anchor(i))) {
                nodes = arena.grow(nodes, count + 1L);
                nodes[count++] = piece.anchor(i);
                seen[piece.anchor(i)] = 1;
            }
        }
        for (int head = 0; head < count && count <= limit && seen[nodes[head]] <= radius; head++) {
            arena.job().check(head);
            int node = nodes[head];
            for (int dart = graph.start(node); dart < graph.end(node) && count <= limit; dart++) {
                int next = graph.target(dart);
                if (seen[next] == 0 && allowed.test(next)) {
                    nodes = arena.grow(nodes, count + 1L);
                    nodes[count++] = next;
                    seen[next] = seen[node] + 1;
                }
            }
        }
        for (int i = 0; i < count; i++) {
            seen[nodes[i]] = 0;
        }
        scratch.giveBack(seen);
        return Arrays.copyOf(nodes, count);
    }
}
