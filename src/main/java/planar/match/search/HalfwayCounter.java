package planar.match.search;

import planar.match.core.Tally;

/**
 * Counts a pattern that consists of paths from the anchor to an opposite node or edge. It finds the paths separately
 * and combines those that meet, so it goes only half as deep as backtracking. It ignores conditions, so the pattern
 * must have none. Not thread-safe.
 */
interface HalfwayCounter {
    int DECLINED = -1;

    /**
     * Adds the occurrences of one anchor and returns the steps taken, or adds nothing and returns {@link #DECLINED}.
     * {@code marks} is all zero before and after.
     */
    long count(int anchor, int[] marks, Tally tally);
}
