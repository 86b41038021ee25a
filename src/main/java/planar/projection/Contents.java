package planar.projection;

import java.util.Set;

/** What a projection reads besides its nodes and relationships. */
public record Contents(boolean labels, Set<String> nodeProperties, Set<String> relationshipProperties) {
    /** Enough for questions about the shape alone. */
    public static final Contents SHAPE = new Contents(false, Set.of(), Set.of());

    boolean readsNodes() {
        return labels || !nodeProperties.isEmpty();
    }
}
