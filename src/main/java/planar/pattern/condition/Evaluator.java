package planar.pattern.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** Turns an expression into a tree of functions, with each property's column looked up once. */
public final class Evaluator {
    /** A longer constant list is hashed for {@code IN}. */
    private static final int SCANNED_ITEMS = 8;

    private final Evaluation evaluation;
    private final Facts facts;
    private final Job job;
    private final Probes probes;

    /** A compiled expression. Threads may share it, each with its own scope. */
    interface Value {
        @Nullable
        Object in(VariableScope scope);
    }

    /**
     * The current values of the variables: a graph node for each pattern node, a row for each link, {@link Op#PROBE},
     * {@link Op#FAR}, and each {@link Op#ITEM}.
     */
    static final class VariableScope extends Meter {
        private static final Object[] NO_ITEMS = {};

        int[] nodes;
        final int[] rows;
        int probe;
        int far;

        @Nullable
        Object[] items = NO_ITEMS;

        VariableScope(int[] nodes, int linkCount, Job job) {
            super(job);
            this.nodes = nodes;
            rows = new int[linkCount];
        }

        /** Evaluates a whole expression, as opposed to a part of one. */
        @Nullable
        Object evaluate(Value expression) {
            try {
                return expression.in(this);
            } finally {
                // This also runs when memory is refused, since the call may go on with another strategy.
                releaseAll();
            }
        }

        /** Evaluates a condition and tallies it. Returns whether further ones can change the result. */
        boolean addTo(Truths truths, Value condition) {
            long start = built;
            Object truth = Truths.of(condition.in(this));
            return truths.add(keepOnly(start, truth));
        }

        /** Sets an item, and returns its previous value. */
        @Nullable
        Object swap(int depth, @Nullable Object item) {
            items = items.length > depth ? items : Arrays.copyOf(items, depth + 1);
            Object before = items[depth];
            items[depth] = item;
            return before;
        }
    }

    Evaluator(Evaluation evaluation) {
        this.evaluation = evaluation;
        facts = evaluation.facts;
        job = evaluation.job;
        probes = new Probes(this, evaluation);
    }

    /** Returns the value of an operation on constants. The caller must reserve the memory of the result. */
    public static @Nullable Object fold(Expression expression, Job job) {
        return withoutGraph(expression, 0, job);
    }

    /** Returns the value of a logical combination of {@link Op#JOINED} tests, on a graph without relationships. */
    static @Nullable Object withoutRelationships(Expression expression) {
        int[] named = expression.named(Op.NODE);
        return withoutGraph(expression, named[named.length - 1] + 1, Job.standalone(1));
    }

    private static @Nullable Object withoutGraph(Expression expression, int nodeCount, Job job) {
        Value value = Evaluation.lenient(Facts.NONE, List.of(), job).evaluator().compile(expression);
        return new VariableScope(new int[nodeCount], 0, job).evaluate(value);
    }

