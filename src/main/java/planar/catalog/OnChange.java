package planar.catalog;

/** What a call does with a stale graph. */
public enum OnChange {
    IGNORE,
    FAIL,
    REFRESH;

    /** Tests whether a call may use a stale graph. Only then must the graph be able to recognise its nodes. */
    public boolean allowsStale() {
        return this == IGNORE;
    }
}
