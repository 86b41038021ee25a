package planar.procedures.call;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.catalog.IfExists;
import planar.catalog.OnChange;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.projection.Selection;

/** Declares and checks the arguments and config keys that say what to project. */
public final class GraphArguments {
    public static final String GRAPH =
            "The name of a projected graph, or a map {nodeLabels, relationshipTypes} to project "
                    + "for this call alone.";
    public static final String NAME = "The graph's name in the catalog.";
    public static final String LABELS = "A label, a list of labels, or '*' for all nodes.";
    public static final String TYPES = "A relationship type, a list of types, or '*' for all.";

    public static final ConfigKey<Set<String>> NODE_PROPERTIES =
            properties("nodeProperties", "lists the node properties to project");
    public static final ConfigKey<Set<String>> RELATIONSHIP_PROPERTIES =
            properties("relationshipProperties", "lists the relationship properties to project");
    public static final ConfigKey<IfExists> IF_EXISTS =
            ConfigKey.choice("ifExists", IfExists.FAIL, "says what to do if the name is taken");
    public static final ConfigKey<OnChange> ON_CHANGE =
            ConfigKey.choice("onChange", OnChange.IGNORE, "says what a call does if the graph is stale");
    public static final List<ConfigKey<?>> KEYS =
            List.of(NODE_PROPERTIES, RELATIONSHIP_PROPERTIES, IF_EXISTS, ON_CHANGE, Config.CONCURRENCY);
    public static final String CONFIG =
            "Keys: nodeProperties, relationshipProperties, ifExists, onChange, concurrency.";

    // The keys of a map as `graph`, which are also arguments of planar.graph.project.
    static final ConfigKey<Set<String>> NODE_LABELS =
            tokens("nodeLabels", "selects the nodes with any of these labels");
    static final ConfigKey<Set<String>> RELATIONSHIP_TYPES =
            tokens("relationshipTypes", "selects the relationships of these types between selected nodes");

    private static final int MAX_NAME_LENGTH = 256;

    private GraphArguments() {}

    public static String name(@Nullable String name) {
        if (name == null || name.isBlank() || name.length() > MAX_NAME_LENGTH) {
            throw Config.wrong("graphName", "a name of 1 to " + MAX_NAME_LENGTH + " characters, not all blank", name);
        }
        return name;
    }

    public static Contents contents(Caller caller, Config config) {
        Contents contents = new Contents(
                true, config.get(NODE_PROPERTIES, Set.of()), config.get(RELATIONSHIP_PROPERTIES, Set.of()));
        Selection.requireKnownProperties(caller.transaction, contents);
        return contents;
    }

    static Selection selection(Caller caller, Map<?, ?> graph) {
        Config map = new Config(graph, List.of(NODE_LABELS, RELATIONSHIP_TYPES));
        return new Selection(caller.transaction, map.get(NODE_LABELS), map.get(RELATIONSHIP_TYPES));
    }

    public static Recipe recipe(Caller caller, @Nullable Object labels, @Nullable Object types, Config config) {
        return new Recipe(NODE_LABELS.read(labels), RELATIONSHIP_TYPES.read(types), contents(caller, config));
    }

    public static ConfigKey<Set<String>> properties(String name, String meaning) {
        return new ConfigKey<>(name, "a property key or a list of them", null, meaning, GraphArguments::names);
    }

    private static ConfigKey<Set<String>> tokens(String name, String meaning) {
        String takes = "a string, a non-empty list of strings, or '*'";
        return new ConfigKey<>(name, takes, Set.of(Selection.ALL), meaning, (key, value) -> {
            Set<String> tokens = names(key, value);
            return tokens.isEmpty() ? null : tokens;
        });
    }

    private static Set<String> names(ConfigKey<?> key, Object value) {
        GdsHints.refuseProjectionMap(key.name(), value);
        return new HashSet<>(key.items(value, String.class));
    }
}
