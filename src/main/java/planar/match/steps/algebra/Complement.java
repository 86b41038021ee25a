package planar.match.steps.algebra;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.steps.Step;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.Symmetries;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;

/**
 * Counts a pattern whose wide terms only ask for relationships between nodes that it does not join, such as
 * {@code NOT (a)--(c)}. Such a term has one value on all pairs that are not adjacent. So the count is that of the
 * pattern with the edge added and the term on it, plus, if the term holds without an edge, the pattern without the term
 * less the pattern with a plain edge there. None of these has a wide term, so formulas and the DP can count them.
 */
public final class Complement extends Step<Tally> {
    /** Each term doubles or triples the patterns to count. */
    private static final int MAX_TERMS = 5;

    private static final Constraint NOT_ADJACENT = new Constraint(
            List.of(), new int[0], List.of(Expression.of(Op.NOT, Expression.of(Op.OR, joined(0, 1), joined(1, 0)))));

    private final Pattern pattern;
    private final Symmetries symmetries;
    private final int[] credited;
    private final Subplanner subplanner;

    public Complement(Call call, Pattern pattern, Symmetries symmetries, Counting counting, Subplanner subplanner) {
        super(call, StepName.COMPLEMENT);
        require(suits(pattern), "wide terms that only ask for relationships");
        require(counting.weights() == null, "each mapping to count once, since added edges have no weights");
        this.pattern = pattern;
        this.symmetries = symmetries;
        this.subplanner = subplanner;
        credited = counting.credited();
    }

    private static Expression joined(int from, int to) {
        return Expression.of(Op.JOINED, Expression.node(from), Expression.node(to), Expression.TRUE);
    }

    public static boolean suits(Pattern pattern) {
        return !pattern.wide().isEmpty()
                && pattern.wide().size() <= MAX_TERMS
                && pattern.wide().stream().allMatch(constraint -> constraint.valueIfApart() != null);
    }

    @Override
    protected Tally execute() {
        OverlapCount counts = new OverlapCount(call, subplanner);
        return Credits.count(pattern, symmetries, credited, marked -> counts.sum(expanded(marked)), call.job);
    }

    /** Patterns without wide terms, and the factors with which their mappings add up to those of the given one. */
    private Map<Pattern, BigInteger> expanded(Pattern whole) {
        Map<Pattern, BigInteger> sum = Map.of(whole.keeping(constraint -> false), BigInteger.ONE);
        for (Constraint constraint : whole.wide()) {
            int[] ends = constraint.nodes();
            Constraint onEdge = constraint.renumbered(node -> node == ends[0] ? 0 : 1);
            Map<Pattern, BigInteger> next = new LinkedHashMap<>();
            sum.forEach((known, times) -> {
                Function<RelationshipCondition, Pattern> joined = edge ->
                        known.toBuilder().connect(ends[0], ends[1], edge).build();
                // In an induced occurrence the two nodes are never adjacent.
                boolean mayTouch = !call.settings.induced();
                if (Boolean.TRUE.equals(constraint.valueIfApart())) {
                    next.merge(known, times, BigInteger::add);
                    if (mayTouch) {
                        next.merge(joined.apply(RelationshipCondition.ANY), times.negate(), BigInteger::add);
                    }
                }
                if (mayTouch && !onEdge.equals(NOT_ADJACENT)) {
                    next.merge(joined.apply(RelationshipCondition.of(onEdge)), times, BigInteger::add);
                }
            });
            sum = next;
        }
        return sum;
    }

    @Override
    public Outline outline() {
        return outline(
                ("The %d term(s) on relationships between nodes that are not joined become edges, and the counts "
                                + "with and without those are subtracted. Each pattern is planned when it is reached.")
                        .formatted(pattern.wide().size()));
    }
}
