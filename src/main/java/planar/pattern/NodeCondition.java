package planar.pattern;

import java.util.Set;
import planar.pattern.condition.Constraint;

/**
 * A condition on the graph node that a pattern node is mapped to. A symmetry may exchange two pattern nodes only if
 * their conditions are equal.
 */
public sealed interface NodeCondition {
    /** Returns whether every node meets it. */
    default boolean isMarker() {
        return this instanceof Credited || this instanceof Fixed;
    }

    /** The node has this label. */
    record Label(String name) implements NodeCondition {}

    /** The constraint holds when its node 0 is mapped to this node. It has no other node, so any links are loops. */
    record Holds(Constraint constraint) implements NodeCondition {}

    /**
     * The edge from the graph node {@code hub} to this node meets the conditions in {@code edge}. If that set is empty,
     * the two nodes must not be adjacent.
     */
    record Beside(int hub, Set<RelationshipCondition> edge) implements NodeCondition {}

    /**
     * A marker that every node meets. It identifies the pattern node whose images are counted, and as a condition it
     * stays with that node when patterns are glued together or renumbered.
     */
    record Credited() implements NodeCondition {}

    /** A marker that every node meets. No two nodes have the same, so no symmetry moves a node that has one. */
    record Fixed(int number) implements NodeCondition {}

    /** The node is in one of a query's sets of bound nodes. The sets are numbered from the smallest up. */
    record Bound(int set) implements NodeCondition {}
}
