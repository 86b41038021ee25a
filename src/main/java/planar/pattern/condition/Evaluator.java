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

    private static final Evaluator WITHOUT_GRAPH = new Evaluator(Facts.NONE, new Probes.HubResults(), () -> {});

    private final Facts facts;
    private final Probes probes;
    private final Runnable checkCancelled;

    /** The value of an expression. Any thread may ask, each with its own scope. */
    interface Value {
        @Nullable
        Object in(Scope scope);
    }

    /**
     * The current values of the variables: a graph node for each pattern node, a row for each link, {@link Op#PROBE},
     * {@link Op#FAR}, and each {@link Op#ITEM}.
     */
    static final class Scope {
        private static final Object[] NO_ITEMS = {};

        int[] nodes;
        final int[] rows;
        int probe;
        int far;

        @Nullable
        Object[] items = NO_ITEMS;

        Scope(int[] nodes, int linkCount) {
            this.nodes = nodes;
            rows = new int[linkCount];
        }

        /** Sets an item, and returns its value before. */
        @Nullable
        Object swap(int depth, @Nullable Object item) {
            items = items.length > depth ? items : Arrays.copyOf(items, depth + 1);
            Object before = items[depth];
            items[depth] = item;
            return before;
        }
    }

    Evaluator(Facts facts, Probes.HubResults hubResults, Runnable checkCancelled) {
        this.facts = facts;
        probes = new Probes(this, facts, hubResults, checkCancelled);
        this.checkCancelled = checkCancelled;
    }

    /** The value of an operation on constants. */
    public static @Nullable Object fold(Expression expression) {
        return WITHOUT_GRAPH.compile(expression).in(new Scope(new int[0], 0));
    }

    /** The value of an expression that reads no property or label, on a graph without relationships. */
    static @Nullable Object withoutRelationships(Expression expression) {
        int[] named = expression.named(Op.NODE);
        return WITHOUT_GRAPH.compile(expression).in(new Scope(new int[named[named.length - 1] + 1], 0));
    }

    Value compile(Expression expression) {
        Op op = expression.op;
        return switch (op) {
            case CONSTANT -> scope -> expression.value;
            case NODE, LINK, PROBE, FAR -> {
                ToIntFunction<Scope> entity = entity(expression);
                yield scope -> (long) entity.applyAsInt(scope);
            }
            case ITEM -> {
                int depth = expression.number();
                yield scope -> scope.items[depth];
            }
            case PROPERTY, HAS, TYPE -> fact(expression);
            case JOINED, STEP, COUNT -> probes.compile(expression);
            case REDUCE -> reduce(expression);
            case CASE -> choice(operands(expression));
            case SERVER_CALL -> serverCall(expression);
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
        if (expression.op == Op.PROBE || expression.op == Op.FAR) {
            return expression.op == Op.PROBE ? scope -> scope.probe : scope -> scope.far;
        }
        int number = expression.number();
        return expression.op == Op.NODE ? scope -> scope.nodes[number] : scope -> scope.rows[number];
    }

    private Value fact(Expression expression) {
        ToIntFunction<Scope> entity = entity(expression.operand(0));
        boolean ofNode = expression.operand(0).op.isNode();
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
            // A value that is written out in place of a variable can bring a loop of the same depth into this one.
            Object outer = scope.swap(depth, null);
            Truths truths = new Truths(expression.op);
            for (Object item : Functions.asList(list)) {
                scope.items[depth] = item;
                if (!truths.add(test.in(scope))) {
                    break;
                }
            }
            scope.items[depth] = outer;
            return truths.result();
        };
    }

    private Value reduce(Expression expression) {
        int depth = expression.number();
        Value[] operands = operands(expression);
        return scope -> {
            Object list = operands[1].in(scope);
            if (list == null || list instanceof Failure) {
                return list;
            }
            Object value = operands[0].in(scope);
            Object outerValue = scope.swap(depth, null);
            Object outerItem = scope.swap(depth + 1, null);
            for (Object item : Functions.asList(list)) {
                checkCancelled.run();
                scope.items[depth] = value;
                scope.items[depth + 1] = item;
                value = CypherValues.bounded(operands[2].in(scope));
            }
            scope.items[depth] = outerValue;
            scope.items[depth + 1] = outerItem;
            return value;
        };
    }

    private static Value choice(Value[] operands) {
        return scope -> {
            for (int i = 0; i + 1 < operands.length; i += 2) {
                Object truth = Truths.of(operands[i].in(scope));
                if (truth instanceof Failure || Boolean.TRUE.equals(truth)) {
                    return truth instanceof Failure ? truth : operands[i + 1].in(scope);
                }
            }
            return operands[operands.length - 1].in(scope);
        };
    }

    private Value serverCall(Expression expression) {
        ServerFunction function = (ServerFunction) Objects.requireNonNull(expression.value);
        Value argument = compile(expression.operand(0));
        return scope -> {
            Object value = argument.in(scope);
            return value == null || value instanceof Failure ? value : function.apply(value);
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
