package planar.procedures.call;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** Error messages that tell users of the Graph Data Science library (GDS) what to write instead of its options. */
final class GdsHints {
    private static final String DIRECTIONS = " Leave it out: a graph keeps its directions, and each call says whether "
            + "they count, as (a)--(b) and (a)-->(b) do.";
    private static final int NAMES_SHOWN = 5;

    private GdsHints() {}

    /** Returns advice on an unknown key, with a leading space, or an empty string if it is not a GDS key. */
    static String forKey(String written, List<String> keys) {
        return switch (written.toLowerCase(Locale.ROOT)) {
            case "orientation", "undirectedrelationshiptypes", "inverseindexedrelationshiptypes", "indexinverse" ->
                DIRECTIONS;
            case "aggregation" -> " Leave it out: parallel relationships are kept, and make one edge.";
            case "nodeprojection", "nodelabels" -> selecting("nodeLabels", "labels", keys);
            case "relationshipprojection", "relationshiptypes" -> selecting("relationshipTypes", "types", keys);
            case "nodequery", "relationshipquery" -> " To project a query, use planar.graph.project as an aggregation.";
            case "relationshipweightproperty" -> keys.contains("weight") ? " Write `weight`." : "";
            case "nodeproperties", "relationshipproperties" ->
                " A map as `graph` reads the properties that the call uses, and planar.graph.project takes a list of them.";
            default -> "";
        };
    }

    private static String selecting(String key, String names, List<String> keys) {
        return keys.contains(key)
                ? " Write `%s`, with a list of %s.".formatted(key, names)
                : " Give %s as an argument of planar.graph.project, or in a map as `graph`: {%s: [...]}."
                        .formatted(names, key);
    }

    /** Refuses a GDS projection map, or a list that holds one, and shows the equivalent list of names. */
    static void refuseProjectionMap(String argument, @Nullable Object value) {
        List<?> items =
                value instanceof List<?> list ? list : Stream.ofNullable(value).toList();
        if (items.stream().noneMatch(Map.class::isInstance)) {
            return;
        }
        String names = items.stream()
                .flatMap(GdsHints::names)
                .limit(NAMES_SHOWN)
                .map(name -> Spelling.quote(String.valueOf(name)))
                .collect(Collectors.joining(", ", "[", "]"));
        String rest = switch (argument) {
            case "nodeLabels" -> " Properties go in `config`, as {nodeProperties: [...]}.";
            case "relationshipTypes" ->
                " Properties go in `config`, as {relationshipProperties: [...]}. There is no `orientation`."
                        + DIRECTIONS;
            default -> " There is no `defaultValue`: a missing property is null.";
        };
        throw new PlanarException("`%s` takes a list of names, not a projection map as in GDS. Write %s.%s"
                .formatted(argument, names, rest));
    }

    /** Returns the stored names in a projection map, whose keys may be aliases for them. */
    private static Stream<?> names(@Nullable Object item) {
        if (!(item instanceof Map<?, ?> map)) {
            return Stream.ofNullable(item);
        }
        return map.entrySet().stream().map(entry -> {
            for (String key : List.of("label", "type", "property")) {
                if (entry.getValue() instanceof Map<?, ?> details && details.get(key) instanceof String stored) {
                    return stored;
                }
            }
            return entry.getKey();
        });
    }
}
