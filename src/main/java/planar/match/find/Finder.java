package planar.match.find;

import planar.match.plan.Counting;
import planar.match.plan.Rows;
import planar.match.plan.Tally;

/** Counts and lists the occurrences of a pattern, each once, on the target's own node numbers. */
interface Finder {
    /** If {@code oneSuffices}, the rows may end after the first. */
    Rows rows(boolean oneSuffices);

    Tally count(Counting counting);
}
