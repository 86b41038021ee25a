package planar.pattern;

import java.util.Set;
import planar.pattern.condition.Constraint;

/** One demand on the node where a pattern node lands. Equal conditions are interchangeable under symmetry. */
public sealed interface NodeCondition {
    /** The node has this label. */
    record Label(String name) implements NodeCondition {}

    /** The constraint holds with the node as its node 0. Its links are loops. */
    record Holds(Constraint constraint) implements NodeCondition {}

    /** The edge from a graph node to this one meets these conditions; with none, there is no such edge. */
    record Beside(int hub, Set<RelationshipCondition> edge) implements NodeCondition {}

    /** Every node meets it. It marks the pattern node whose images are counted, through gluing and renumbering. */
    record Credited() implements NodeCondition {}

    /** The node is in one of a query's sets of bound nodes. The sets are numbered from the smallest up. */
    record Bound(int set) implements NodeCondition {}
}
