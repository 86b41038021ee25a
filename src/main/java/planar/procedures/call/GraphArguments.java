package planar.procedures.call;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.catalog.IfExists;
import planar.catalog.OnChange;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.projection.Selection;

/** Checks the arguments that say what to project. */
public final class GraphArguments {
    public static final String GRAPH =
            "The name of a projected graph, or a map {nodeLabels, relationshipTypes} to project "
                    + "for this call alone.";
    public static final String NAME = "The graph's name in the catalog.";
    public static final String LABELS = "A label, a list of labels, or '*' for all nodes.";
    public static final String TYPES = "A relationship type, a list of types, or '*' for all.";
    public static final String CONFIG =
            "Any of nodeProperties, relationshipProperties, ifExists, onChange, concurrency.";

    private static final int MAX_NAME_LENGTH = 256;
    private static final List<String> CONFIG_KEYS =
            List.of("nodeProperties", "relationshipProperties", "ifExists", "onChange", Config.CONCURRENCY);
    private static final List<String> MAP_KEYS = List.of("nodeLabels", "relationshipTypes");

    private GraphArguments() {}

    public static String name(@Nullable String name) {
        if (name == null || name.isBlank() || name.length() > MAX_NAME_LENGTH) {
            throw Config.wrong("graphName", "a name of 1 to " + MAX_NAME_LENGTH + " characters, not all blank", name);
        }
        return name;
    }

    public static Config config(@Nullable Map<String, Object> given) {
        return new Config(given, CONFIG_KEYS);
    }

    public static IfExists ifExists(Config config) {
        return config.choice("ifExists", IfExists.FAIL);
    }

    public static OnChange onChange(Config config) {
        return config.choice("onChange", OnChange.IGNORE);
    }

    public static Contents contents(Caller caller, Config config) {
        Contents contents = new Contents(true, keys(config, "nodeProperties"), keys(config, "relationshipProperties"));
        Selection.requireKnownProperties(caller.transaction, contents);
        return contents;
    }

    private static Set<String> keys(Config config, String key) {
        Object value = config.get(key);
        GdsHints.refuseProjectionMap(key, value);
        return value == null ? Set.of() : Config.names(key, "a property key or a list of them", value);
    }

    static Selection selection(Caller caller, Map<?, ?> graph) {
        Config map = new Config(graph, MAP_KEYS);
        return new Selection(
                caller.transaction,
                tokens("nodeLabels", Objects.requireNonNullElse(map.get("nodeLabels"), Selection.ALL)),
                tokens("relationshipTypes", Objects.requireNonNullElse(map.get("relationshipTypes"), Selection.ALL)));
    }

    public static Recipe recipe(Caller caller, @Nullable Object labels, @Nullable Object types, Config config) {
        return new Recipe(tokens("nodeLabels", labels), tokens("relationshipTypes", types), contents(caller, config));
    }

    private static Set<String> tokens(String name, @Nullable Object value) {
        GdsHints.refuseProjectionMap(name, value);
        String takes = "a string, a non-empty list of strings, or '*'";
        Set<String> tokens = Config.names(name, takes, value);
        if (tokens.isEmpty()) {
            throw Config.wrong(name, takes, value);
        }
        return tokens;
    }
}
