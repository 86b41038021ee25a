package planar.match;

/**
 * The work that a call has done.
 *
 * @param exact false if a sampled cover may have missed an occurrence
 * @param piecesSearched pieces that the search finished alone
 * @param piecesSolvedByDp pieces that went to the DP, from the start or from the search
 * @param maxWidth of the tree decompositions that the DP ran on
 * @param states table entries that the DP made
 * @param rounds repetitions of the cover
 * @param depth the longest chain of dependent DP steps
 * @param searchSteps candidates that the search looked at
 */
public record Stats(
        boolean exact,
        long clusters,
        long pieces,
        long piecesSearched,
        long piecesSolvedByDp,
        long maxWidth,
        long states,
        long rounds,
        long depth,
        long searchSteps) {
    public static final Stats NONE = new Stats(true, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    /** The work of this call and then another. */
    public Stats plus(Stats other) {
        return new Stats(
                exact && other.exact,
                clusters + other.clusters,
                pieces + other.pieces,
                piecesSearched + other.piecesSearched,
                piecesSolvedByDp + other.piecesSolvedByDp,
                Math.max(maxWidth, other.maxWidth),
                states + other.states,
                rounds + other.rounds,
                Math.max(depth, other.depth),
                searchSteps + other.searchSteps);
    }
}
