package planar.match.core;

/** The numbers that a call keeps of its work. */
public enum Measure {
    CLUSTERS("clusters"),
    PIECES("pieces"),
    /** Pieces that the search finished alone. */
    PIECES_SEARCHED("piecesSearched"),
    /** Pieces that went to the DP, from the start or from the search. */
    PIECES_SOLVED_BY_DP("piecesSolvedByDp"),
    /** The greatest width of the tree decompositions that the DP ran on. */
    MAX_WIDTH("maxWidth"),
    /** Table entries that the DP made. */
    STATES("states"),
    /** Repetitions of the cover. */
    ROUNDS("rounds"),
    /** The longest chain of dependent DP steps. */
    DEPTH("depth"),
    /** Candidates that the search looked at. */
    SEARCH_STEPS("searchSteps"),
    /** Nodes and pairs that the reduction looked at. */
    REDUCTION_STEPS("reductionSteps"),
    /** Pieces that were decomposed, for the DP or to tell whether it would pay. */
    PIECES_DECOMPOSED("piecesDecomposed");

    /** The measure's key in {@code stats}. */
    public final String key;

    Measure(String key) {
        this.key = key;
    }

    /** Returns the measure of two pieces of work together. */
    public long combine(long a, long b) {
        return this == MAX_WIDTH || this == DEPTH ? Math.max(a, b) : a + b;
    }
}
