package planar.pattern.condition;

import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Scale.ValueKind;

/**
 * The terms that bound the difference of two properties, such as {@code s.at < t.at} or {@code t.at - r.at <= 60}, and
 * all bounds that follow from them, which are the shortest paths between the properties. They serve only to prune, so
 * each is widened to allow for rounding, for months and for clock changes, and a term that could fail on a graph's
 * values is left out. Immutable.
 */
public final class DifferenceBounds {
    /** The closure takes time cubic in the number of variables, in each call. */
    private static final int MAX_VARIABLES = 64;

    /** Well below where a long or a time overflows. */
    private static final double NUMBER_LIMIT = 9e18;

    private static final double SECONDS_LIMIT = 1e15;

    /** Many times the relative error of the few roundings in a term. */
    private static final double ROUNDING = 0x1p-46;

    private final List<Variable> variables = new ArrayList<>();
    private final List<Inequality> bounds = new ArrayList<>();

    /**
     * A property of a pattern node, or of the relationship that serves a link.
     *
     * @param link its ends; both are the node for a node's property
     * @param choice tells apart the links on one pair; 0 for a node
     */
    public record Variable(String key, Link link, int choice) {
        public boolean isOfNode() {
            return link.from() == link.to();
        }
    }

    /** The variable {@code high} exceeds {@code low} by at most the negated constant of the sum. */
    private record Inequality(int high, int low, Sum sum) {}

    /** Collects the bounds from constraints that use the pattern's own node numbers. */
    public DifferenceBounds(Collection<Constraint> constraints) {
        int firstChoice = 1;
        for (Constraint constraint : constraints) {
            for (Expression term : constraint.terms()) {
                if (term.op == Op.LESS || term.op == Op.AT_MOST || term.op == Op.EQUAL) {
                    addAtMost(term.operand(0), term.operand(1), term.op, constraint, firstChoice);
                }
                if (term.op == Op.EQUAL) {
                    addAtMost(term.operand(1), term.operand(0), term.op, constraint, firstChoice);
                }
            }
            firstChoice += constraint.links().size();
        }
    }

    private void addAtMost(Expression left, Expression right, Op op, Constraint constraint, int firstChoice) {
        for (int sign = 1; sign >= (left.op == Op.ABS ? -1 : 1); sign -= 2) {
            Sum sum = new Sum(constraint.links(), firstChoice);
            // Two equal times with a zone may be an hour apart, when the clocks go back.
            sum.suitsTimes = op != Op.EQUAL && left.op != Op.ABS && isMoved(left) && isMoved(right);
            if (sum.add(left.op == Op.ABS ? left.operand(0) : left, sign)
                    && sum.add(right, -1)
                    && sum.added != null
                    && sum.subtracted != null
                    && variables.size() + 2 <= MAX_VARIABLES) {
                bounds.add(new Inequality(number(sum.added), number(sum.subtracted), sum));
            }
        }
    }

    /** Tests whether an expression is a property plus or minus constants, the only arithmetic valid on a time. */
    private static boolean isMoved(Expression side) {
        return side.op == Op.PROPERTY
                || ((side.op == Op.PLUS || side.op == Op.MINUS)
                        && side.operand(1).op == Op.CONSTANT
                        && isMoved(side.operand(0)));
    }

    private int number(Variable variable) {
        if (!variables.contains(variable)) {
            variables.add(variable);
        }
        return variables.indexOf(variable);
    }

    /** Returns the variables. The caller must not modify the list. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns a matrix whose entry {@code [i][j]} bounds variable {@code i} minus {@code j}; often infinite. */
    public double[][] closure(Function<Variable, Scale> scales) {
        Scale[] scale = variables.stream().map(scales).toArray(Scale[]::new);
        double[][] most = new double[scale.length][scale.length];
        Arrays.stream(most).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (Inequality bound : bounds) {
            double own = bound.sum.most(scale[bound.high], scale[bound.low]);
            most[bound.high][bound.low] = Math.min(most[bound.high][bound.low], own);
        }
        for (int via = 0; via < most.length; via++) {
            for (double[] row : most) {
                for (int to = 0; to < most.length; to++) {
                    row[to] = Math.min(row[to], Math.nextUp(row[via] + most[via][to]));
                }
            }
        }
        return most;
    }

    /** One variable minus another, plus constants. */
    private static final class Sum {
        private final List<Link> links;
        private final int firstChoice;
        private @Nullable Variable added;
        private @Nullable Variable subtracted;
        private double constant;
        private double magnitude;

        /** How far the durations can move a time from where their mean lengths would. */
        private double play;

        private int durations;
        private boolean suitsTimes;

        Sum(List<Link> links, int firstChoice) {
            this.links = links;
            this.firstChoice = firstChoice;
        }

        /** Adds an expression with a sign. Returns false if the result is no longer a sum of this form. */
        boolean add(Expression part, int sign) {
            if (part.op == Op.PLUS || part.op == Op.MINUS) {
                return add(part.operand(0), sign) && add(part.operand(1), part.op == Op.PLUS ? sign : -sign);
            }
            if (part.op == Op.PROPERTY) {
                return addProperty(part.name(), part.operand(0), sign);
            }
            if (part.op == Op.CONSTANT && part.value instanceof TemporalAmount amount) {
                CypherDuration span = CypherDuration.of(amount);
                addConstant(sign, 30 * Scale.DAY * span.months());
                addConstant(sign, Scale.DAY * span.days());
                addConstant(sign, span.seconds() + span.nanos() / 1e9);
                play += Scale.DAY
                        * (2 * Math.abs((double) span.months()) + (span.months() == 0 && span.days() == 0 ? 0 : 2));
                durations++;
                return true;
            }
            if (part.op == Op.CONSTANT && part.value instanceof Number number) {
                addConstant(sign, number.doubleValue());
                suitsTimes = false;
                return true;
            }
            return false;
        }

        private void addConstant(int sign, double value) {
            constant += sign * value;
            magnitude += Math.abs(value);
        }

        private boolean addProperty(String key, Expression owner, int sign) {
            boolean ofNode = owner.op == Op.NODE;
            Link link = ofNode ? Link.of(owner.number(), owner.number(), false) : links.get(owner.number());
            Variable variable = new Variable(key, link, ofNode ? 0 : firstChoice + owner.number());
            boolean isFirst = (sign > 0 ? added : subtracted) == null;
            added = sign > 0 ? variable : added;
            subtracted = sign > 0 ? subtracted : variable;
            return isFirst && variable.isOfNode() == ofNode;
        }

        /** Returns the bound on the difference, given that the sum is at most zero; infinite if the term could fail. */
        double most(Scale high, Scale low) {
            double total = high.magnitude() + low.magnitude() + magnitude;
            boolean sound = high.kind() == low.kind()
                    && (high.kind() == ValueKind.NUMBER
                            ? durations == 0 && total < NUMBER_LIMIT
                            : high.kind() != ValueKind.OTHER && suitsTimes && total < SECONDS_LIMIT);
            // Moving a date drops what is left of a day.
            double dropped = high.kind() == ValueKind.DATE ? durations * Scale.DAY : 0;
            return sound ? play + dropped + ROUNDING * total - constant : Double.POSITIVE_INFINITY;
        }
    }
}
