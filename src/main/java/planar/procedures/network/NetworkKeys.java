package planar.procedures.network;

import static planar.procedures.call.Config.CONCURRENCY;
import static planar.procedures.call.Config.LIMIT;
import static planar.procedures.call.Config.WITHOUT;
import static planar.procedures.call.Strategies.COVER;
import static planar.procedures.call.Strategies.ENGINE;
import static planar.procedures.call.Strategies.FAILURE_PROBABILITY;
import static planar.procedures.call.Strategies.SEED;

import java.util.List;
import planar.connectivity.VertexConnectivity.Method;
import planar.connectivity.failures.WorstFailures;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;

/** The config keys of {@code planar.connectivity.*}, and which procedure takes which. */
final class NetworkKeys {
    static final ConfigKey<ParallelOption> PARALLEL = new ConfigKey<>(
            "parallel",
            "one of 'each', 'merge', or {property: 'name'}",
            ParallelOption.EACH,
            "says whether parallel relationships fail separately or together",
            ParallelOption::parse);
    static final ConfigKey<FailingElement> DISJOINT =
            ConfigKey.choice("disjoint", FailingElement.NODES, "says whether nodes or relationships fail");
    static final ConfigKey<Method> METHOD = ConfigKey.choice("method", Method.AUTO, "chooses the algorithm");
    static final ConfigKey<Integer> SAMPLE_SIZE = new ConfigKey<>(
            "sampleSize",
            "an integer of at least 0, or 'all'",
            100,
            "sets the most nodes in `separated`",
            (key, value) -> ConfigKey.asCount(ConfigKey.isWord(value, "all") ? Long.MAX_VALUE : value, 0));
    static final ConfigKey<NodeChoice> SUPPLY = new ConfigKey<>(
            "supply",
            NodeChoice.AT_LEAST_ONE,
            null,
            "names the nodes that supply the network",
            (key, value) -> NodeChoice.atLeastOne(key.name(), value));
    static final ConfigKey<Object> DIRECTED =
            ConfigKey.flagOr("directed", "reverse", "makes paths follow the relationships' directions");
    static final ConfigKey<DirectionOption.OneWay> ONE_WAY = new ConfigKey<>(
            "oneWay",
            "a relationship type, a list of at least one, or {property: 'name'}",
            null,
            "makes only some relationships directed",
            DirectionOption.OneWay::parse);
    static final ConfigKey<String> NODE_WEIGHT = ConfigKey.text(
            "nodeWeight", "the name of a node property", "names the property that holds each node's load");
    /** {@link FailureProcedures} checks its range, with advice for each procedure. */
    static final ConfigKey<Long> MAX_SIZE =
            ConfigKey.integer("maxSize", Long.MIN_VALUE, 2L, "sets the most members of a cut");

    static final ConfigKey<Integer> MIN_SEPARATED =
            ConfigKey.count("minSeparated", 1, 1, "skips cuts that separate fewer nodes");
    static final ConfigKey<Integer> ROUTES = ConfigKey.count("routes", 1, null, "sets the most paths to return");
    static final ConfigKey<String> WEIGHT = ConfigKey.text(
            "weight", "the name of a relationship property", "names the property that holds each relationship's cost");
    static final ConfigKey<Double> DEFAULT_WEIGHT = ConfigKey.number(
            "defaultWeight",
            WeightOption.Least.ZERO.text,
            weight -> weight >= 0 && weight <= WeightOption.LARGEST_TOTAL,
            null,
            "stands for a missing `weight`");
    static final ConfigKey<NodeChoice> KEEP = new ConfigKey<>(
            "keep",
            "a node, a list of nodes, or a label",
            null,
            "ends chains at these nodes too",
            (key, value) -> NodeChoice.of(key.name(), key.takes(), value));
    static final ConfigKey<Boolean> RELEVANT =
            ConfigKey.flag("relevant", "lists every cycle that is not a sum of shorter ones");

    static final ConfigKey<FallibleOption> CAN_FAIL = new ConfigKey<>(
            "canFail",
            "a map with nodeLabels, relationshipTypes or both, or a list of nodes and relationships",
            null,
            "says which nodes and relationships can fail",
            FallibleOption::parse);
    static final ConfigKey<Integer> FAILURE_SIZE = new ConfigKey<>(
            "maxSize", "1, 2 or 3", 2, "sets the most nodes and lines that fail together", (key, value) -> {
                Integer size = ConfigKey.asCount(value, 1);
                return size == null || size > WorstFailures.LARGEST_SIZE ? null : size;
            });
    static final ConfigKey<String> CAPACITY = ConfigKey.text(
            "capacity",
            "the name of a relationship property",
            "names the property that holds each relationship's capacity");
    static final ConfigKey<String> NODE_CAPACITY = ConfigKey.text(
            "nodeCapacity", "the name of a node property", "names the property that holds each node's capacity");

