package planar.projection;

import java.util.Set;

/** What a projection reads besides its nodes and relationships. */
public record Contents(boolean labels, Set<String> nodeProperties, Set<String> relationshipProperties) {
    /** Enough for questions about the shape alone. */
    public static final Contents SHAPE = new Contents(false, Set.of(), Set.of());

    public static Contents ofNodes(Set<String> properties) {
        return new Contents(false, properties, Set.of());
    }

    public static Contents ofRelationships(Set<String> properties) {
        return new Contents(false, Set.of(), properties);
    }

    boolean readsNodes() {
        return labels || !nodeProperties.isEmpty();
    }
}
