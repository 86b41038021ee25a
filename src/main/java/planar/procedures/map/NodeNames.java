package planar.procedures.map;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import planar.procedures.call.ProcedureCall;
import planar.runtime.Spelling;

/** Names a node in an error: enough for a reader to know it, and its element id for a query to find it. */
final class NodeNames {
    private static final int MAX_PROPERTIES = 3;

    private NodeNames() {}

    static String of(ProcedureCall.Opened opened, int number) {
        return of(opened.entities().node(number));
    }

    static String of(Node node) {
        StringBuilder labels = new StringBuilder();
        for (Label label : node.getLabels()) {
            labels.append(':').append(label.name());
        }
        // Names and codes are strings or integers, and strings say more.
        String properties = node.getAllProperties().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof String || entry.getValue() instanceof Long)
                .sorted(Comparator.comparing((Map.Entry<String, Object> entry) -> entry.getValue() instanceof Long)
                        .thenComparing(Map.Entry::getKey))
                .limit(MAX_PROPERTIES)
                .map(entry -> entry.getKey() + ": "
                        + (entry.getValue() instanceof String text ? Spelling.quote(text) : entry.getValue()))
                .collect(Collectors.joining(", "));
        String pattern = (labels + (properties.isEmpty() ? "" : " {" + properties + "}")).strip();
        return "the node (%s) with element id '%s'".formatted(pattern, node.getElementId());
    }
}
