package planar.match.steps;

import planar.match.core.Counting;
import planar.match.core.Rows;
import planar.match.core.Tally;

/** Counts and lists the occurrences of a pattern, each once, on the target's own node numbers. */
interface Finder {
    /** If {@code oneSuffices}, the rows may end after the first. */
    Rows rows(boolean oneSuffices);

    Tally count(Counting counting);
}
