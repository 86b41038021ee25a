package planar.testing;

import com.carrotsearch.hppc.BitMixer;
import java.util.function.IntPredicate;
import planar.graph.PairPredicate;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;

/** Attributes made up from a seed: any label or type fits about two in three, and some edges point one way only. */
public record HashedAttributes(long seed) implements Attributes {
    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        long salt = seed
                + (condition instanceof NodeCondition.Label label ? label.name().hashCode() : 7);
        return node -> third(salt, node) != 0;
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        return (from, to) -> {
            long edge = (long) Math.min(from, to) << 32 | Math.max(from, to);
            boolean upward = (condition.direction() == RelationshipCondition.Direction.OUTGOING) == (from < to);
            return (condition.direction() == RelationshipCondition.Direction.ANY
                            || third(seed, edge) != (upward ? 0 : 1))
                    && (condition.types().isEmpty()
                            || third(seed + condition.types().hashCode(), edge) != 0);
        };
    }

    private static int third(long salt, long value) {
        return Math.floorMod(BitMixer.mix64(BitMixer.mix64(salt) + value), 3);
    }
}
