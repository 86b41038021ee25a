package planar.match.search;

import java.util.function.Predicate;
import planar.match.core.Problem;
import planar.pattern.condition.Constraint;

/**
 * The test of a wide constraint, or of the part of it that an earlier level settles. A part only prunes, since the
 * whole is tested later. So a part that keeps passing, as it does where {@link RangePruner} has done its work, is run
 * ever less often. Not thread-safe.
 */
final class Check {
    static final int STEPS_PER_TERM = 20;

    /** After a run of passes, a part skips one candidate for every so many of them. */
    private static final int PASSES_PER_SKIP = 2;

    private static final int MAX_SKIPS = 64;

    private final Predicate<int[]> test;
    private final int steps;
    private final boolean isPart;
    private int passes;
    private int skips;

    /** A constraint on levels, and whether it is only a part of one that a later level completes. */
    record Due(Constraint constraint, boolean isPart) {}

    Check(Due due, Problem problem) {
        test = problem.wideTest(due.constraint);
        steps = STEPS_PER_TERM * due.constraint.terms().size();
        isPart = due.isPart && problem.ranges() != null;
    }

    boolean passes(PartialMapping mapping) {
        if (skips > 0) {
            skips--;
            return true;
        }
        mapping.steps += steps;
        boolean holds = test.test(mapping.image);
        passes = holds && isPart ? Math.min(passes + 1, PASSES_PER_SKIP * MAX_SKIPS) : 0;
        skips = passes / PASSES_PER_SKIP;
        return holds;
    }
}
