package planar.match.piece;

/**
 * A third way to count, besides the search and the DP, that the caller offers for a piece that is the whole graph. If
 * {@link Handover} prefers it, the piece is given up and the caller runs it.
 */
public interface OtherWay {
    OtherWay NONE = () -> Double.POSITIVE_INFINITY;

    /** The caller has its own way to bring in the DP, such as clustering the graph first. */
    OtherWay INSTEAD_OF_DP = new OtherWay() {
        @Override
        public double cost() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public boolean replacesDp() {
            return true;
        }
    };

    /** Its estimated cost in search steps. */
    double cost();

    /** Whether it is taken wherever the DP might pay, whatever its own cost. */
    default boolean replacesDp() {
        return false;
    }
}
