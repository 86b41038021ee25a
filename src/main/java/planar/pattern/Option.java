package planar.pattern;

/** What a query can ask beyond its pattern. */
public enum Option {
    /** Nodes that the pattern does not join must not be adjacent. */
    INDUCED,
    /** No relationship may point against a lone arrow. */
    LONE_ARROWS,
    /** Mappings that differ by a symmetry each count. */
    MAPPINGS,
    /** Occurrences on the same nodes, pairs and arrows are one. */
    DISTINCT,
    /** Each choice of distinct relationships counts. */
    EACH_RELATIONSHIP
}
