package planar.match.search;

import planar.match.core.Tally;

/**
 * Counts a pattern of paths between the anchor and a far side by letting them meet there, so the search goes only half
 * as deep. It is for patterns without conditions. For one thread.
 */
interface HalfwayCounter {
    int DECLINED = -1;

    /**
     * Adds the occurrences of one anchor and returns the steps taken, or adds nothing and returns {@link #DECLINED}.
     * {@code marks} is all zero before and after.
     */
    long count(int anchor, int[] marks, Tally tally);
}
