package planar.match.steps;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.graph.StrongComponents;
import planar.match.core.Call;
import planar.match.core.NodeSet;
import planar.match.core.PatternPlan;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Constraint;
import planar.runtime.Arena;

/** Turns a pattern's conditions into tests on the nodes of a cover. */
public final class ConditionTests {
    private static final int MAX_TABLES = 4;

    private record Arrows(Set<Set<RelationshipCondition>> kinds) {}

    private ConditionTests() {}

    /** On the target's nodes; null if the pattern node has no condition. */
    public static @Nullable IntPredicate nodeTest(Call call, Pattern pattern, int node) {
        Set<NodeCondition> conditions = pattern.conditions(node);
        if (conditions.size() < 2) {
            return conditions.isEmpty()
                    ? null
                    : nodeTest(call, conditions.iterator().next());
        }
        // Constraints cost the most, so they come last.
        IntPredicate[] tests = conditions.stream()
                .sorted(Comparator.comparing(NodeCondition.Holds.class::isInstance))
                .map(condition -> nodeTest(call, condition))
                .toArray(IntPredicate[]::new);
        return candidate -> passesAll(tests, candidate);
    }

    private static IntPredicate nodeTest(Call call, NodeCondition condition) {
        if (condition instanceof NodeCondition.Bound bound) {
            int[] set = call.settings.boundSets().get(bound.set());
            return node -> Arrays.binarySearch(set, node) >= 0;
        }
        if (condition instanceof NodeCondition.Holds holds) {
            Choices choices = call.evaluation.choices(holds.constraint());
            PairPredicate test = (node, same) -> choices.exist(node);
            MemoizedTest memo =
                    call.once(condition, MemoizedTest.class, () -> new MemoizedTest(call, call.graph.nodeCount()));
            return node -> memo.test(node, test, node, node);
        }
        return condition instanceof NodeCondition.Credited || condition instanceof NodeCondition.Fixed
                ? node -> true
                : call.attributes.nodeTest(condition);
    }

    private static boolean passesAll(IntPredicate[] tests, int node) {
        for (IntPredicate test : tests) {
            if (!test.test(node)) {
                return false;
            }
        }
        return true;
    }

    static @Nullable IntPredicate[] nodeTests(Call call, Pattern pattern, Cover cover, @Nullable IntPredicate allowed) {
        @Nullable IntPredicate[] tests = new IntPredicate[pattern.size()];
        for (int node = 0; node < tests.length; node++) {
            IntPredicate own = nodeTest(call, pattern, node);
            IntPredicate test = own == null ? allowed : allowed == null ? own : own.and(allowed);
            tests[node] = test == null ? null : candidate -> test.test(cover.original(candidate));
        }
        return tests;
    }

    /** Whether {@link #tabulate} has anything to do. */
    public static boolean canTabulate(Pattern pattern) {
        return IntStream.range(0, pattern.size()).anyMatch(node -> isQuickToTest(pattern.conditions(node)));
    }

    private static boolean isQuickToTest(Set<NodeCondition> conditions) {
        return !conditions.isEmpty()
                && conditions.stream()
                        .allMatch(condition ->
                                condition instanceof NodeCondition.Label || condition instanceof NodeCondition.Beside);
    }

    /** Replaces the quick tests by tables of their results on all nodes, which a search reads without a branch. */
    static void tabulate(Pattern pattern, int nodeCount, @Nullable IntPredicate[] tests, Arena arena) {
        Map<Set<NodeCondition>, NodeSet> tables = new HashMap<>();
        for (int node = 0; node < tests.length && tables.size() < MAX_TABLES; node++) {
            IntPredicate test = tests[node];
            if (test != null && isQuickToTest(pattern.conditions(node))) {
                tests[node] =
                        tables.computeIfAbsent(pattern.conditions(node), key -> NodeSet.of(test, nodeCount, arena));
            }
        }
    }

