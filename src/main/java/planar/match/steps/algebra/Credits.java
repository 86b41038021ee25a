package planar.match.steps.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import planar.match.core.Tally;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Job;

/**
 * Counts by node through formulas that only know mappings. One pattern node is marked, and mappings are counted by the
 * image of that node, which stays meaningful when patterns are glued or cut. Summing over the credited nodes and
 * dividing by the symmetries gives each graph node its occurrences.
 */
final class Credits {
    private static final NodeCondition MARK = new NodeCondition.Credited();

    private Credits() {}

    /**
     * Counts a pattern's occurrences. {@code mappings} counts its mappings, by the image of its marked node if it has
     * one.
     */
    static Tally count(
            Pattern pattern, Symmetries symmetries, int[] credited, Function<Pattern, Tally> mappings, Job job) {
        if (credited.length == 0) {
            return Tally.of(mappings.apply(pattern).total().divide(symmetries.count()), job);
        }
        int[] classes = symmetries.classes();
        Tally sum = new Tally(job);
        for (int node : credited) {
            long alike = Arrays.stream(classes).filter(lowest -> lowest == node).count();
            if (alike > 0) {
                sum.absorb(
                        mappings.apply(marking(pattern, node)), BigInteger.valueOf(alike), IntUnaryOperator.identity());
            }
        }
        Tally occurrences = new Tally(job);
        for (int node : sum.nodes()) {
            job.tick();
            occurrences.credit(node, sum.of(node).divide(symmetries.count()));
        }
        sum.discard();
        return occurrences;
    }

    static Pattern marking(Pattern pattern, int node) {
        return pattern.toBuilder().require(node, MARK).build();
    }

    /** Returns the marked node, or an empty array. */
    static int[] marked(Pattern pattern) {
        return IntStream.range(0, pattern.size())
                .filter(node -> pattern.conditions(node).contains(MARK))
                .toArray();
    }

    static Pattern unmarked(Pattern pattern) {
        int[] marked = marked(pattern);
        return marked.length == 0
                ? pattern
                : pattern.toBuilder().drop(marked[0], MARK).build();
    }
}
