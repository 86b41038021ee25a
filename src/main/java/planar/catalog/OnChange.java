package planar.catalog;

/** What a call does with a stale graph. */
public enum OnChange {
    IGNORE,
    FAIL,
    REFRESH
}
