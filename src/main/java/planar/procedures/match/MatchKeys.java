package planar.procedures.match;

import static planar.procedures.call.Config.CONCURRENCY;
import static planar.procedures.call.Config.LIMIT;
import static planar.procedures.call.Strategies.COVER;
import static planar.procedures.call.Strategies.ENGINE;
import static planar.procedures.call.Strategies.FAILURE_PROBABILITY;
import static planar.procedures.call.Strategies.SCHEDULE;
import static planar.procedures.call.Strategies.SEED;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import planar.match.Goal;
import planar.pattern.condition.CypherValues;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;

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
    static final ConfigKey<Map<String, List<Node>>> BIND = new ConfigKey<>(
            "bind",
            "a map from pattern variables to nodes",
            null,
            "restricts variables, and the work, to given nodes",
            MatchKeys::bind);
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

    static final List<ConfigKey<?>> MATCH = List.of(
            INDUCED,
            MAPPINGS,
            DISTINCT,
            PARALLEL,
            BIND,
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
    private static final String SHARED = "Keys: induced, mappings, distinct, parallel, bind, params, separates, "
            + "sameComponent, limit, engine, cover, failureProbability, schedule, seed, concurrency";
    static final String MATCH_TEXT = SHARED + ".";

    static final List<ConfigKey<?>> COUNT_BY_NODE = matchAnd(ROLE);
    static final String COUNT_BY_NODE_TEXT = SHARED + ", role.";

    static final List<ConfigKey<?>> EXPLAIN = matchAnd(GOAL, ROLE);
    static final String EXPLAIN_TEXT = SHARED + ", goal, role.";

    static final List<ConfigKey<?>> CENSUS = List.of(DIRECTED, LIMIT, CONCURRENCY);
    static final String CENSUS_TEXT = "Keys: directed, limit, concurrency.";

    /** The keys of the other procedures that the census refuses, each group with advice on what to do instead. */
    static final Map<List<ConfigKey<?>>, String> NOT_FOR_CENSUS = Map.of(
            List.of(INDUCED),
            "Every row has `inducedCount` beside `count`.",
            List.of(MAPPINGS, DISTINCT, PARALLEL, BIND, PARAMS, SEPARATES, SAME_COMPONENT),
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

    private static @Nullable Map<String, List<Node>> bind(ConfigKey<?> key, Object value) {
        if (!(value instanceof Map<?, ?> given)) {
            return null;
        }
        Map<String, List<Node>> bound = new HashMap<>();
        given.forEach((name, nodes) -> bound.put(
                String.valueOf(name), Config.items("bind." + name, "a node or a list of nodes", nodes, Node.class)));
        return bound;
    }

    /** Accepts an integer too, which names a variable of a list of pairs. */
    private static @Nullable String variable(ConfigKey<?> key, Object value) {
        Object name = CypherValues.canonical(value);
        return name instanceof String || name instanceof Long ? name.toString() : null;
    }
}