    Value compile(Expression expression) {
        Op op = expression.op;
        return switch (op) {
            case CONSTANT -> scope -> expression.value;
            case NODE, LINK, PROBE, FAR -> {
                ToIntFunction<VariableScope> entity = entity(expression);
                yield scope -> (long) entity.applyAsInt(scope);
            }
            case ITEM -> {
                int depth = expression.number();
                yield scope -> scope.items[depth];
            }
            case PROPERTY, HAS, TYPE -> fact(expression);
            case AMONG -> {
                ToIntFunction<VariableScope> entity = entity(expression.operand(0));
                int set = expression.number();
                yield scope -> evaluation.given.get(set).test(entity.applyAsInt(scope));
            }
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

    private static ToIntFunction<VariableScope> entity(Expression expression) {
        if (expression.op == Op.PROBE || expression.op == Op.FAR) {
            return expression.op == Op.PROBE ? scope -> scope.probe : scope -> scope.far;
        }
        int number = expression.number();
        return expression.op == Op.NODE ? scope -> scope.nodes[number] : scope -> scope.rows[number];
    }

    private Value fact(Expression expression) {
        ToIntFunction<VariableScope> entity = entity(expression.operand(0));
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
                if (!scope.addTo(truths, operand)) {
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
        long steps = expression.operand(1).size;
        return scope -> {
            long start = scope.built;
            Object list = source.in(scope);
            if (list == null || list instanceof Failure) {
                return list;
            }
            // Unrolling can put a loop inside another of the same depth, so the outer item is saved.
            Object outer = scope.swap(depth, null);
            Truths truths = new Truths(expression.op);
            for (Object item : Functions.asList(list)) {
                job.tick(steps);
                scope.items[depth] = item;
                if (!scope.addTo(truths, test)) {
                    break;
                }
            }
            scope.items[depth] = outer;
            return scope.keepOnly(start, truths.result());
        };
    }

    private Value reduce(Expression expression) {
        int depth = expression.number();
        Value[] operands = operands(expression);
        long steps = expression.operand(2).size;
        return scope -> {
            long start = scope.built;
            Object list = operands[1].in(scope);
            if (list == null || list instanceof Failure) {
                return list;
            }
            long withList = scope.built;
            Object value = operands[0].in(scope);
            Object outerValue = scope.swap(depth, null);
            Object outerItem = scope.swap(depth + 1, null);
            for (Object item : Functions.asList(list)) {
                job.tick(steps);
                scope.items[depth] = value;
                scope.items[depth + 1] = item;
                value = scope.keepOnly(withList, CypherValues.bounded(operands[2].in(scope), job));
            }
            scope.items[depth] = outerValue;
            scope.items[depth + 1] = outerItem;
            return scope.keepOnly(start, value);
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
        String key = function.field();
        return scope -> {
            long start = scope.built;
            Object value = argument.in(scope);
            if (key != null && value instanceof Map) {
                return scope.keepOnly(start, Functions.apply(Op.INDEX, value, key, scope));
            }
            job.tick(value instanceof String text ? text.length() : 0);
            return scope.keepOnly(start, value == null || value instanceof Failure ? value : function.apply(value));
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
            long start = scope.built;
            scope.add(CypherValues.LIST_BYTES + (long) Integer.BYTES * operands.length);
            List<@Nullable Object> items = new ArrayList<>(operands.length);
            for (Value operand : operands) {
                long before = scope.built;
                Object item = operand.in(scope);
                if (item instanceof Failure) {
                    return scope.keepOnly(start, item);
                }
                scope.add(Math.max(0, scope.measure(item, scope.job.memoryLimit()) - (scope.built - before)));
                items.add(item);
            }
            return op == Op.RANGE ? Functions.range(items, scope) : items;
        };
    }

    private Value in(Expression expression) {
        Value[] operands = operands(expression);
        if (!(expression.operand(1).op == Op.CONSTANT && expression.operand(1).value instanceof List<?> items)
                || items.size() <= SCANNED_ITEMS) {
            return strict(Op.IN, operands);
        }
        HashedList hashed = evaluation.hashed(expression.operand(1), items);
        return scope -> {
            long start = scope.built;
            Object value = operands[0].in(scope);
            return scope.keepOnly(start, value == null || value instanceof Failure ? value : hashed.contains(value));
        };
    }

    /** Compiles an operation that evaluates all its operands, and fails if any of them does. */
    private static Value strict(Op op, Value[] operands) {
        Value first = operands[0];
        if (operands.length == 1) {
            return scope -> {
                long start = scope.built;
                Object value = first.in(scope);
                return scope.keepOnly(start, value instanceof Failure ? value : Functions.apply(op, value, scope));
            };
        }
        Value second = operands[1];
        return scope -> {
            long start = scope.built;
            Object a = first.in(scope);
            Object b = second.in(scope);
            return scope.keepOnly(
                    start, a instanceof Failure ? a : b instanceof Failure ? b : Functions.apply(op, a, b, scope));
        };
    }
}
