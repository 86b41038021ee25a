package planar.match.core;

/** What an occurrence must tell. */
public enum RowDetail {
    NODES,
    /** The nodes, and the relationship that serves each of the pattern's. */
    RELATIONSHIPS
}
