package planar.procedures.match;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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
import planar.pattern.condition.Expression;
import planar.pattern.condition.Op;
import planar.pattern.text.Reads;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.procedures.call.Strategies;
import planar.procedures.match.MatchKeys.ParallelMatching;
import planar.procedures.match.MatchKeys.TerminalChoice;
import planar.projection.Contents;
import planar.projection.Selection;
import planar.projection.local.LocalWalk;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The arguments of a match procedure, all checked before any graph is projected for it. */
final class MatchRequest {
    static final String PATTERN = "Text as in a MATCH clause, or a list of pairs such as [[0, 1], [1, 2]].";

    /** The memory for a node's number, in an array and in a hash set. */
    private static final long TERMINAL_BYTES = 16;

    final Config config;
    private final @Nullable Object graph;
    private final @Nullable Object source;
    private final Set<Option> options;
    private final Strategy strategy;

    /**
     * A matcher that is ready to run. {@code role} is the pattern node that the key {@code role} names, and {@code
     * nanos} is the start time for {@code computeMillis}.
     */
    record Started(WrittenPattern pattern, @Nullable Integer role, Matcher matcher, OpenedGraph opened, long nanos) {
        Map<String, Object> stats() {
            Map<String, Object> stats = Strategies.toMap(matcher.stats(), opened, nanos);
            stats.put("warnings", matcher.warnings());
            return stats;
        }
    }

    MatchRequest(
            @Nullable Object graph,
            @Nullable Object source,
            @Nullable Map<String, Object> given,
            List<ConfigKey<?>> keys) {
        config = new Config(given, keys);
        this.graph = graph;
        this.source = source;
        options = options(config);
        strategy = Strategies.read(config);
    }

    private static Set<Option> options(Config config) {
        Set<Option> chosen = EnumSet.noneOf(Option.class);
        Object induced = config.get(MatchKeys.INDUCED);
        if (!induced.equals(false)) {
            chosen.add(Option.INDUCED);
        }
        if (induced instanceof String) {
            chosen.add(Option.LONE_ARROWS);
        }
        boolean mappings = config.get(MatchKeys.MAPPINGS);
        boolean distinct = config.get(MatchKeys.DISTINCT);
        if (mappings && distinct) {
            throw new PlanarException("`distinct` merges the rows that `mappings` tells apart: set only one of them");
        }
        if (mappings || distinct) {
            chosen.add(mappings ? Option.MAPPINGS : Option.DISTINCT);
        }
        ParallelMatching parallel = config.get(MatchKeys.PARALLEL);
        if (parallel != ParallelMatching.MERGE) {
            chosen.add(parallel == ParallelMatching.EACH ? Option.EACH_RELATIONSHIP : Option.RELATIONSHIPS_APART);
        }
        if (config.get(MatchKeys.SAME_COMPONENT)) {
            chosen.add(Option.SAME_COMPONENT);
        }
        return chosen;
    }

    /** Returns the pattern node for a variable that a config key names, or throws if it is not a node variable. */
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

    /**
     * Parses the pattern, opens the graph and creates the matcher. Parsing waits until now because its memory is
     * reserved from the job.
     */
    Started start(ProcedureCall call, Caller caller, Goal goal) {
        Supplier<ZoneId> zone = () -> ServerFunctions.defaultZone(caller.transaction);
        Map<String, ?> params = config.get(MatchKeys.PARAMS, Map.of());
        WrittenPattern pattern = Patterns.read(source, params, name -> ServerFunctions.named(name, zone), call.job());
        call.job().arena("the pattern").reserve(pattern.bytes());
        Map<Integer, List<Node>> bind = new HashMap<>();
        config.get(MatchKeys.BIND, Map.of()).forEach((name, nodes) -> bind.put(variable(pattern, "bind", name), nodes));
        String role = config.given(MatchKeys.ROLE);
        Integer roleNode = role == null ? null : variable(pattern, "role", role);
        TerminalChoice terminals = config.given(MatchKeys.SEPARATES);
        String terminalLabel = terminals == null ? null : terminals.label();
        Reads reads = pattern.reads();
        boolean labels = reads.labels() || (terminalLabel != null && !terminalLabel.equals(Selection.ALL));
        // Whether an occurrence separates, or its parts lie in one component, depends on all of the graph.
        boolean global = terminals != null
                || (options.contains(Option.SAME_COMPONENT)
                        && !pattern.longest().compiled(options).pattern().isConnected());
        OpenedGraph opened = call.open(
                graph,
                new Contents(labels, reads.nodeProperties(), reads.relationshipProperties()),
                global ? null : new LocalWalk.WalkRequest(pattern, bind, options, goal));
        opened.projection().requirePropertiesOf(pattern);
        Map<Integer, int[]> bound = new HashMap<>();
        bind.forEach((node, nodes) -> bound.put(node, numbers(nodes, opened, call)));
        Query query =
                new Query(pattern, bound, options, terminals == null ? null : separation(terminals, opened, call));
        long nanos = System.nanoTime();
        return new Started(pattern, roleNode, new Matcher(opened.target(), query, strategy, call.job()), opened, nanos);
    }

    private static Separation separation(TerminalChoice terminals, OpenedGraph opened, ProcedureCall call) {
        String label = terminals.label();
        return label == null
                ? new Separation.Listed(numbers(terminals.nodes(), opened, call))
                : new Separation.Named(label, call.labelTest(opened, "separates", label));
    }

    /** Returns the numbers of the nodes in the projection, skipping those that are not in it. */
    private static int[] numbers(List<Node> nodes, OpenedGraph opened, ProcedureCall call) {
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
