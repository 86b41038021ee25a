package planar.pattern.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Failure;
import planar.pattern.condition.Op;

/**
 * Resolves list predicates and {@code reduce}. Over a list whose items are known they are unrolled. Over any other list
 * they remain loops.
 */
final class Loops {
    /**
     * A longer constant list is not unrolled, unless the loop contains an index. An index may select a node or
     * relationship of the pattern, which is possible only once it is a constant.
     */
    private static final int MAX_UNROLLED_VALUES = 256;

    private final TextCursor text;
    private final Resolver resolver;
    /** How many variables the loops around the current phrase have. */
    private int depth;

    Loops(TextCursor text, Resolver resolver) {
        this.text = text;
        this.resolver = resolver;
    }

    Expression listPredicate(Phrase phrase) {
        Expression list = resolver.resolve(phrase.operands().get(0));
        Phrase test = phrase.operands().get(1);
        if (isNullOrFailure(list)) {
            return list;
        }
        Iterable<Expression> items = knownItems(phrase, list, test);
        if (items == null) {
            Expression inner = resolver.with(phrase.key(), item(depth++), () -> resolver.value(test));
            return new Expression(phrase.op(), --depth, List.of(list, inner));
        }
        List<Expression> tests = new ArrayList<>();
        for (Expression item : items) {
            Expression one = resolver.with(phrase.key(), item, () -> resolver.value(test));
            tests.add(phrase.op() == Op.NONE ? resolver.simplifier.folded(Op.NOT, List.of(one)) : one);
        }
        return resolver.simplifier.logic(
                phrase.op() == Op.ANY ? Op.OR : phrase.op() == Op.SINGLE ? Op.ONE_OF : Op.AND, tests);
    }

    Expression reduce(Phrase phrase) {
        Expression value = resolver.value(phrase.operands().get(0));
        Expression list = resolver.resolve(phrase.operands().get(1));
        if (isNullOrFailure(list)) {
            return list;
        }
        Iterable<Expression> items = knownItems(phrase, list, phrase.operands().get(2));
        if (items == null) {
            Expression next = next(phrase, item(depth++), item(depth++));
            depth -= 2;
            return new Expression(Op.REDUCE, depth, List.of(value, list, next));
        }
        for (Expression item : items) {
            resolver.markCounted(value);
            value = next(phrase, value, item);
            if (value.op == Op.CONSTANT
                    && CypherValues.bounded(value.value, text.arena.job()) instanceof Failure failure) {
                value = Expression.constant(failure);
            }
        }
        return value;
    }

    private Expression next(Phrase reduce, Expression accumulator, Expression item) {
        List<?> keys = (List<?>) reduce.key();
        return resolver.with(
                keys.get(0),
                accumulator,
                () -> resolver.with(
                        keys.get(1),
                        item,
                        () -> resolver.value(reduce.operands().get(2))));
    }

    private static Expression item(int depth) {
        return new Expression(Op.ITEM, depth, List.of());
    }

    private static boolean isNullOrFailure(Expression list) {
        return list.op == Op.CONSTANT && (list.value == null || list.value instanceof Failure);
    }

    /** Returns the items over which to unroll the loop, or null if it is not to be unrolled. */
    private @Nullable Iterable<Expression> knownItems(Phrase loop, Expression list, Phrase body) {
        if (list.op == Op.LIST) {
            return list.operands;
        }
        if (Terms.isElement(list)) {
            throw text.error(loop.position(), loop.op().symbol + " takes a list, not " + Terms.kind(list));
        }
        return list.op == Op.CONSTANT
                        && list.value instanceof List<?> values
                        && (values.size() <= MAX_UNROLLED_VALUES || body.indexed())
                ? () -> values.stream().map(Expression::constant).iterator()
                : null;
    }
}
