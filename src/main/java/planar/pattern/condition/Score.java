package planar.pattern.condition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Evaluator.Value;
import planar.pattern.condition.Evaluator.VariableScope;
import planar.runtime.PlanarException;

/**
 * An expression that ranks choices of relationships, with a branch-and-bound search for those above some floor.
 *
 * <p>The score is read as a sum. A summand that names one link is bounded by its greatest value on that link's
 * relationships. The bounds are added in the order in which the score adds, and rounding is monotonic, so their total
 * is exact and prunes ties too. Null and NaN, which make no score, are bounded by negative infinity. Whatever could
 * make the score fail is bounded by positive infinity, so that no error is pruned away. Thread-safe.
 */
public final class Score {
    /** The floor that every score passes, since no comparison with it holds. */
    public static final double NO_FLOOR = Double.NaN;

    private static final int NO_LINK = -1;

    private final List<Link> links;
    private final Evaluation evaluation;
    private final Choices choices;
    private final Value whole;
    private final long size;
    private final Summand[] summands;
    /** Sums of integers of a smaller magnitude are exact as doubles. */
    private final long exactLimit;

    /**
     * @param lastLink the last link that it names, or {@link #NO_LINK}
     * @param isAlone whether it names no other link
     * @param filters the terms that name only that link
     */
    private record Summand(Value value, long size, int lastLink, boolean isAlone, List<Value> filters) {}

    /** Compiles a score for the choices of relationships that meet some terms. */
    public Score(Expression score, List<Link> links, List<Expression> terms, Evaluation evaluation) {
        this.links = links;
        this.evaluation = evaluation;
        choices = new Choices(links, terms, evaluation);
        Evaluator evaluator = evaluation.evaluator();
        whole = evaluator.compile(score);
        size = score.size;
        Map<Integer, List<Value>> filters = new HashMap<>();
        for (Expression term : terms) {
            int[] named = term.named(Op.LINK);
            if (named.length == 1) {
                filters.computeIfAbsent(named[0], link -> new ArrayList<>()).add(evaluator.compile(term));
            }
        }
        summands = summands(score).stream()
                .map(part -> {
                    int[] named = part.named(Op.LINK);
                    int last = named.length == 0 ? NO_LINK : named[named.length - 1];
                    return new Summand(
                            evaluator.compile(part),
                            part.size,
                            last,
                            named.length < 2,
                            filters.getOrDefault(last, List.of()));
                })
                .toArray(Summand[]::new);
        exactLimit = (1L << 53) / summands.length;
    }

    /** Returns the parts that an expression adds up from left to right. One that is subtracted is negated. */
    public static List<Expression> summands(Expression score) {
        Deque<Expression> parts = new ArrayDeque<>();
        Expression rest = score;
        for (; rest.op == Op.PLUS || rest.op == Op.MINUS; rest = rest.operand(0)) {
            parts.addFirst(
                    rest.op == Op.PLUS
                            ? rest.operand(1)
                            : Expression.of(Op.MINUS, Expression.constant(0L), rest.operand(1)));
        }
        parts.addFirst(rest);
        return List.copyOf(parts);
    }

    /** Compares two scores exactly. Neither is NaN. */
    public static int compare(Number a, Number b) {
        return Objects.requireNonNull(Comparisons.numbers(a, b));
    }

    /** Returns the floor that only a higher score than this one need pass. */
    public static double floorAt(Number score) {
        double value = score.doubleValue();
        return score instanceof Long && Math.abs(value) >= 0x1p53 ? Math.nextDown(value) : value;
    }

    /** Returns a search whose floor may rise while it runs. */
    public Search search(DoubleSupplier floor) {
        return new Search(floor);
    }

    /** Goes through the choices for a placement of the nodes, passing over some that cannot beat the floor. Not thread-safe. */
    public final class Search {
        private final DoubleSupplier floor;
        private final Choices.ChoiceCursor cursor = choices.cursor(this::isPromising);
        private final VariableScope scope = new VariableScope(new int[0], links.size(), evaluation.job);
        /** By summand: its bound for the nodes alone, and that for the relationships that were chosen last. */
        private final double[] bounds = new double[summands.length];

        private final double[] chosen = new double[summands.length];

        private Search(DoubleSupplier floor) {
            this.floor = floor;
        }

        /** Starts on a placement, and returns false if no choice for it can beat the floor. */
        public boolean start(int[] nodes) {
            scope.nodes = nodes;
            for (int i = 0; i < summands.length; i++) {
                bounds[i] = bound(summands[i]);
            }
            boolean promising = isPromising(NO_LINK);
            if (promising) {
                cursor.start(nodes);
            }
            return promising;
        }

        private double bound(Summand summand) {
            if (summand.lastLink == NO_LINK || !summand.isAlone) {
                evaluation.job.tick(summand.size);
                return summand.isAlone ? boundOf(scope.evaluate(summand.value)) : Double.POSITIVE_INFINITY;
            }
            Link link = links.get(summand.lastLink);
            int from = scope.nodes[link.from()];
            int to = scope.nodes[link.to()];
            double forward = greatest(summand, from, to);
            return link.directed() ? forward : Math.max(forward, greatest(summand, to, from));
        }

        private double greatest(Summand summand, int from, int to) {
            double greatest = Double.NEGATIVE_INFINITY;
            int row = evaluation.facts.firstRow(from, to);
            for (int end = evaluation.facts.endRow(from, to, row); row < end; row++) {
                evaluation.job.tick(summand.size);
                scope.rows[summand.lastLink] = row;
                double own = boundOf(scope.evaluate(summand.value));
                greatest = own > greatest && mayServe(summand) ? own : greatest;
            }
            return greatest;
        }

        private boolean mayServe(Summand summand) {
            for (Value filter : summand.filters) {
                evaluation.job.tick();
                Object truth = Truths.of(scope.evaluate(filter));
                if (truth == null || truth.equals(false)) {
                    return false;
                }
            }
            return true;
        }

        private double boundOf(@Nullable Object value) {
            if (value instanceof Long whole && whole > -exactLimit && whole < exactLimit) {
                return whole;
            }
            if (value instanceof Double real) {
                return real.isNaN() ? Double.NEGATIVE_INFINITY : real;
            }
            return value == null ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }

        private boolean isPromising(int link) {
            double total = 0;
            for (int i = 0; i < summands.length; i++) {
                Summand summand = summands[i];
                if (summand.lastLink == link) {
                    evaluation.job.tick(summand.size);
                    chosen[i] = link == NO_LINK ? bounds[i] : boundOf(cursor.valueOf(summand.value));
                }
                total += summand.lastLink <= link ? chosen[i] : bounds[i];
            }
            boolean isBeaten = total < Double.POSITIVE_INFINITY && total <= floor.getAsDouble();
            return !isBeaten;
        }

        /** Moves to the next choice that has a score, and returns that score. Returns null at the end. */
        public @Nullable Number next() {
            while (cursor.next()) {
                Failure inCondition = cursor.failure();
                if (inCondition != null) {
                    throw inCondition.toException();
                }
                evaluation.job.tick(size);
                Object value = cursor.valueOf(whole);
                if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
                    return number;
                }
                if (value != null && !(value instanceof Number)) {
                    throw new PlanarException(
                            value instanceof Failure failure
                                    ? "`score` cannot be evaluated: " + failure.problem()
                                    : "`score` must be a number, not " + CypherValues.text(value));
                }
            }
            return null;
        }

        /** Returns the row chosen for each link. The next choice overwrites the array. */
        public int[] rows() {
            return cursor.rows();
        }
    }
}
