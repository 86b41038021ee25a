package planar.pattern.condition;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.pattern.condition.Evaluator.Scope;
import planar.pattern.condition.Evaluator.Value;

/** Compiles the operations that look for relationships: {@link Op#JOINED}, {@link Op#STEP} and {@link Op#COUNT}. */
final class Probes {
    private final Evaluator evaluator;
    private final Facts facts;
    private final HubResults hubs;
    private final Runnable checkCancelled;

    /** Adds the result of a test on each of some relationships to a tally, until that is settled. */
    private interface Scan {
        void addTo(Truths truths, Scope scope);
    }

    /**
     * What steps from hubs have found in one call. A term on an edge, such as one that compares two degrees, would
     * otherwise go through a hub's relationships once for each of them. Any thread may use it.
     */
    static final class HubResults {
        /** This many take a few megabytes, which is too little to be worth reserving. */
        private static final int MAX_RESULTS = 1 << 16;

        private final Map<Key, Object> results = new ConcurrentHashMap<>();

        private record Key(Expression step, int node) {}

        @Nullable
        Object get(Expression step, int node, Supplier<@Nullable Object> find) {
            Key key = new Key(step, node);
            Object known = results.get(key);
            Object result = known != null ? known : find.get();
            if (known == null && result != null && results.size() < MAX_RESULTS) {
                results.put(key, result);
            }
            return result;
        }
    }

    Probes(Evaluator evaluator, Facts facts, HubResults hubs, Runnable checkCancelled) {
        this.evaluator = evaluator;
        this.facts = facts;
        this.hubs = hubs;
        this.checkCancelled = checkCancelled;
    }

    Value compile(Expression expression) {
        boolean counts = expression.op == Op.COUNT;
        List<Expression> parts = counts ? expression.operands : List.of(expression);
        Scan[] scans = parts.stream()
                .map(part -> part.op == Op.STEP ? step(part) : joined(part))
                .toArray(Scan[]::new);
        Value value = scope -> {
            // An accumulator that is written out can put one of these inside the test of another.
            int outerProbe = scope.probe;
            int outerFar = scope.far;
            Truths truths = new Truths(counts ? Op.COUNT : Op.OR);
            for (Scan scan : scans) {
                scan.addTo(truths, scope);
            }
            scope.probe = outerProbe;
            scope.far = outerFar;
            return Objects.requireNonNullElse(truths.result(), false);
        };
        return parts.size() == 1 && parts.get(0).op == Op.STEP && dependsOnOneNode(expression)
                ? keptAtHubs(expression, value)
                : value;
    }

    private static boolean dependsOnOneNode(Expression expression) {
        return expression.named(Op.NODE).length == 1 && expression.named(Op.LINK).length == 0 && !hasItem(expression);
    }

    private static boolean hasItem(Expression part) {
        return part.op == Op.ITEM || part.operands.stream().anyMatch(Probes::hasItem);
    }

    private Value keptAtHubs(Expression expression, Value value) {
        int own = expression.named(Op.NODE)[0];
        return scope -> facts.degree(scope.nodes[own]) > Hubs.LOOKUP_DEGREE
                ? hubs.get(expression, scope.nodes[own], () -> value.in(scope))
                : value.in(scope);
    }

    private Scan joined(Expression expression) {
        int from = expression.operand(0).number();
        int to = expression.operand(1).number();
        Value test = evaluator.compile(expression.operand(2));
        return (truths, scope) -> addRows(scope.nodes[from], scope.nodes[to], test, truths, scope);
    }

    private Scan step(Expression expression) {
        int own = expression.operand(0).number();
        Arrow arrow = (Arrow) Objects.requireNonNull(expression.value);
        Value test = evaluator.compile(expression.operand(1));
        return (truths, scope) -> {
            int node = scope.nodes[own];
            int degree = facts.degree(node);
            if (degree > Hubs.LOOKUP_DEGREE) {
                checkCancelled.run();
            }
            // A loop points both ways, and counts once.
            scope.far = node;
            boolean open = addRows(node, node, test, truths, scope);
            for (int i = 0; open && i < degree; i++) {
                int far = facts.neighbor(node, i);
                scope.far = far;
                open = (!arrow.outgoing() || addRows(node, far, test, truths, scope))
                        && (!arrow.incoming() || addRows(far, node, test, truths, scope));
            }
        };
    }

    /** Returns whether further rows can change the result. */
    private boolean addRows(int from, int to, Value test, Truths truths, Scope scope) {
        int row = facts.firstRow(from, to);
        for (int end = facts.endRow(from, to, row); row < end; row++) {
            scope.probe = row;
            if (!truths.add(test.in(scope))) {
                return false;
            }
        }
        return true;
    }
}
