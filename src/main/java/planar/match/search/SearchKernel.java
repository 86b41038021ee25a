package planar.match.search;

/** How far a search can count without placing nodes. The planner chooses one for each count. */
public enum SearchKernel {
    /** It places every node, as a listing must. */
    PLACE_ALL,
    /** It counts the last nodes by formula; see {@link LeafCounter}. Each occurrence must count as one. */
    LEAVES,
    /** See {@link WedgeCounter}. The problem must be plain. */
    WEDGES,
    /** See {@link CycleCounter}. The problem must be plain, and an anchor that it declines is counted by its leaves. */
    HALF_CYCLES;

    public boolean meetsHalfway() {
        return this == WEDGES || this == HALF_CYCLES;
    }
}
