package planar.procedures.match;

import static planar.procedures.call.Config.CONCURRENCY;
import static planar.procedures.call.Config.LIMIT;
import static planar.procedures.call.Config.WITHOUT;
import static planar.procedures.call.Strategies.COVER;
import static planar.procedures.call.Strategies.ENGINE;
import static planar.procedures.call.Strategies.FAILURE_PROBABILITY;
import static planar.procedures.call.Strategies.SCHEDULE;
import static planar.procedures.call.Strategies.SEED;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import planar.match.Goal;
import planar.pattern.condition.CypherValues;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.procedures.call.GraphArguments;
import planar.projection.identity.GivenEntities;

/** The config keys of {@code planar.match.*}, and which procedure takes which. */
final class MatchKeys {
    static final ConfigKey<Object> INDUCED = ConfigKey.flagOr(
            "induced", "directed", "forbids relationships between nodes that the pattern does not join");
    static final ConfigKey<Boolean> MAPPINGS =
            ConfigKey.flag("mappings", "counts the symmetric versions of an occurrence separately");
    static final ConfigKey<Boolean> DISTINCT =
            ConfigKey.flag("distinct", "merges occurrences on the same nodes, edges and directions");
    static final ConfigKey<ParallelMatching> PARALLEL =
            ConfigKey.choice("parallel", ParallelMatching.MERGE, "says how parallel relationships count");
    static final ConfigKey<Map<String, GivenEntities>> BIND = new ConfigKey<>(
            "bind",
            "a map from pattern variables to nodes or relationships",
            null,
            "restricts variables, and the work, to given nodes or relationships",
            MatchKeys::bind);
    static final ConfigKey<GivenEntities> THROUGH =
            ConfigKey.entities("through", "keeps an occurrence only if it holds one of these");
    static final ConfigKey<Map<String, ?>> PARAMS = new ConfigKey<>(
            "params",
            "a map from parameter names to values",
            null,
            "gives the values of the pattern's parameters",
            MatchKeys::map);
    static final ConfigKey<TerminalChoice> SEPARATES = new ConfigKey<>(
            "separates",
            "a list of nodes, a label, or '*'",
            null,
            "keeps an occurrence only if removing its nodes leaves two of these nodes in different components",
            (key, value) -> value instanceof String label
                    ? new TerminalChoice(label, List.of())
                    : new TerminalChoice(null, key.items(value, Node.class)));
    static final ConfigKey<Boolean> SAME_COMPONENT =
            ConfigKey.flag("sameComponent", "treats each component as a graph of its own");
    static final ConfigKey<String> ROLE = new ConfigKey<>(
            "role",
            "the name of a node variable",
            null,
            "counts a node only where it matches this variable, or one symmetric to it",
            MatchKeys::variable);
    static final ConfigKey<Goal> GOAL = ConfigKey.choice("goal", Goal.COUNT, "names the call to explain");
    static final ConfigKey<Boolean> DIRECTED = ConfigKey.flag("directed", "counts the 13 connected triads");

    static final ConfigKey<Boolean> KEEP_LABELS = ConfigKey.flag("labels", true, "keeps the labels of the nodes");
    static final ConfigKey<Boolean> KEEP_TYPES = ConfigKey.flag("types", true, "keeps the types of the relationships");
    static final ConfigKey<Boolean> KEEP_DIRECTIONS =
            ConfigKey.flag("directed", true, "keeps the directions of the relationships");
    static final ConfigKey<Set<String>> KEPT_NODE_PROPERTIES =
            GraphArguments.properties("nodeProperties", "lists the node properties whose values to keep");
    static final ConfigKey<Set<String>> KEPT_RELATIONSHIP_PROPERTIES = GraphArguments.properties(
            "relationshipProperties", "lists the relationship properties whose values to keep");

    static final List<ConfigKey<?>> PATTERN_OF =
            List.of(KEEP_LABELS, KEEP_TYPES, KEEP_DIRECTIONS, KEPT_NODE_PROPERTIES, KEPT_RELATIONSHIP_PROPERTIES);
    static final String PATTERN_OF_TEXT = "Keys: labels, types, directed, nodeProperties, relationshipProperties.";

    static final List<ConfigKey<?>> MATCH = List.of(
            INDUCED,
            MAPPINGS,
            DISTINCT,
            PARALLEL,
            BIND,
            THROUGH,
            WITHOUT,
            PARAMS,
            SEPARATES,
            SAME_COMPONENT,
            LIMIT,
            ENGINE,
            COVER,
            FAILURE_PROBABILITY,
            SCHEDULE,
            SEED,
            CONCURRENCY);
    private static final String SHARED = "Keys: induced, mappings, distinct, parallel, bind, through, without, params, "
            + "separates, sameComponent, limit, engine, cover, failureProbability, schedule, seed, concurrency";
    static final String MATCH_TEXT = SHARED + ".";

    static final List<ConfigKey<?>> COUNT_BY_NODE = matchAnd(ROLE);
    static final String COUNT_BY_NODE_TEXT = SHARED + ", role.";

    static final List<ConfigKey<?>> EXPLAIN = matchAnd(GOAL, ROLE);
    static final String EXPLAIN_TEXT = SHARED + ", goal, role.";

    static final List<ConfigKey<?>> CENSUS = List.of(DIRECTED, LIMIT, WITHOUT, CONCURRENCY);
    static final String CENSUS_TEXT = "Keys: directed, limit, without, concurrency.";

    /** The keys of the other procedures that the census refuses, each group with advice on what to do instead. */
    static final Map<List<ConfigKey<?>>, String> NOT_FOR_CENSUS = Map.of(
            List.of(INDUCED),
            "Every row has `inducedCount` beside `count`.",
            List.of(MAPPINGS, DISTINCT, PARALLEL, BIND, THROUGH, PARAMS, SEPARATES, SAME_COMPONENT),
            "Pass it to planar.match.count, with a row's `pattern`.",
            List.of(ENGINE, COVER, FAILURE_PROBABILITY, SCHEDULE, SEED),
            "It counts exactly, by formulas, with neither solver.");

    /** How several relationships between the same two nodes count in a match. */
    enum ParallelMatching {
        MERGE,
        EACH,
        APART
    }

    /** The nodes that an occurrence must separate: those with {@code label}, or {@code nodes} if that is null. */
    record TerminalChoice(@Nullable String label, List<Node> nodes) {}

    private MatchKeys() {}

    private static List<ConfigKey<?>> matchAnd(ConfigKey<?>... more) {
        return Stream.concat(MATCH.stream(), Stream.of(more)).toList();
    }

    @SuppressWarnings("unchecked") // A Cypher map has string keys.
    private static @Nullable Map<String, ?> map(ConfigKey<?> key, Object value) {
        return value instanceof Map ? (Map<String, ?>) value : null;
    }

    private static @Nullable Map<String, GivenEntities> bind(ConfigKey<?> key, Object value) {
        if (!(value instanceof Map<?, ?> given)) {
            return null;
        }
        Map<String, GivenEntities> bound = new HashMap<>();
        given.forEach((name, entities) -> bound.put(
                String.valueOf(name),
                GivenEntities.of(Config.items(
                        "bind." + name, "a node, a relationship, or a list of either", entities, Entity.class))));
        return bound;
    }

    /** Accepts an integer too, which names a variable of a list of pairs. */
    private static @Nullable String variable(ConfigKey<?> key, Object value) {
        Object name = CypherValues.canonical(value);
        return name instanceof String || name instanceof Long ? name.toString() : null;
    }
}
