package planar.match.search;

/** How far a search can count without placing nodes. The planner chooses one for each count. */
public enum SearchKernel {
    /** It places every node, as a listing must. */
    PLACE_ALL,
    /** It counts the last nodes by formula; see {@link LeafCounter}. Each occurrence must count as one. */
    LEAVES,
    /** It uses a {@link WedgeCounter}, which needs {@link planar.match.core.Problem#isPlain}. */
    WEDGES,
    /**
     * It uses a {@link CycleCounter}, which needs a plain problem too. Anchors that it declines get {@link #LEAVES}.
     */
    HALF_CYCLES;

    public boolean meetsHalfway() {
        return this == WEDGES || this == HALF_CYCLES;
    }
}
