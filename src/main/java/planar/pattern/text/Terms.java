package planar.pattern.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Evaluator;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;

/** Builds expressions in their simplest form, and tells their kinds apart. */
final class Terms {
    private Terms() {}

    /**
     * Builds a logical operation with nested uses of the same operator flattened, and with neutral operands and
     * repeated ones of AND and OR dropped, so that conditions that differ only in those ways become equal terms.
     */
    static Expression logic(Op op, List<Expression> given) {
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

    static Expression folded(Op op, List<Expression> operands) {
        return folded(new Expression(op, null, operands));
    }

    /** The operation's value if all its operands are constants, and otherwise the operation. */
    static Expression folded(Expression operation) {
        return operation.operands.stream().allMatch(operand -> operand.op == Op.CONSTANT)
                ? Expression.constant(Evaluator.fold(operation))
                : operation;
    }

    /** Turns whole floats in a constant into integers, so that {@code = 2.0} is the same term as {@code = 2}. */
    static Expression comparable(Expression operand) {
        return operand.op == Op.CONSTANT && (operand.value instanceof Double || operand.value instanceof List)
                ? Expression.constant(CypherValues.canonical(operand.value))
                : operand;
    }

    static boolean isRelationship(Expression expression) {
        return expression.op == Op.LINK || expression.op == Op.PROBE;
    }

    /** A node, a relationship, a path, or a list that holds one. */
    static boolean isElement(Expression expression) {
        return expression.op.isNode()
                || expression.op == Op.PATH
                || isRelationship(expression)
                || (expression.op == Op.LIST && expression.operands.stream().anyMatch(Terms::isElement));
    }

    /** The words for it in an error message. */
    static String kind(Expression expression) {
        return switch (expression.op) {
            case NODE, FAR -> "a node";
            case LINK, PROBE -> "a relationship";
            case PATH -> "a path";
            case LIST -> "a list";
            default -> "a value";
        };
    }
}
