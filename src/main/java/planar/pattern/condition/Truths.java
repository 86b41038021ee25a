package planar.pattern.condition;

import org.jspecify.annotations.Nullable;

/**
 * Tallies the operands of a logical operator, a list predicate or a count, in Cypher's logic of true, false and null.
 */
final class Truths {
    private final Op op;
    private int trues;
    private int falses;
    private boolean unknown;
    private @Nullable Failure failure;

    Truths(Op op) {
        this.op = op;
    }

    /** Converts a value to a condition: a boolean, null or a failure. */
    static @Nullable Object of(@Nullable Object value) {
        return value == null || value instanceof Boolean || value instanceof Failure
                ? value
                : new Failure("a condition must be true, false or null, not " + CypherValues.text(value));
    }

    /** Adds an operand, and returns whether further operands can change the result. */
    boolean add(@Nullable Object value) {
        Object truth = of(value);
        if (truth instanceof Boolean known) {
            trues += known ? 1 : 0;
            falses += known ? 0 : 1;
        } else if (truth instanceof Failure failed) {
            failure = failure == null ? failed : failure;
        } else {
            unknown = true;
        }
        return !isSettled();
    }

    /** Returns a code such that two tallies with the same code give the same result after any further operands. */
    int summary() {
        int counted = op == Op.XOR ? trues % 2 : op == Op.AND ? 0 : trues;
        return isSettled() ? -1 : 4 * counted + (failure != null ? 2 : 0) + (unknown ? 1 : 0);
    }

    private boolean isSettled() {
        return switch (op) {
            case AND, ALL -> falses > 0;
            case OR, ANY, NONE -> trues > 0;
            case ONE_OF, SINGLE -> trues > 1;
            default -> false;
        };
    }

    @Nullable
    Object result() {
        if (op == Op.COUNT) {
            return failure != null ? failure : (Object) (long) trues;
        }
        if (!isSettled() && (failure != null || unknown)) {
            return failure;
        }
        return switch (op) {
            case AND, ALL -> falses == 0;
            case OR, ANY -> trues > 0;
            case NONE -> trues == 0;
            case XOR -> trues % 2 == 1;
            default -> trues == 1;
        };
    }
}
