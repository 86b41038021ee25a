package planar.pattern.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Evaluator;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Failure;
import planar.pattern.condition.Op;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;

/** Builds the expressions of one pattern in their simplest form, with constants folded. */
final class Simplifier {
    /** A larger constant would exceed the limit on the parts of a pattern anyway. */
    private static final long MAX_COMPUTED_BYTES = Resolver.MAX_PARTS * Expression.TRUE.bytes();

    private final Arena arena;
    private final Job job;

    /** Each list is made comparable once, however many terms compare with it. */
    private final Map<Expression, Expression> comparableLists = new HashMap<>();

    Simplifier(Arena arena) {
        this.arena = arena;
        job = arena.job();
    }

    /**
     * Builds a logical operation with nested uses of the same operator flattened, and with neutral operands and
     * repeated ones of AND and OR dropped, so that conditions that differ only in those ways become equal terms.
     */
    Expression logic(Op op, List<Expression> given) {
        boolean idempotent = op == Op.AND || op == Op.OR;
        Collection<Expression> kept = idempotent ? new LinkedHashSet<>() : new ArrayList<>();
        for (Expression operand : given) {
            if (operand.op == op && op != Op.ONE_OF) {
                kept.addAll(operand.operands);
            } else if (!operand.equals(op == Op.AND ? Expression.TRUE : Expression.FALSE)) {
                kept.add(operand);
            }
        }
        Expression decisive = op == Op.AND ? Expression.FALSE : Expression.TRUE;
        if (idempotent && kept.contains(decisive)) {
            return decisive;
        }
        List<Expression> operands = List.copyOf(kept);
        return operands.size() == 1 && operands.get(0).op.isCondition() ? operands.get(0) : folded(op, operands);
    }

    Expression folded(Op op, List<Expression> operands) {
        return folded(new Expression(op, null, operands));
    }

    /** Returns the operation's value if all its operands are constants, and otherwise the operation. */
    Expression folded(Expression operation) {
        return operation.operands.stream().allMatch(operand -> operand.op == Op.CONSTANT)
                ? computed(Evaluator.fold(operation, job))
                : operation;
    }

    /** Turns whole floats in a constant into integers, so that {@code = 2.0} is the same term as {@code = 2}. */
    Expression comparable(Expression operand) {
        if (operand.op == Op.CONSTANT && operand.value instanceof List<?> items) {
            return comparableLists.computeIfAbsent(operand, list -> {
                // The items of a stored array are boxed in the copy.
                arena.reserve(list.bytes() + CypherValues.ITEM_BYTES * items.size());
                return Expression.constant(CypherValues.whole(items));
            });
        }
        return operand.op == Op.CONSTANT && operand.value instanceof Double
                ? Expression.constant(CypherValues.whole(operand.value))
                : operand;
    }

    /** Wraps a value that was computed from other constants, or a failure if it is too large. */
    Expression computed(@Nullable Object value) {
        return Expression.constant(
                CypherValues.bytes(value, MAX_COMPUTED_BYTES, job) <= MAX_COMPUTED_BYTES
                        ? value
                        : new Failure("a value that is computed from constants may take at most "
                                + MemoryBudget.format(MAX_COMPUTED_BYTES)));
    }
}
