package planar.match.search;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.Hubs;
import planar.graph.NodeSet;
import planar.match.core.Candidates;
import planar.match.core.PatternPlan;
import planar.match.core.Problem;
import planar.match.core.Tally;

/**
 * Counts the last two or three levels in one double loop. They are a <em>stem</em>, a leaf adjacent to it, and perhaps
 * a <em>loose</em> leaf, which is adjacent only to earlier nodes. The stem is never placed, and the loose leaf's
 * candidates, which do not depend on it, are found once. Not thread-safe.
 */
final class Tail {
    /** The mark bit of the loose leaf's candidates. It is the sign bit, which no level uses. */
    private static final int LOOSE = Integer.MIN_VALUE;

    private final Shape shape;
    private final Level leaf;
    private final PartialMapping mapping;
    private final int[] offsets;
    private final int[] targets;
    private final boolean hasHubs;
    /** A bit for each of the leaf's places, or null if it may land anywhere. */
    private final long @Nullable [] fits;

    /** The levels of the three nodes. Without a loose leaf, {@code loose} is {@link Level#NONE}. */
    record Shape(int stem, int leaf, int loose) {
        static @Nullable Shape of(Level[] levels, int[] leafGroups, PatternPlan plan) {
            int last = levels.length - 1;
            if (leafGroups[0] > last || leafGroups[leafGroups.length - 2] != last) {
                return null;
            }
            // The order places a node that closes a cycle early, so the loose leaf may come before the stem too.
            return Stream.of(
                            new Shape(last - 2, last - 1, last),
                            new Shape(last - 2, last, last - 1),
                            new Shape(last - 1, last, last - 2),
                            new Shape(last - 1, last, Level.NONE))
                    .filter(shape -> shape.stem > 0 && shape.loose != 0 && shape.fits(levels, plan))
                    .findFirst()
                    .orElse(null);
        }

        int start() {
            return loose == Level.NONE ? stem : Math.min(stem, loose);
        }

        private boolean fits(Level[] levels, PatternPlan plan) {
            if (levels[leaf].parent != stem
                    || IntStream.range(start(), levels.length)
                            .anyMatch(level -> plan.pattern().isConstrained(levels[level].node))) {
                return false;
            }
            return loose == Level.NONE
                    || (!plan.induced()
                            && levels[loose].joined.length == plan.pattern().degree(levels[loose].node)
                            && levels[loose].parent < start()
                            && levels[loose].above < start()
                            && levels[stem].above != loose
                            && levels[leaf].above != loose);
        }
    }

    private Tail(Shape shape, Level leaf, PartialMapping mapping, Candidates candidates, long @Nullable [] fits) {
        this.shape = shape;
        this.leaf = leaf;
        this.mapping = mapping;
        this.fits = fits;
        Arcs arcs = candidates.arcs[leaf.kinds[leaf.kinds.length - 1]];
        offsets = arcs.offsets();
        targets = arcs.targets();
        hasHubs = candidates.maxDegree() > Hubs.LOOKUP_DEGREE;
    }

    /** Returns null if the pattern has no tail, or its leaf has tests that the loop cannot make. */
    static @Nullable Tail of(SearchPlan plan, Problem problem, PartialMapping mapping) {
        Shape shape = plan.tail;
        if (shape == null) {
            return null;
        }
        Level leaf = plan.levels[shape.leaf()];
        NodeSet places = problem.candidates().places[leaf.node];
        return leaf.marked
                        && mapping.hasPlainEdges(leaf)
                        && problem.nodeTest(leaf.node) == null
                        && (places == null || places.bits() != null)
                ? new Tail(shape, leaf, mapping, problem.candidates(), places == null ? null : places.bits())
                : null;
    }

    /** Adds the ways to place the tail, or returns false if it does not start at this level or meets a hub. */
    boolean tryCount(int level, Tally tally) {
        if (level != shape.start()
                || (leaf.mask & mapping.leftOut & ~Level.FAR) != 0
                || (hasHubs && (startsAtHub(shape.stem()) || startsAtHub(shape.loose())))) {
            return false;
        }
        int loose = shape.loose() == Level.NONE ? 1 : mapping.findCandidates(shape.loose());
        int stems = loose == 0 ? 0 : mapping.findCandidates(shape.stem());
        int[] found = mapping.candidates[shape.stem()];
        int darts = 0;
        for (int i = 0; i < stems; i++) {
            int degree = offsets[found[i] + 1] - offsets[found[i]];
            if (degree > Hubs.LOOKUP_DEGREE) {
                return false;
            }
            darts += degree;
        }
        mapping.steps += darts;
        if (stems > 0) {
            flipLoose(loose);
            tally.add(count(found, stems, loose));
            flipLoose(loose);
        }
        return true;
    }

    private boolean startsAtHub(int level) {
        return level != Level.NONE && mapping.sourceDegree(level) > Hubs.LOOKUP_DEGREE;
    }

    private void flipLoose(int count) {
        for (int i = 0; shape.loose() != Level.NONE && i < count; i++) {
            mapping.marks[mapping.candidates[shape.loose()][i]] ^= LOOSE;
        }
    }

    /** Sums, over each placement of stem and leaf, the loose leaf's candidates other than those two nodes. */
    private long count(int[] stems, int count, int loose) {
        int[] marks = mapping.marks;
        long[] fit = fits;
        int mask = leaf.mask & ~mapping.leftOut;
        int want = leaf.want & mask;
        boolean aboveStem = leaf.above == shape.stem();
        int fixedFloor = leaf.above == Level.NONE ? Level.NO_FLOOR : mapping.image[leaf.above];
        long ways = 0;
        for (int i = 0; i != count; i++) {
            int stem = stems[i];
            int floor = aboveStem ? stem : fixedFloor;
            int others = loose + (marks[stem] >> 31);
            for (int dart = offsets[stem], end = offsets[stem + 1]; dart != end; dart++) {
                int node = targets[dart];
                int mark = marks[node];
                int passes = ((((mark & mask) ^ want) - 1) & (floor - node)) >> 31;
                ways += (others + (mark >> 31))
                        & (fit == null ? passes : passes & -((int) (fit[node >>> 6] >>> node) & 1));
            }
        }
        return ways;
    }
}
