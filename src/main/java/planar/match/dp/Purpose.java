package planar.match.dp;

/** What a pass of the DP is for, which decides what it does with symmetric and with finished matches. */
enum Purpose {
    /**
     * Counts or decides. Every mapping counts, and states that a symmetry maps to each other are one entry with the sum
     * of their values.
     */
    SUM,
    /**
     * Lists one mapping of each occurrence. Symmetry is broken by the order of forgetting: each node of the symmetries'
     * base must be forgotten before the rest of its orbit.
     */
    LIST,
    /** As {@link #LIST}, but finished matches stay in the table, for the shortcut schedule to carry to the root. */
    CARRY,
    /** As {@link #CARRY}, but equal states are not merged, so each entry is one edge of the {@link MatchGraph}. */
    TRACE;

    boolean breaksSymmetry() {
        return this != SUM;
    }

    boolean takesFinishedOut() {
        return this == SUM || this == LIST;
    }
}
