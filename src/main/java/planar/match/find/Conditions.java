package planar.match.find;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.graph.PairPredicate;
import planar.match.plan.Call;
import planar.match.plan.Plan;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;

/** Turns a pattern's conditions into tests on the nodes of a cover. */
final class Conditions {
    private static final int SAMPLES = 256;

    private Conditions() {}

    /** Null if the node has no condition. */
    static @Nullable IntPredicate nodeTest(Call call, Pattern pattern, int node) {
        IntPredicate[] tests = new IntPredicate[pattern.conditions(node).size()];
        int count = 0;
        for (NodeCondition condition : pattern.conditions(node)) {
            if (condition instanceof NodeCondition.Bound bound) {
                int[] set = call.boundSets.get(bound.set());
                tests[count++] = candidate -> Arrays.binarySearch(set, candidate) >= 0;
            } else {
                tests[count++] = call.tests.nodeTest(condition);
            }
        }
        return count == 0 ? null : count == 1 ? tests[0] : candidate -> passesAll(tests, candidate);
    }

    private static boolean passesAll(IntPredicate[] tests, int node) {
        for (IntPredicate test : tests) {
            if (!test.test(node)) {
                return false;
            }
        }
        return true;
    }

    /** From a sample, the share of the nodes that each pattern node may land on. A bound node counts as rare. */
    static double[] selectivity(Call call, Pattern pattern) {
        int nodeCount = call.graph.nodeCount();
        double[] shares = new double[pattern.size()];
        for (int node = 0; node < shares.length; node++) {
            IntPredicate test = nodeTest(call, pattern, node);
            if (test == null || nodeCount == 0) {
                shares[node] = 1;
            } else if (Plan.boundSet(pattern, node) == Integer.MAX_VALUE) {
                shares[node] = (double) new SplittableRandom(0)
                                .ints(SAMPLES, 0, nodeCount)
                                .filter(test)
                                .count()
                        / SAMPLES;
            }
        }
        return shares;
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

    /** By edge kind. In a confined cover, no edge between clusters passes. */
    static @Nullable PairPredicate[] edgeTests(Call call, Plan plan, Cover cover) {
        List<Set<RelationshipCondition>> kinds = plan.edgeConditions();
        @Nullable PairPredicate[] tests = new PairPredicate[kinds.size()];
        for (int kind = 0; kind < tests.length; kind++) {
            PairPredicate all = cover.confined() ? cover::inOneCluster : null;
            for (RelationshipCondition condition : kinds.get(kind)) {
                if (!condition.equals(RelationshipCondition.ANY)) {
                    PairPredicate test = call.tests.relationshipTest(condition);
                    PairPredicate before = all;
                    all = (from, to) -> test.test(cover.original(from), cover.original(to))
                            && (before == null || before.test(from, to));
                }
            }
            tests[kind] = all;
        }
        return tests;
    }
}
