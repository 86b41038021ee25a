package planar.match.core;

import java.util.function.IntPredicate;
import planar.runtime.Arena;

/**
 * A test that has been run on all nodes, so that a hot loop can read it without a branch.
 *
 * @param passes 1 or 0 for each node
 */
public record NodeSet(byte[] passes) implements IntPredicate {
    public static NodeSet of(IntPredicate test, int nodeCount, Arena arena) {
        byte[] passes = arena.bytes(nodeCount);
        arena.job().forRanges(nodeCount, 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                passes[node] = (byte) (test.test(node) ? 1 : 0);
            }
        });
        return new NodeSet(passes);
    }

    @Override
    public boolean test(int node) {
        return passes[node] != 0;
    }
}
