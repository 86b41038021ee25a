package planar.catalog;

/** What a projection does when its name is taken. */
public enum IfExists {
    FAIL,
    KEEP,
    REPLACE
}
