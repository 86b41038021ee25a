package planar.match.piece;

/**
 * A third strategy for counting, besides the search and the DP, that the caller offers for a piece that is the whole
 * graph. If {@link Handover} prefers it, the piece is given up and the caller runs it.
 */
public interface Alternative {
    Alternative NONE = () -> Double.POSITIVE_INFINITY;

    /** The caller has its own strategy to bring in the DP, such as clustering the graph first. */
    Alternative INSTEAD_OF_DP = new Alternative() {
        @Override
        public double cost() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public boolean replacesDp() {
            return true;
        }
    };

    /** Returns the estimated cost in search steps. */
    double cost();

    /** Returns whether this is chosen wherever the DP might be cheaper than the search, whatever its own cost. */
    default boolean replacesDp() {
        return false;
    }
}
