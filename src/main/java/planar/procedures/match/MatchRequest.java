package planar.procedures.match;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import planar.match.Goal;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Separation;
import planar.match.Strategy;
import planar.pattern.Option;
import planar.pattern.Patterns;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;
import planar.pattern.text.Reads;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.ProcedureCall;
import planar.procedures.call.Strategies;
import planar.projection.Contents;
import planar.projection.Selection;
import planar.projection.local.LocalWalk;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The arguments of a match procedure, all checked before any graph is projected for it. */
final class MatchRequest {
    static final String PATTERN = "Text as in a MATCH clause, or a list of pairs such as [[0, 1], [1, 2]].";
    static final String CONFIG =
            "Any of induced, mappings, distinct, parallel, bind, params, separates, sameComponent, limit, "
                    + "engine, cover, failureProbability, schedule, seed, concurrency.";

    private static final List<String> KEYS = List.of(
            "induced",
            "mappings",
            "distinct",
            "parallel",
            "bind",
            "params",
            "separates",
            "sameComponent",
            "limit",
            "engine",
            "cover",
            "failureProbability",
            "schedule",
            "seed",
            Config.CONCURRENCY);

    /** A node's number in an array and in a hash set. */
    private static final long TERMINAL_BYTES = 16;

    final int concurrency;
    final long limit;
    private final Config config;
    private final @Nullable Object graph;
    private final @Nullable Object source;
    private final Map<String, ?> params;
    private final Set<Option> options;
    private final Strategy strategy;
    private final Map<String, List<Node>> namedBind = new HashMap<>();
    private final @Nullable String role;
    // At most one of these is set.
    private final @Nullable String terminalLabel;
    private final @Nullable List<Node> terminalNodes;

    /** What several relationships between two nodes count as. */
    private enum Parallel {
        MERGE,
        EACH,
        APART
    }

    /** A matcher that is ready to run, and when it was made. {@code role} is the written node that the option names. */
    record Started(
            WrittenPattern pattern, @Nullable Integer role, Matcher matcher, ProcedureCall.Opened opened, long nanos) {
        Map<String, Object> stats() {
            Map<String, Object> stats = Strategies.toMap(matcher.stats(), opened, nanos);
            stats.put("warnings", matcher.warnings());
            return stats;
        }
    }

    MatchRequest(
            @Nullable Object graph, @Nullable Object source, @Nullable Map<String, Object> given, String... ownKeys) {
        config = new Config(
                given,
                ownKeys.length == 0
                        ? KEYS
                        : Stream.concat(KEYS.stream(), Stream.of(ownKeys)).toList());
        this.graph = graph;
        this.source = source;
        params = config.map("params", "a map from parameter names to values");
        concurrency = config.concurrency();
        limit = config.limit();
        options = options(config);
        strategy = Strategies.read(config);
        config.map("bind", "a map from pattern variables to nodes")
                .forEach((name, nodes) -> namedBind.put(name, Config.nodes("bind." + name, nodes)));
        role = role(config);
        Object separates = config.get("separates");
        terminalLabel = separates instanceof String label ? label : null;
        terminalNodes = separates == null || terminalLabel != null
                ? null
                : Config.items("separates", "a list of nodes, a label, or '*'", separates, Node.class);
    }

    private static Set<Option> options(Config config) {
        Set<Option> chosen = EnumSet.noneOf(Option.class);
        Object induced = config.get("induced");
        if (induced instanceof String name && name.equalsIgnoreCase("directed")) {
            chosen.addAll(List.of(Option.INDUCED, Option.LONE_ARROWS));
        } else if (induced != null && !(induced instanceof Boolean)) {
            throw Config.wrong("induced", "a boolean or 'directed'", induced);
        } else if (config.flag("induced")) {
            chosen.add(Option.INDUCED);
        }
        if (config.flag("mappings") && config.flag("distinct")) {
            throw new PlanarException("`distinct` merges the rows that `mappings` tells apart: set only one of them");
        }
        if (config.flag("mappings") || config.flag("distinct")) {
            chosen.add(config.flag("mappings") ? Option.MAPPINGS : Option.DISTINCT);
        }
        Parallel parallel = config.choice("parallel", Parallel.MERGE);
        if (parallel != Parallel.MERGE) {
            chosen.add(parallel == Parallel.EACH ? Option.EACH_RELATIONSHIP : Option.RELATIONSHIPS_APART);
        }
        if (config.flag("sameComponent")) {
            chosen.add(Option.SAME_COMPONENT);
        }
        return chosen;
    }

