package planar.projection;

import java.util.HashSet;
import java.util.Set;

/** What a projection reads besides its nodes and relationships. */
public record Contents(boolean labels, Set<String> nodeProperties, Set<String> relationshipProperties) {
    /** No labels and no properties, which is enough for queries about the structure alone. */
    public static final Contents SHAPE = new Contents(false, Set.of(), Set.of());

    public static Contents ofNodes(Set<String> properties) {
        return new Contents(false, properties, Set.of());
    }

    public static Contents ofRelationships(Set<String> properties) {
        return new Contents(false, Set.of(), properties);
    }

    /** Returns the union of the two. */
    public Contents and(Contents other) {
        return new Contents(
                labels || other.labels,
                union(nodeProperties, other.nodeProperties),
                union(relationshipProperties, other.relationshipProperties));
    }

    private static Set<String> union(Set<String> some, Set<String> more) {
        Set<String> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }

    public boolean readsNodes() {
        return labels || !nodeProperties.isEmpty();
    }
}
