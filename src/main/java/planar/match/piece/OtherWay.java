package planar.match.piece;

/** A way to count that the caller has beside the two solvers, for a piece that is the whole graph. */
public interface OtherWay {
    OtherWay NONE = () -> Double.POSITIVE_INFINITY;

    /** The caller would rather cluster the graph first than have the DP take it whole. */
    OtherWay CLUSTERS = new OtherWay() {
        @Override
        public double cost() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public boolean replacesDp() {
            return true;
        }
    };

    /** In search steps. */
    double cost();

    default boolean replacesDp() {
        return false;
    }
}
