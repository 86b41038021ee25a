package planar.match.core;

/** Rows whose search can be run a little at a time, so that two searches can take turns. */
public interface PacedRows extends Rows {
    /** Searches for about this many more steps, and returns whether {@link #next} can then answer at once. */
    boolean isReadyWithin(long steps);
}
