package planar.connectivity.network;

/** The minimal cuts of one {@link WeightedBlock} that have at least {@link #LEAST_SIZE} nodes or lines. */
public interface BlockCuts {
    /** Smaller cuts have listings of their own, which take near-linear time on any graph. */
    int LEAST_SIZE = 3;

    /** Writes the next cut and its parts to {@code split}, in the block's numbers. Returns false after the last. */
    boolean next(Split split);
}
