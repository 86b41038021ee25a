package planar.pattern;

import java.util.Set;

/** What a query can ask beyond its pattern. */
public enum Option {
    /** Nodes that the pattern does not join must not be adjacent. */
    INDUCED,
    /** Where the pattern joins two nodes only by arrows in one direction, no relationship may point the other way. */
    LONE_ARROWS,
    /** Mappings that differ only by a symmetry of the pattern are counted separately. */
    MAPPINGS,
    /** Occurrences that cover the same nodes, pairs and arrows count as one. */
    DISTINCT,
    /** Each way to choose distinct relationships for the pattern's links counts as an occurrence of its own. */
    EACH_RELATIONSHIP,
    /** No relationship serves two links, but the choice of them makes no further occurrences. */
    RELATIONSHIPS_APART,
    /** An occurrence lies in one component of the graph, and separates if it splits that one. */
    SAME_COMPONENT;

    static boolean keepsRelationshipsApart(Set<Option> options) {
        return options.contains(EACH_RELATIONSHIP) || options.contains(RELATIONSHIPS_APART);
    }
}
