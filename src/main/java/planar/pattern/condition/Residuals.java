package planar.pattern.condition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Evaluator.Value;
import planar.pattern.condition.Evaluator.VariableScope;

/**
 * All that the later links of a constraint need to know about the earlier ones: the values of the largest parts of the
 * open terms that name earlier links only. Operands of one logical operator are tallied together, so {@code any} over a
 * list leaves one value however long the list is. Two choices of the earlier links with equal residuals can be
 * completed in the same ways. Thread-safe.
 */
final class Residuals {
    /** Longer residuals seldom recur, and would take much memory. */
    private static final int MAX_VALUES = 6;

    /** The limit on links times parts of terms, which bounds the time and memory to find the residuals. */
    private static final long MAX_WORK = 1 << 20;

    private static final int MAX_VALUE_BYTES = 256;
    private static final int NO_LINK = -1;

    /** The last link of a part that uses a variable from outside itself, and so has no value of its own. */
    private static final int OPEN = Integer.MAX_VALUE;

    private final Evaluator evaluator;
    private final long size;
    private final Map<Expression, Value> compiled = new IdentityHashMap<>();
    private final Map<Expression, Integer> lastLinks = new IdentityHashMap<>();

    /** By link: the parts of the residual before it is chosen, or null if they are too many. */
    private final List<@Nullable List<Value>> parts = new ArrayList<>();

    Residuals(List<Expression> terms, int linkCount, Evaluation evaluation) {
        evaluator = evaluation.evaluator();
        size = terms.stream().mapToLong(term -> term.size).sum();
        boolean affordable = linkCount * size <= MAX_WORK;
        for (int link = 0; affordable && link < linkCount; link++) {
            evaluation.job.check();
            List<Value> found = new ArrayList<>();
            Set<Expression> seen = new HashSet<>();
            for (Expression term : terms) {
                if (lastLink(term) >= link) {
                    collect(term, link, seen, found);
                }
            }
            parts.add(found.size() > MAX_VALUES ? null : found);
        }
    }

    /** Returns the link's number and the residual of the links before it, or null if not worth remembering. */
    @Nullable
    List<@Nullable Object> before(int link, VariableScope scope) {
        List<Value> own = link < parts.size() ? parts.get(link) : null;
        if (own == null) {
            return null;
        }
        List<@Nullable Object> values = new ArrayList<>(own.size() + 1);
        values.add(link);
        scope.job.tick(size);
        for (Value part : own) {
            Object value = scope.evaluate(part);
            // A string or list that a term has built may be long, and would crowd out many other residuals.
            if (scope.measure(value, MAX_VALUE_BYTES) > MAX_VALUE_BYTES) {
                return null;
            }
            values.add(value);
        }
        return values;
    }

    /** Adds the parts of an expression that is not settled by the links before {@code link}. */
    private void collect(Expression part, int link, Set<Expression> seen, List<Value> found) {
        boolean logical = part.op == Op.AND || part.op == Op.OR || part.op == Op.XOR || part.op == Op.ONE_OF;
        List<Value> tallied = new ArrayList<>();
        for (Expression operand : part.operands) {
            if (lastLink(operand) >= link) {
                collect(operand, link, seen, found);
            } else if (lastLink(operand) != NO_LINK && logical) {
                tallied.add(compiled.computeIfAbsent(operand, evaluator::compile));
            } else if (lastLink(operand) != NO_LINK && seen.add(operand)) {
                found.add(compiled.computeIfAbsent(operand, evaluator::compile));
            }
        }
        if (!tallied.isEmpty()) {
            found.add(scope -> tally(part.op, tallied, scope));
        }
    }

    private static int tally(Op op, List<Value> operands, VariableScope scope) {
        Truths truths = new Truths(op);
        for (Value operand : operands) {
            if (!scope.addTo(truths, operand)) {
                break;
            }
        }
        return truths.summary();
    }

    /** Returns the last link that a part names. A part with its own variable is open too, at some cost in length. */
    private int lastLink(Expression part) {
        Integer known = lastLinks.get(part);
        if (known == null) {
            int last = switch (part.op) {
                case LINK -> part.number();
                case ITEM, PROBE, FAR -> OPEN;
                default -> NO_LINK;
            };
            for (Expression operand : part.operands) {
                last = Math.max(last, lastLink(operand));
            }
            known = last;
            lastLinks.put(part, known);
        }
        return known;
    }
}
