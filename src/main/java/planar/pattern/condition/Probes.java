package planar.pattern.condition;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.pattern.condition.Evaluator.Value;
import planar.pattern.condition.Evaluator.VariableScope;
import planar.runtime.Job;
import planar.runtime.Lease;

/** Compiles the operations that look for relationships: {@link Op#JOINED}, {@link Op#STEP} and {@link Op#COUNT}. */
final class Probes {
    private final Evaluator evaluator;
    private final Facts facts;
    private final HubResults hubs;

    /** Adds the result of a test on each of some relationships to a tally, until that is settled. */
    private interface Scan {
        void addTo(Truths truths, VariableScope scope);
    }

    /**
     * Caches the results of steps from hubs during one call. A term on an edge, such as one that compares two degrees,
     * would otherwise iterate over a hub's relationships once for each of them. Thread-safe.
     */
    static final class HubResults {
        private static final int MAX_RESULTS = 1 << 16;

        /** A key, a result or the text of its failure, and their entry in the map. */
        private static final long RESULT_BYTES = 256;

        private final Map<StepAtNode, Object> results = new ConcurrentHashMap<>();
        private final Job job;
        private @Nullable Lease lease;

        HubResults(Job job) {
            this.job = job;
        }

        private synchronized boolean hasRoom() {
            lease = lease != null ? lease : job.lease(results::clear);
            return results.size() < MAX_RESULTS && lease.tryReserve(RESULT_BYTES);
        }

        private record StepAtNode(Expression step, int node) {}

        @Nullable
        Object get(Expression step, int node, Supplier<@Nullable Object> find) {
            StepAtNode key = new StepAtNode(step, node);
            Object known = results.get(key);
            Object result = known != null ? known : find.get();
            if (known == null && result != null && hasRoom()) {
                results.put(key, result);
            }
            return result;
        }
    }

    Probes(Evaluator evaluator, Evaluation evaluation) {
        this.evaluator = evaluator;
        facts = evaluation.facts;
        hubs = evaluation.hubResults;
    }

    /** A compiled test of one relationship, and the number of its parts. */
    private record Test(Value value, long size) {}

    private Test test(Expression expression) {
        return new Test(evaluator.compile(expression), expression.size);
    }

    Value compile(Expression expression) {
        boolean counts = expression.op == Op.COUNT;
        List<Expression> parts = counts ? expression.operands : List.of(expression);
        Scan[] scans = parts.stream()
                .map(part -> part.op == Op.STEP ? step(part) : joined(part))
                .toArray(Scan[]::new);
        Value value = scope -> {
            // Unrolling reduce can nest probes, so the outer state is saved.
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
        Test test = test(expression.operand(2));
        return (truths, scope) -> addRows(scope.nodes[from], scope.nodes[to], test, truths, scope);
    }

    private Scan step(Expression expression) {
        int own = expression.operand(0).number();
        Arrow arrow = (Arrow) Objects.requireNonNull(expression.value);
        Test test = test(expression.operand(1));
        return (truths, scope) -> {
            int node = scope.nodes[own];
            int degree = facts.degree(node);
            scope.job.tick(degree);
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
    private boolean addRows(int from, int to, Test test, Truths truths, VariableScope scope) {
        int row = facts.firstRow(from, to);
        for (int end = facts.endRow(from, to, row); row < end; row++) {
            scope.probe = row;
            scope.job.tick(test.size());
            if (!scope.addTo(truths, test.value())) {
                return false;
            }
        }
        return true;
    }
}
