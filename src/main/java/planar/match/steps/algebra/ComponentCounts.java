package planar.match.steps.algebra;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import planar.graph.ComponentIndex;
import planar.match.core.Tally;

/**
 * A number for each component of a graph. Where components are not told apart, the graph counts as one. Immutable.
 *
 * @param common the number of most components
 * @param extra what the others have beyond it, which is never zero
 */
public record ComponentCounts(BigInteger common, Map<Integer, BigInteger> extra) {
    static final ComponentCounts ZERO = everywhere(BigInteger.ZERO);

    /** The memory of a boxed key, a small number and their entry in the map. */
    private static final long ENTRY_BYTES = 128;

    static ComponentCounts everywhere(BigInteger number) {
        return new ComponentCounts(number, Map.of());
    }

    /** Sums the counts of the nodes by component, and discards the tally. */
    static ComponentCounts of(Tally byNode, ComponentIndex index) {
        Map<Integer, BigInteger> sums = new HashMap<>();
        for (int node : byNode.nodes()) {
            sums.merge(index.componentOf(node), byNode.of(node), BigInteger::add);
        }
        byNode.discard();
        return new ComponentCounts(BigInteger.ZERO, sums);
    }

    public BigInteger in(int component) {
        return common.add(extra.getOrDefault(component, BigInteger.ZERO));
    }

    /**
     * Returns the sum over all components. It applies to the counts of a pattern, which have either a common number or
     * extra ones.
     */
    BigInteger total() {
        return extra.values().stream().reduce(common, BigInteger::add);
    }

    boolean isZero() {
        return common.signum() == 0 && extra.isEmpty();
    }

    ComponentCounts plus(ComponentCounts other) {
        return other.isZero() ? this : combined(other, BigInteger::add);
    }

    ComponentCounts times(ComponentCounts other) {
        return combined(other, BigInteger::multiply);
    }

    ComponentCounts times(long factor) {
        return times(everywhere(BigInteger.valueOf(factor)));
    }

    private ComponentCounts combined(ComponentCounts other, BinaryOperator<BigInteger> operation) {
        BigInteger newCommon = operation.apply(common, other.common);
        Map<Integer, BigInteger> newExtra = new HashMap<>();
        for (Set<Integer> components : List.of(extra.keySet(), other.extra.keySet())) {
            for (int component : components) {
                BigInteger beyond =
                        operation.apply(in(component), other.in(component)).subtract(newCommon);
                if (beyond.signum() != 0) {
                    newExtra.put(component, beyond);
                }
            }
        }
        return new ComponentCounts(newCommon, newExtra);
    }

    long bytes() {
        return ENTRY_BYTES * extra.size();
    }
}
