package planar.pattern.text;

import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;

/** Tells the kinds of expressions apart. */
final class Terms {
    private Terms() {}

    static boolean isRelationship(Expression expression) {
        return expression.op == Op.LINK || expression.op == Op.PROBE;
    }

    /** Tests for a node, a relationship, a path, or a list that holds one. */
    static boolean isElement(Expression expression) {
        return expression.op.isNode()
                || expression.op == Op.PATH
                || isRelationship(expression)
                || (expression.op == Op.LIST && expression.operands.stream().anyMatch(Terms::isElement));
    }

    /** Returns the words for the expression's kind in an error message. */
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
