package planar.pattern.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Turns an expression into a tree of functions, with each property's column looked up once. */
public final class Evaluator {
    /** A longer constant list is hashed for {@code IN}. */
    private static final int SCANNED_ITEMS = 8;

    private final Facts facts;
    private final Runnable checkCancelled;

    /** The value of an expression. Any thread may ask, each with its own scope. */
    interface Value {
        @Nullable
        Object in(Scope scope);
    }

    /**
     * The current values of the variables: a graph node for each pattern node, a row for each link, the row that
     * {@link Op#JOINED} is testing, and the item of each enclosing list predicate.
     */
    static final class Scope {
        private static final Object[] NO_ITEMS = {};

        int[] nodes;
        final int[] rows;
        int probe;

        @Nullable
        Object[] items = NO_ITEMS;

        Scope(int[] nodes, int linkCount) {
            this.nodes = nodes;
            rows = new int[linkCount];
        }
    }

    Evaluator(Facts facts, Runnable checkCancelled) {
        this.facts = facts;
        this.checkCancelled = checkCancelled;
    }

    /** The value of an operation on constants. */
    public static @Nullable Object fold(Expression expression) {
        return new Evaluator(Facts.NONE, () -> {}).compile(expression).in(new Scope(new int[0], 0));
    }

    /** The value of an expression that reads no property or label, on a graph without relationships. */
    static @Nullable Object withoutRelationships(Expression expression) {
        int[] named = expression.named(Op.NODE);
        return new Evaluator(Facts.NONE, () -> {})
                .compile(expression)
                .in(new Scope(new int[named[named.length - 1] + 1], 0));
    }

    Value compile(Expression expression) {
        Op op = expression.op;
        return switch (op) {
            case CONSTANT -> scope -> expression.value;
            case NODE, LINK, PROBE -> {
                ToIntFunction<Scope> entity = entity(expression);
                yield scope -> (long) entity.applyAsInt(scope);
            }
            case ITEM -> {
                int depth = expression.number();
                yield scope -> scope.items[depth];
            }
            case PROPERTY, HAS, TYPE -> fact(expression);
            case JOINED -> joined(expression);
            case AND, OR, XOR, ONE_OF -> logic(op, operands(expression));
            case ALL, ANY, NONE, SINGLE -> listPredicate(expression);
            case COALESCE -> coalesce(operands(expression));
            case LIST, RANGE -> list(op, operands(expression));
            case IN -> in(expression);
            default -> strict(op, operands(expression));
        };
    }

    private Value[] operands(Expression expression) {
        Value[] operands = new Value[expression.operands.size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = compile(expression.operand(i));
        }
        return operands;
    }

    private static ToIntFunction<Scope> entity(Expression expression) {
        if (expression.op == Op.PROBE) {
            return scope -> scope.probe;
        }
        int number = expression.number();
        return expression.op == Op.NODE ? scope -> scope.nodes[number] : scope -> scope.rows[number];
    }

    private Value fact(Expression expression) {
        ToIntFunction<Scope> entity = entity(expression.operand(0));
        boolean ofNode = expression.operand(0).op == Op.NODE;
        if (expression.op == Op.PROPERTY) {
            IntFunction<@Nullable Object> column =
                    ofNode ? facts.nodeValues(expression.name()) : facts.rowValues(expression.name());
            return scope -> column.apply(entity.applyAsInt(scope));
        }
        if (expression.op == Op.TYPE) {
            return scope -> facts.type(entity.applyAsInt(scope));
        }
        String name = (String) expression.value;
        IntPredicate has = ofNode
                ? facts.hasLabel(name)
                : row -> name == null ? facts.type(row) != null : name.equals(facts.type(row));
        return scope -> has.test(entity.applyAsInt(scope));
    }

    private Value joined(Expression expression) {
        int from = expression.operand(0).number();
        int to = expression.operand(1).number();
        Value test = compile(expression.operand(2));
        return scope -> {
            Truths any = new Truths(Op.OR);
            int row = facts.firstRow(scope.nodes[from], scope.nodes[to]);
            for (int end = facts.endRow(scope.nodes[from], scope.nodes[to], row); row < end; row++) {
                scope.probe = row;
                if (!any.add(test.in(scope))) {
                    break;
                }
            }
            return Objects.requireNonNullElse(any.result(), false);
        };
    }

    private static Value logic(Op op, Value[] operands) {
        return scope -> {
            Truths truths = new Truths(op);
            for (Value operand : operands) {
                if (!truths.add(operand.in(scope))) {
                    break;
                }
            }
            return truths.result();
        };
    }

    private Value listPredicate(Expression expression) {
        int depth = expression.number();
        Value source = compile(expression.operand(0));
        Value test = compile(expression.operand(1));
        return scope -> {
            Object list = source.in(scope);
            if (list == null || list instanceof Failure) {
                return list;
            }
            checkCancelled.run();
            scope.items = scope.items.length > depth ? scope.items : Arrays.copyOf(scope.items, depth + 1);
            Truths truths = new Truths(expression.op);
            for (Object item : Functions.asList(list)) {
                scope.items[depth] = item;
                if (!truths.add(test.in(scope))) {
                    break;
                }
            }
            return truths.result();
        };
    }

    private static Value coalesce(Value[] operands) {
        return scope -> {
            Object value = null;
            for (int i = 0; value == null && i < operands.length; i++) {
                value = operands[i].in(scope);
            }
            return value;
        };
    }

    private static Value list(Op op, Value[] operands) {
        return scope -> {
            List<@Nullable Object> items = new ArrayList<>(operands.length);
            for (Value operand : operands) {
                Object item = operand.in(scope);
                if (item instanceof Failure) {
                    return item;
                }
                items.add(item);
            }
            return op == Op.RANGE ? Functions.range(items) : items;
        };
    }

    private Value in(Expression expression) {
        Value[] operands = operands(expression);
        if (!(expression.operand(1).op == Op.CONSTANT && expression.operand(1).value instanceof List<?> items)
                || items.size() <= SCANNED_ITEMS) {
            return strict(Op.IN, operands);
        }
        Set<@Nullable Object> known = new HashSet<>();
        items.forEach(item -> known.add(CypherValues.whole(item)));
        Object otherwise = known.contains(null) ? null : false;
        return scope -> {
            Object value = operands[0].in(scope);
            if (value instanceof String || value instanceof Long) {
                return known.contains(value) ? true : otherwise;
            }
            return value == null || value instanceof Failure ? value : Functions.in(value, items);
        };
    }

    /** Compiles an operation that evaluates all its operands, and fails if any of them does. */
    private static Value strict(Op op, Value[] operands) {
        Value first = operands[0];
        if (operands.length == 1) {
            return scope -> {
                Object value = first.in(scope);
                return value instanceof Failure ? value : Functions.apply(op, value);
            };
        }
        Value second = operands[1];
        return scope -> {
            Object a = first.in(scope);
            Object b = second.in(scope);
            return a instanceof Failure ? a : b instanceof Failure ? b : Functions.apply(op, a, b);
        };
    }
}
