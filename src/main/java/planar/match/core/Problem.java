package planar.match.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.condition.Constraint;
import planar.runtime.Arena;
import planar.runtime.Job;

/** A pattern tied to a graph: its conditions as tests on that graph's node numbers. */
public record Problem(
        Graph graph,
        PatternPlan plan,
        Tests tests,
        @Nullable Separating separating,
        Counting counting,
        Call call) {

    /**
     * A null test passes all.
     *
     * @param nodes by pattern node
     * @param edges by the plan's edge kind
     * @param wide makes one thread's test of a constraint, given the images of its nodes
     * @param ranges what the wide constraints imply, if the search is to prune by that
     */
    public record Tests(
            @Nullable IntPredicate[] nodes,
            @Nullable PairPredicate[] edges,
            Function<Constraint, Predicate<int[]>> wide,
            @Nullable ValueRanges ranges) {}

    /**
     * @param terminals the nodes to separate
     * @param tests makes one thread's test of whether a mapping separates them
     */
    public record Separating(IntPredicate terminals, Function<Arena, MappingTest> tests) {}

    /** A test of whole mappings that knows what it has cost. */
    public interface MappingTest {
        boolean test(int[] mapping);

        /** The search steps that the last test was worth. */
        long cost();
    }

    public boolean fits(int patternNode, int node) {
        IntPredicate test = tests.nodes()[patternNode];
        return graph.degree(node) >= plan.pattern().degree(patternNode) && (test == null || test.test(node));
    }

    /** Whether the pattern's edge between two nodes may lie on the edge between their adjacent images. */
    public boolean edgeFits(int from, int to, int imageOfFrom, int imageOfTo) {
        PairPredicate test = tests.edges()[plan.edgeKinds()[from][to]];
        return test == null || test.test(imageOfFrom, imageOfTo);
    }

    /** Whether only the shape matters, and only the number of its occurrences. */
    public boolean isPlain() {
        return separating == null
                && counting.isPlain()
                && plan.pattern().wide().isEmpty()
                && Arrays.stream(tests.nodes()).allMatch(Objects::isNull)
                && Arrays.stream(tests.edges()).allMatch(Objects::isNull);
    }

    public boolean fitsAny(int node) {
        for (int patternNode = 0; patternNode < plan.size(); patternNode++) {
            if (fits(patternNode, node)) {
                return true;
            }
        }
        return false;
    }

    /** The same problem on the nodes that pass a further test. */
    public Problem within(IntPredicate allowed) {
        @Nullable IntPredicate[] fewer = tests.nodes().clone();
        for (int node = 0; node < fewer.length; node++) {
            IntPredicate test = fewer[node];
            fewer[node] = test == null ? allowed : allowed.and(test);
        }
        return new Problem(
                graph, plan, new Tests(fewer, tests.edges(), tests.wide(), tests.ranges()), separating, counting, call);
    }

    /** The same problem with occurrences that do not separate let in. */
    public Problem withoutSeparation() {
        return new Problem(graph, plan, tests, null, counting, call);
    }

    public @Nullable IntPredicate terminals() {
        return separating == null ? null : separating.terminals();
    }

    public @Nullable Function<Arena, MappingTest> separates() {
        return separating == null ? null : separating.tests();
    }

    public Job job() {
        return call.job;
    }
}