    Goal goal() {
        return config.choice("goal", Goal.COUNT);
    }

    boolean hasRole() {
        return role != null;
    }

    private static @Nullable String role(Config config) {
        Object name = CypherValues.canonical(config.get("role"));
        if (name != null && !(name instanceof String || name instanceof Long)) {
            throw Config.wrong("role", "the name of a node variable", name);
        }
        return name == null ? null : name.toString();
    }

    /** The written node that an option names. */
    private static int variable(WrittenPattern pattern, String key, String name) {
        Integer node = pattern.nodeVariables().get(name);
        if (node == null) {
            Expression other = pattern.longest().unrolled.variables().get(name);
            throw new PlanarException("`%s` names %s, which is not a node variable of the pattern.%s"
                    .formatted(
                            key,
                            Spelling.quote(name),
                            other != null && other.op == Op.LIST
                                    ? " It is a list: name a node before or after what is repeated."
                                    : Spelling.suggestion(
                                            name, pattern.nodeVariables().keySet())));
        }
        return node;
    }

    /** The pattern is read only here, because the call must pay for that. */
    Started start(ProcedureCall call, Caller caller, Goal goal) {
        Supplier<ZoneId> zone = () -> ServerFunctions.defaultZone(caller.transaction);
        WrittenPattern pattern = Patterns.read(source, params, name -> ServerFunctions.named(name, zone), call.job());
        call.job().arena("the pattern").reserve(pattern.bytes());
        Map<Integer, List<Node>> bind = new HashMap<>();
        namedBind.forEach((name, nodes) -> bind.put(variable(pattern, "bind", name), nodes));
        Integer roleNode = role == null ? null : variable(pattern, "role", role);
        Reads reads = pattern.reads();
        boolean labels = reads.labels() || (terminalLabel != null && !terminalLabel.equals(Selection.ALL));
        // Whether an occurrence separates, or its parts lie in one component, depends on all of the graph.
        boolean global = terminalLabel != null
                || terminalNodes != null
                || (options.contains(Option.SAME_COMPONENT)
                        && !pattern.longest().reading(options).pattern().isConnected());
        ProcedureCall.Opened opened = call.open(
                graph,
                new Contents(labels, reads.nodeProperties(), reads.relationshipProperties()),
                global ? null : new LocalWalk.WalkRequest(pattern, bind, options, goal));
        opened.projection().requirePropertiesOf(pattern);
        Map<Integer, int[]> bound = new HashMap<>();
        bind.forEach((node, nodes) -> bound.put(node, numbers(nodes, opened, call)));
        Query query = new Query(pattern, bound, options, separation(opened, call));
        long nanos = System.nanoTime();
        return new Started(pattern, roleNode, new Matcher(opened.target(), query, strategy, call.job()), opened, nanos);
    }

    private @Nullable Separation separation(ProcedureCall.Opened opened, ProcedureCall call) {
        if (terminalNodes != null) {
            return new Separation.Listed(numbers(terminalNodes, opened, call));
        }
        if (terminalLabel == null) {
            return null;
        }
        return new Separation.Named(terminalLabel, call.labelTest(opened, "separates", terminalLabel));
    }

    /** Nodes outside the projection are left out. */
    private static int[] numbers(List<Node> nodes, ProcedureCall.Opened opened, ProcedureCall call) {
        call.job().arena("the nodes in the config").reserve(TERMINAL_BYTES * nodes.size());
        int[] numbers = new int[nodes.size()];
        int count = 0;
        for (Node node : nodes) {
            numbers[count] = opened.entities().number(node);
            count += numbers[count] >= 0 ? 1 : 0;
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }
}
