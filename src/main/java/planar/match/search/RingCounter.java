package planar.match.search;

import org.jspecify.annotations.Nullable;
import planar.graph.PairPredicate;
import planar.match.core.StepName;

/** Counts the shorter rings that a search passes on its way round the longest. Not thread-safe. */
final class RingCounter {
    /** The first level at which a ring may close. */
    final int firstLevel;

    private final PartialMapping mapping;
    private final @Nullable PairPredicate closes;
    /** Whether a ring and its mirror image are one, of which only that with the lower second node counts. */
    private final boolean mirrored;

    private RingCounter(Search search, SearchPlan plan) {
        firstLevel = plan.shortest - 1;
        mapping = search.mapping;
        closes = search.problem.candidates().edgeTests[plan.mainKind];
        mirrored = plan.levels[plan.levels.length - 1].above == 1;
    }

    static @Nullable Kernel ifSuits(SearchPlan plan) {
        return plan.countsShorterRings()
                ? new Kernel(
                        StepName.RINGS,
                        () -> "One walk counts the rings of " + plan.shortest + " to " + plan.levels.length + " nodes.",
                        false,
                        search -> search.use(new RingCounter(search, plan)))
                : null;
    }

    /** Returns whether a candidate closes a shorter ring, as a node of the last level closes the whole one. */
    boolean closesAt(int node) {
        return (mapping.marks[node] & Level.within(1)) != 0
                && (!mirrored || node > mapping.image[1])
                && (closes == null || closes.test(mapping.image[0], node));
    }
}