    /**
     * Keeps each node of a long directed cycle to the strong components that have room for the cycle, or for a ring of
     * {@code shortest} nodes if that is less.
     */
    static void requireStrongComponents(
            Call call, Pattern pattern, int shortest, Cover cover, @Nullable IntPredicate[] tests) {
        Set<Set<RelationshipCondition>> kinds = new HashSet<>();
        for (int from = 0; from < tests.length; from++) {
            for (int to : pattern.neighbors(from)) {
                if (pattern.hasArrow(from, to)) {
                    kinds.add(pattern.conditions(from, to));
                }
            }
        }
        for (int node = 0; node < tests.length && !kinds.isEmpty(); node++) {
            int length = pattern.directedCycle(node);
            if (length >= PatternPlan.LONG_CYCLE) {
                int[] sizes = call.once(new Arrows(kinds), int[].class, () -> strongComponents(call, kinds));
                IntPredicate roomy = candidate -> sizes[cover.original(candidate)] >= Math.min(length, shortest);
                IntPredicate own = tests[node];
                tests[node] = own == null ? roomy : roomy.and(own);
            }
        }
    }

    private static int[] strongComponents(Call call, Set<Set<RelationshipCondition>> kinds) {
        PairPredicate[] tests = kinds.stream().map(kind -> edgeTest(call, kind)).toArray(PairPredicate[]::new);
        return StrongComponents.sizes(call.graph, PairPredicate.anyOf(tests), call.arena);
    }

    /** By edge kind. In a confined cover, no edge between clusters passes. */
    static @Nullable PairPredicate[] edgeTests(Call call, PatternPlan plan, Cover cover) {
        List<Set<RelationshipCondition>> kinds = plan.edgeConditions();
        @Nullable PairPredicate[] tests = new PairPredicate[kinds.size()];
        tests[0] = cover.confined() ? cover::inOneCluster : null;
        for (int kind = 1; kind < tests.length; kind++) {
            PairPredicate test = edgeTest(call, kinds.get(kind));
            tests[kind] = (from, to) -> (!cover.confined() || cover.inOneCluster(from, to))
                    && test.test(cover.original(from), cover.original(to));
        }
        return tests;
    }

    /** On the target's nodes, with its results kept. */
    private static PairPredicate edgeTest(Call call, Set<RelationshipCondition> conditions) {
        PairPredicate all = plainEdgeTest(call, conditions);
        Graph graph = call.graph;
        MemoizedTest memo =
                call.once(conditions, MemoizedTest.class, () -> new MemoizedTest(call, 2 * graph.edgeCount()));
        return (from, to) -> memo.test(graph.dart(from, to), all, from, to);
    }

    /** On the target's nodes. */
    public static PairPredicate plainEdgeTest(Call call, Set<RelationshipCondition> conditions) {
        PairPredicate[] tests = conditions.stream()
                .filter(condition -> !condition.equals(RelationshipCondition.ANY))
                .map(condition -> edgeTest(call, condition))
                .toArray(PairPredicate[]::new);
        return tests.length == 1
                ? tests[0]
                : (from, to) -> {
                    for (PairPredicate test : tests) {
                        if (!test.test(from, to)) {
                            return false;
                        }
                    }
                    return true;
                };
    }

    private static PairPredicate edgeTest(Call call, RelationshipCondition condition) {
        Constraint constraint = condition.constraint();
        return constraint == null
                ? call.attributes.relationshipTest(condition)
                : call.evaluation.choices(constraint)::exist;
    }

    /** For one thread: a test of the images, in a cover, of the nodes that a constraint names. */
    static Predicate<int[]> wideTest(Call call, Constraint constraint, Cover cover) {
        Choices.Cursor cursor = call.evaluation.choices(constraint).cursor();
        int[] nodes = constraint.nodes();
        int[] originals = new int[nodes[nodes.length - 1] + 1];
        return images -> {
            for (int node : nodes) {
                originals[node] = cover.original(images[node]);
            }
            return cursor.exist(originals);
        };
    }
}
