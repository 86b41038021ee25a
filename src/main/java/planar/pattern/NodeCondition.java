package planar.pattern;

/** One demand on the node where a pattern node lands. Equal conditions are interchangeable under symmetry. */
public sealed interface NodeCondition {
    /** The node has this label. */
    record Label(String name) implements NodeCondition {}

    /** The node has this property. Values that Cypher holds equal must be {@code equals} here. */
    record Property(String key, Object value) implements NodeCondition {}

    /** The node has a self-loop that meets the condition, whose direction is always {@code ANY}. */
    record Loop(RelationshipCondition relationship) implements NodeCondition {}

    /** The node is in one of a query's sets of bound nodes. The sets are numbered from the smallest up. */
    record Bound(int set) implements NodeCondition {}
}