    static final List<ConfigKey<?>> VERTEX =
            List.of(METHOD, SAMPLE_SIZE, ENGINE, COVER, FAILURE_PROBABILITY, SEED, WITHOUT, CONCURRENCY);
    static final String VERTEX_TEXT =
            "Keys: method, sampleSize, engine, cover, failureProbability, seed, without, concurrency.";

    static final List<ConfigKey<?>> EDGE = List.of(PARALLEL, SAMPLE_SIZE, WITHOUT, CONCURRENCY);
    static final String EDGE_TEXT = "Keys: parallel, sampleSize, without, concurrency.";

    static final List<ConfigKey<?>> CUTS = List.of(
            SUPPLY, DIRECTED, ONE_WAY, NODE_WEIGHT, MAX_SIZE, MIN_SEPARATED, SAMPLE_SIZE, LIMIT, WITHOUT, CONCURRENCY);
    static final String CUTS_TEXT = "Keys: supply, directed, oneWay, nodeWeight, maxSize, minSeparated, sampleSize, "
            + "limit, without, concurrency.";

    static final List<ConfigKey<?>> EDGE_CUTS = List.of(
            PARALLEL,
            SUPPLY,
            DIRECTED,
            ONE_WAY,
            NODE_WEIGHT,
            MAX_SIZE,
            MIN_SEPARATED,
            SAMPLE_SIZE,
            LIMIT,
            WITHOUT,
            CONCURRENCY);
    static final String EDGE_CUTS_TEXT = "Keys: parallel, supply, directed, oneWay, nodeWeight, maxSize, minSeparated, "
            + "sampleSize, limit, without, concurrency.";

    static final List<ConfigKey<?>> OUTAGE =
            List.of(SUPPLY, DIRECTED, ONE_WAY, NODE_WEIGHT, PARALLEL, WITHOUT, CONCURRENCY);
    static final String OUTAGE_TEXT = "Keys: supply, directed, oneWay, nodeWeight, parallel, without, concurrency.";

    static final List<ConfigKey<?>> BETWEEN =
            List.of(DISJOINT, DIRECTED, ONE_WAY, ROUTES, WEIGHT, DEFAULT_WEIGHT, PARALLEL, WITHOUT, CONCURRENCY);
    static final String BETWEEN_TEXT =
            "Keys: disjoint, directed, oneWay, routes, weight, defaultWeight, parallel, without, concurrency.";

    static final List<ConfigKey<?>> WORST =
            List.of(CAN_FAIL, FAILURE_SIZE, NODE_WEIGHT, DIRECTED, ONE_WAY, PARALLEL, LIMIT, WITHOUT, CONCURRENCY);
    static final String WORST_TEXT =
            "Keys: canFail, maxSize, nodeWeight, directed, oneWay, parallel, limit, without, concurrency.";

    static final List<ConfigKey<?>> BOTTLENECK =
            List.of(CAN_FAIL, CAPACITY, NODE_CAPACITY, DIRECTED, ONE_WAY, PARALLEL, WITHOUT, CONCURRENCY);
    static final String BOTTLENECK_TEXT =
            "Keys: canFail, capacity, nodeCapacity, directed, oneWay, parallel, without, concurrency.";

    static final List<ConfigKey<?>> COMPONENTS = List.of(SUPPLY, DIRECTED, ONE_WAY, LIMIT, WITHOUT, CONCURRENCY);
    static final String COMPONENTS_TEXT = "Keys: supply, directed, oneWay, limit, without, concurrency.";

    static final List<ConfigKey<?>> BLOCKS = List.of(DISJOINT, PARALLEL, LIMIT, WITHOUT, CONCURRENCY);
    static final String BLOCKS_TEXT = "Keys: disjoint, parallel, limit, without, concurrency.";

    static final List<ConfigKey<?>> CHAINS = List.of(KEEP, PARALLEL, LIMIT, WITHOUT, CONCURRENCY);
    static final String CHAINS_TEXT = "Keys: keep, parallel, limit, without, concurrency.";

    static final List<ConfigKey<?>> CYCLE_BASIS =
            List.of(WEIGHT, DEFAULT_WEIGHT, RELEVANT, PARALLEL, LIMIT, WITHOUT, CONCURRENCY);
    static final String CYCLE_BASIS_TEXT =
            "Keys: weight, defaultWeight, relevant, parallel, limit, without, concurrency.";

    static final String SOURCES_TEXT = "The node, list of nodes or label where paths start.";
    static final String TARGETS_TEXT = "The node, list of nodes or label where paths end.";

    /** Ends the description of each procedure that takes {@link #SAMPLE_SIZE}. */
    static final String SAMPLE_NOTE = " `separated` is only a sample, unless sampleSize is 'all'.";

    /** What can fail, and so what routes may not share. */
    enum FailingElement {
        NODES,
        RELATIONSHIPS
    }

    private NetworkKeys() {}

    /** Returns the size of the sample to collect, which is 0 if the query does not yield it. */
    static int sampleSize(Config options, Caller caller) {
        return caller.yields("separated") ? options.get(SAMPLE_SIZE) : 0;
    }
}
