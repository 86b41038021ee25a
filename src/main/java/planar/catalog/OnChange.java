package planar.catalog;

/** What a call does with a stale graph. */
public enum OnChange {
    IGNORE,
    FAIL,
    REFRESH;

    /** Whether a call may be answered from a stale graph. Only then must the graph be able to recognise its nodes. */
    public boolean allowsStale() {
        return this == IGNORE;
    }
}
