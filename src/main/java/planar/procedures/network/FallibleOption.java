package planar.procedures.network;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.neo4j.graphdb.Entity;
import planar.connectivity.network.Fallible;
import planar.match.EntitySet;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.projection.Contents;
import planar.projection.Selection;
import planar.projection.identity.GivenEntities;
import planar.runtime.PlanarException;

/** The key {@code canFail}: the nodes and relationships that have one of some labels and types, or that are listed. */
record FallibleOption(List<String> labels, List<String> types, GivenEntities listed) {
    static final FallibleOption RELATIONSHIPS =
            new FallibleOption(List.of(), List.of(Selection.ALL), GivenEntities.NONE);

    private static final String NAME = "canFail";
    private static final ConfigKey<List<String>> LABELS = names("nodeLabels", "selects the nodes that can fail");
    private static final ConfigKey<List<String>> TYPES =
            names("relationshipTypes", "selects the relationships that can fail");

    private static ConfigKey<List<String>> names(String name, String meaning) {
        return new ConfigKey<>(
                name,
                "a string, a list of strings, or '*'",
                null,
                meaning,
                (key, value) -> key.items(value, String.class));
    }

    static FallibleOption parse(ConfigKey<?> key, Object value) {
        if (value instanceof Map<?, ?> map) {
            Config selected = new Config(map, List.of(LABELS, TYPES));
            return new FallibleOption(
                    selected.get(LABELS, List.of()), selected.get(TYPES, List.of()), GivenEntities.NONE);
        }
        return new FallibleOption(List.of(), List.of(), GivenEntities.of(key.items(value, Entity.class)));
    }

    static FallibleOption read(Config options) {
        return options.get(NetworkKeys.CAN_FAIL, RELATIONSHIPS);
    }

    Contents contents() {
        return new Contents(labels.stream().anyMatch(label -> !label.equals(Selection.ALL)), Set.of(), Set.of());
    }

    Fallible fallible(OpenedNetwork network) {
        boolean[] nodes = network.arena.booleans(network.lines.graph().nodeCount());
        for (String label : labels) {
            IntPredicate hasLabel = network.call.labelTest(network.opened, NAME, label);
            for (int node = 0; node < nodes.length; node++) {
                network.call.job().tickAt(node);
                nodes[node] |= hasLabel.test(node);
            }
        }
        EntitySet found = listedIn(network);
        for (int node : found.nodes()) {
            nodes[node] = true;
        }
        if (!types.isEmpty()) {
            return new Fallible(node -> nodes[node], network.call.typeTest(network.opened, Set.copyOf(types)));
        }
        boolean[] rows = network.arena.booleans(network.lines.rowCount());
        for (int row : found.rows()) {
            rows[row] = true;
        }
        return new Fallible(node -> nodes[node], row -> rows[row]);
    }

    /**
     * Passes over what is not in the graph, so that one list of all valves serves whichever {@code without} has shut. If
     * that leaves nothing, an empty answer would suggest that the network is safe.
     */
    private EntitySet listedIn(OpenedNetwork network) {
        EntitySet found = network.entities.numbers(listed);
        if (found.isEmpty() && !listed.equals(GivenEntities.NONE)) {
            throw new PlanarException(
                    "What `canFail` lists is not in the projected graph. Project a graph that includes it.");
        }
        return found;
    }
}
