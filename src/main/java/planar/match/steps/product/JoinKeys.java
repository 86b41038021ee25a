package planar.match.steps.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.pattern.Pattern;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;

/** The equalities that tie one component of a pattern to the rest of it. */
public record JoinKeys(Side rest, Side component) {
    /**
     * @param nodes the pattern's nodes on this side, in ascending order
     * @param links the links that {@code values} name, between the pattern's nodes
     * @param values this side of each equality
     */
    public record Side(int[] nodes, List<Link> links, List<Expression> values) {}

    /** Returns the keys of the last component that has such an equality, or null if none has. */
    public static @Nullable JoinKeys of(Pattern pattern) {
        List<int[]> components = pattern.components();
        for (int i = components.size() - 1; i >= 0; i--) {
            int[] own = components.get(i);
            int[] others = IntStream.range(0, pattern.size())
                    .filter(node -> Arrays.binarySearch(own, node) < 0)
                    .toArray();
            List<Link> links = new ArrayList<>();
            JoinKeys keys =
                    new JoinKeys(new Side(others, links, new ArrayList<>()), new Side(own, links, new ArrayList<>()));
            for (Constraint constraint : pattern.acrossComponents()) {
                int first = links.size();
                links.addAll(constraint.links());
                constraint.terms().stream()
                        .filter(term -> term.op == Op.EQUAL)
                        .forEach(term -> keys.add(term.renumbered(IntUnaryOperator.identity(), link -> first + link)));
            }
            if (!keys.component.values.isEmpty()) {
                return keys;
            }
        }
        return null;
    }

    private void add(Expression equality) {
        for (int side = 0; side < 2; side++) {
            if (liesIn(rest, equality.operand(side)) && liesIn(component, equality.operand(1 - side))) {
                rest.values.add(equality.operand(side));
                component.values.add(equality.operand(1 - side));
            }
        }
    }

    /** Returns whether a value names nodes or links, and only those of one side. */
    private static boolean liesIn(Side side, Expression value) {
        int[] named = IntStream.concat(
                        Arrays.stream(value.named(Op.NODE)),
                        Arrays.stream(value.named(Op.LINK))
                                .map(link -> side.links.get(link).from()))
                .toArray();
        return named.length > 0 && Arrays.stream(named).allMatch(node -> Arrays.binarySearch(side.nodes, node) >= 0);
    }
}
