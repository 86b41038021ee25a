package planar.match.core;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.pattern.CompiledForm;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Evaluation;

/**
 * How many choices of relationships a mapping has, where each is an occurrence. It is a product with a factor for each
 * constraint. Without wide ones a factor belongs to a node or an edge, so the DP can multiply it in. Thread-safe.
 */
public final class Weights {
    private final List<WeightFactor> factors;
    private final IntUnaryOperator original;
    private final int rowCount;

    /**
     * The choices of one constraint. {@code choices} takes the images of {@code nodes} in that order, and finds each
     * choice {@code repeats} times.
     */
    private record WeightFactor(int[] nodes, int linkCount, Choices choices, int repeats) {}

    private Weights(List<WeightFactor> factors, IntUnaryOperator original, int rowCount) {
        this.factors = factors;
        this.original = original;
        this.rowCount = rowCount;
    }

    /** Returns null if every mapping has one choice. {@code hasParallels} may be true where it does not know. */
    public static @Nullable Weights of(
            CompiledForm compiled, Evaluation evaluation, Predicate<RelationshipCondition> hasParallels) {
        List<WeightFactor> factors = new ArrayList<>();
        for (CompiledForm.Group group : compiled.groups()) {
            int[] nodes = group.constraint().nodes();
            Constraint own = group.constraint().renumbered(node -> Arrays.binarySearch(nodes, node));
            boolean isEdge = nodes.length == 2
                    && own.links().size() == 1
                    && own.links().get(0).from() != own.links().get(0).to();
            if (!own.links().isEmpty()
                    && (!isEdge
                            || hasParallels.test(RelationshipCondition.of(own).withoutConstraint()))) {
                factors.add(new WeightFactor(
                        nodes,
                        own.links().size(),
                        evaluation.choices(own),
                        own.linkSymmetries().size()));
            }
        }
        return factors.isEmpty()
                ? null
                : new Weights(
                        factors, IntUnaryOperator.identity(), evaluation.facts().rowCount());
    }

    /** Returns these weights for mappings on other node numbers, which {@code numbers} maps to the target's. */
    public Weights through(IntUnaryOperator numbers) {
        return new Weights(factors, numbers, rowCount);
    }

    public BigInteger of(int[] mapping) {
        BigInteger product = BigInteger.ONE;
        for (WeightFactor factor : factors) {
            long count = count(factor, node -> mapping[node]);
            product = count == 1 ? product : product.multiply(BigInteger.valueOf(count));
        }
        return product;
    }

    /** Returns the product of the factors of one edge, or of one node if {@code a} is {@code b}. */
    public long of(int a, int b, int imageOfA, int imageOfB) {
        long product = 1;
        for (WeightFactor factor : factors) {
            int[] nodes = factor.nodes();
            if (nodes[0] == Math.min(a, b) && nodes[nodes.length - 1] == Math.max(a, b)) {
                product = Math.multiplyExact(product, count(factor, node -> node == a ? imageOfA : imageOfB));
            }
        }
        return product;
    }

    private long count(WeightFactor factor, IntUnaryOperator image) {
        int[] images = new int[factor.nodes().length];
        Arrays.setAll(images, i -> original.applyAsInt(image.applyAsInt(factor.nodes()[i])));
        long count = 0;
        for (Choices.ChoiceCursor cursor = factor.choices().cursor().start(images); cursor.next(); ) {
            count++;
        }
        return count / factor.repeats();
    }

    /** Returns an upper bound on the weight of a mapping. */
    public BigInteger bound() {
        return BigInteger.valueOf(rowCount)
                .pow(factors.stream().mapToInt(WeightFactor::linkCount).sum());
    }
}
