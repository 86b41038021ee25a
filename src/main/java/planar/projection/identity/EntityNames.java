package planar.projection.identity;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.runtime.Spelling;

/** Names a node or relationship in an error: enough for a reader to know it, and its element id for a query. */
public final class EntityNames {
    private static final int MAX_PROPERTIES = 3;

    private EntityNames() {}

    public static String of(Entity entity) {
        String kind = entity instanceof Node ? "node" : "relationship";
        try {
            return "the %s %s with element id '%s'".formatted(kind, pattern(entity), entity.getElementId());
        } catch (NotFoundException deleted) {
            return "the deleted %s with element id '%s'".formatted(kind, entity.getElementId());
        }
    }

    private static String pattern(Entity entity) {
        if (entity instanceof Relationship relationship) {
            return "[:" + relationship.getType().name() + properties(entity) + "]";
        }
        StringBuilder labels = new StringBuilder();
        for (Label label : ((Node) entity).getLabels()) {
            labels.append(':').append(label.name());
        }
        return "(" + (labels + properties(entity)).strip() + ")";
    }

    /** Formats a few properties that may identify the entity: strings first, as they say more, then integers. */
    private static String properties(Entity entity) {
        String properties = entity.getAllProperties().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof String || entry.getValue() instanceof Long)
                .sorted(Comparator.comparing((Map.Entry<String, Object> entry) -> entry.getValue() instanceof Long)
                        .thenComparing(Map.Entry::getKey))
                .limit(MAX_PROPERTIES)
                .map(entry -> entry.getKey() + ": "
                        + (entry.getValue() instanceof String text ? Spelling.quote(text) : entry.getValue()))
                .collect(Collectors.joining(", "));
        return properties.isEmpty() ? "" : " {" + properties + "}";
    }
}
