package planar.pattern;

import planar.pattern.condition.Constraint;

/** One demand on the node where a pattern node lands. Equal conditions are interchangeable under symmetry. */
public sealed interface NodeCondition {
    /** The node has this label. */
    record Label(String name) implements NodeCondition {}

    /** The constraint holds with the node as its node 0. Its links are loops. */
    record Holds(Constraint constraint) implements NodeCondition {}

    /** The node is in one of a query's sets of bound nodes. The sets are numbered from the smallest up. */
    record Bound(int set) implements NodeCondition {}
}
