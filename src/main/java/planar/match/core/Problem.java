package planar.match.core;

import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Constraint;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A pattern tied to its candidates. All tests take the candidates' node numbers.
 *
 * @param allowed the only nodes that may be used, or null for all
 * @param ranges what the wide constraints imply, if the search is to prune by that
 */
public record Problem(
        Candidates candidates,
        PatternPlan plan,
        @Nullable IntPredicate allowed,
        @Nullable ValueRanges ranges,
        @Nullable Separating separating,
        Counting counting,
        Call call) {
    /**
     * @param terminals the nodes to separate
     * @param tests makes one thread's test of whether a mapping separates them
     */
    public record Separating(IntPredicate terminals, Function<Arena, MappingTest> tests) {}

    /** A test of whole mappings that knows what it has cost. */
    public interface MappingTest {
        boolean test(int[] mapping);

        /** Returns the cost of the last test, in search steps. */
        long cost();
    }

    public Graph graph() {
        return candidates.graph();
    }

    /** Returns what a pattern node's places leave to be tested, or null. */
    public @Nullable IntPredicate nodeTest(int patternNode) {
        return Conditions.both(allowed, candidates.nodeTests[patternNode]);
    }

    public boolean fits(int patternNode, int node) {
        IntPredicate test = candidates.nodeTests[patternNode];
        return graph().degree(node) >= plan.pattern().degree(patternNode)
                && candidates.isPlace(patternNode, node)
                && (allowed == null || allowed.test(node))
                && (test == null || test.test(node));
    }

    /**
     * Returns whether the pattern's edge between two nodes may lie on the edge of {@link #graph} between their images.
     */
    public boolean edgeFits(int from, int to, int imageOfFrom, int imageOfTo) {
        int kind = plan.pattern().edgeKinds().of(from, to);
        PairPredicate test = candidates.edgeTests[kind];
        return (candidates.arcs[kind] == graph() || candidates.arcs[kind].dart(imageOfFrom, imageOfTo) >= 0)
                && (test == null || test.test(imageOfFrom, imageOfTo));
    }

    /** Returns a test of the images of the nodes that a constraint names. It is not thread-safe. */
    public Predicate<int[]> wideTest(Constraint constraint) {
        Choices.ChoiceCursor cursor = call.evaluation.choices(constraint).cursor();
        int[] nodes = constraint.nodes();
        int[] originals = new int[nodes[nodes.length - 1] + 1];
        return images -> {
            for (int node : nodes) {
                originals[node] = candidates.original.applyAsInt(images[node]);
            }
            return cursor.exist(originals);
        };
    }

    public boolean fitsAny(int node) {
        for (int patternNode = 0; patternNode < plan.size(); patternNode++) {
            if (fits(patternNode, node)) {
                return true;
            }
        }
        return false;
    }

    /** Returns this problem restricted to the nodes that pass a further test. */
    public Problem within(IntPredicate fewer) {
        return new Problem(candidates, plan, Conditions.both(fewer, allowed), ranges, separating, counting, call);
    }

    /** Returns this problem without the requirement that occurrences separate. */
    public Problem withoutSeparation() {
        return new Problem(candidates, plan, allowed, ranges, null, counting, call);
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
