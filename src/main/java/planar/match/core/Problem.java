package planar.match.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.graph.Scratch;
import planar.pattern.condition.Constraint;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A plan tied to a graph: the pattern's conditions as tests on that graph's node numbers. A null test passes all.
 *
 * @param nodeTests by pattern node
 * @param edgeTests by the plan's edge kind
 * @param terminals for a separating pattern, the nodes to separate
 * @param separates makes one thread's test of whether a mapping separates them
 * @param wideTests makes one thread's test of a constraint, given the images of its nodes
 * @param countBits see {@link Tuning}
 */
public record Problem(
        Graph graph,
        PatternPlan plan,
        @Nullable IntPredicate[] nodeTests,
        @Nullable PairPredicate[] edgeTests,
        @Nullable IntPredicate terminals,
        @Nullable Function<Arena, MappingTest> separates,
        Function<Constraint, Predicate<int[]>> wideTests,
        Counting counting,
        int countBits,
        Scratch scratch,
        Job job) {

    /** A test of whole mappings that knows what it has cost. */
    public interface MappingTest {
        boolean test(int[] mapping);

        /** The search steps that the last test was worth. */
        long cost();
    }

    public boolean fits(int patternNode, int node) {
        IntPredicate test = nodeTests[patternNode];
        return graph.degree(node) >= plan.pattern().degree(patternNode) && (test == null || test.test(node));
    }

    /** Whether only the shape matters, and only the number of its occurrences. */
    public boolean isPlain() {
        return separates == null
                && counting.isPlain()
                && plan.pattern().wide().isEmpty()
                && Arrays.stream(nodeTests).allMatch(Objects::isNull)
                && Arrays.stream(edgeTests).allMatch(Objects::isNull);
    }

    public boolean fitsAny(int node) {
        for (int patternNode = 0; patternNode < nodeTests.length; patternNode++) {
            if (fits(patternNode, node)) {
                return true;
            }
        }
        return false;
    }

    /** The same problem on the nodes that pass a further test. */
    public Problem within(IntPredicate allowed) {
        @Nullable IntPredicate[] tests = new IntPredicate[nodeTests.length];
        for (int node = 0; node < tests.length; node++) {
            IntPredicate test = nodeTests[node];
            tests[node] = test == null ? allowed : allowed.and(test);
        }
        return new Problem(
                graph, plan, tests, edgeTests, terminals, separates, wideTests, counting, countBits, scratch, job);
    }

    /** The same problem with occurrences that do not separate let in. */
    public Problem withoutSeparation() {
        return new Problem(graph, plan, nodeTests, edgeTests, null, null, wideTests, counting, countBits, scratch, job);
    }
}
