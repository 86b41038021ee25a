package planar.procedures.match;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import planar.match.EntitySet;
import planar.match.Goal;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Separation;
import planar.match.Strategy;
import planar.match.Target;
import planar.pattern.Option;
import planar.pattern.Patterns;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.pattern.condition.ServerFunction;
import planar.pattern.text.ParsedScore;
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
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.identity.Entities;
import planar.projection.identity.GivenEntities;
import planar.projection.local.WalkRequest;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** The arguments of a match procedure, all checked before any graph is projected for it. */
final class MatchRequest {
    static final String PATTERN = "Text as in a MATCH clause, or a list of pairs such as [[0, 1], [1, 2]].";

    final Config config;
    private final @Nullable Object graph;
    private final @Nullable Object source;
    private final Set<Option> options;
    private final Strategy strategy;

    /**
     * A matcher that is ready to run. {@code role} is the pattern node that the key {@code role} names, and {@code
     * nanos} is the start time for {@code computeMillis}.
     */
    record Started(
            WrittenPattern pattern,
            List<Expression> scores,
            @Nullable Integer role,
            Matcher matcher,
            OpenedGraph opened,
            long nanos) {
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
        config.refuseNull(MatchKeys.THROUGH);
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

    Started start(ProcedureCall call, Caller caller, Goal goal) {
        return start(call, caller, goal, null);
    }

    /**
     * Parses the pattern and the score, if there is one, opens the graph and creates the matcher. Parsing waits until
     * now because its memory is reserved from the job.
     */
    Started start(ProcedureCall call, Caller caller, Goal goal, @Nullable String score) {
        Job job = call.job();
        Function<String, ServerFunction> functions =
                name -> ServerFunctions.named(name, () -> ServerFunctions.defaultZone(caller.transaction));
        Map<String, ?> params = config.get(MatchKeys.PARAMS, Map.of());
        WrittenPattern pattern = Patterns.read(source, params, functions, job);
        job.arena("the pattern").reserve(pattern.bytes());
        ParsedScore scores =
                score == null ? ParsedScore.NONE : Patterns.readScore(score, pattern, params, functions, job);
        BoundVariables bind = BoundVariables.of(config.get(MatchKeys.BIND, Map.of()), pattern);
        Integer role = role(pattern);
        TerminalChoice terminals = config.given(MatchKeys.SEPARATES);
        // Whether an occurrence separates, or its parts lie in one component, depends on all of the graph.
        boolean global = terminals != null
                || (options.contains(Option.SAME_COMPONENT)
                        && !pattern.longest().compiled(options).pattern().isConnected());
        WalkRequest walk = new WalkRequest(
                pattern,
                options.contains(Option.INDUCED),
                bind.nodes(),
                bind.relationships(),
                config.given(MatchKeys.THROUGH),
                config.without(),
                scores.byForm(),
                goal == Goal.EXISTS ? part -> hasOccurrence(part, pattern, bind, caller, job) : null);
        OpenedGraph opened = call.openWhole(graph, contents(pattern.reads(), scores.reads()), global ? null : walk);
        opened.projection().requireProperties(pattern.reads(), Projection.PATTERN_TESTS);
        opened.projection().requireProperties(scores.reads(), "`score` reads");
        long nanos = System.nanoTime();
        EntitySet without = opened.entities().numbers(config.without());
        if (!without.isEmpty() && (global || !canFilter(without, pattern, bind))) {
            opened = opened.without(without, job);
            without = EntitySet.EMPTY;
        }
        Query query = query(pattern, bind, without, opened.entities())
                .separating(terminals == null ? null : separation(terminals, opened, call));
        return new Started(
                pattern, scores.byForm(), role, new Matcher(opened.target(), query, strategy, job), opened, nanos);
    }

    private @Nullable Integer role(WrittenPattern pattern) {
        String name = config.given(MatchKeys.ROLE);
        Integer node = name == null ? null : pattern.nodeVariables().get(name);
        if (name != null && node == null) {
            throw BoundVariables.unknown(pattern, "role", name, "a node variable");
        }
        return node;
    }

    private Contents contents(Reads ofPattern, Reads ofScore) {
        TerminalChoice terminals = config.given(MatchKeys.SEPARATES);
        boolean byLabel = terminals != null
                && terminals.label() != null
                && !terminals.label().equals(Selection.ALL);
        Contents own = new Contents(
                byLabel || ofPattern.labels(), ofPattern.nodeProperties(), ofPattern.relationshipProperties());
        return ofScore.equals(Reads.NOTHING)
                ? own
                : own.and(new Contents(ofScore.labels(), ofScore.nodeProperties(), ofScore.relationshipProperties()));
    }

    /**
     * Returns whether {@code without} is better tested than taken out of the graph. That keeps a pinned call local, but
     * {@code induced} reads which nodes are adjacent from the graph itself.
     */
    private boolean canFilter(EntitySet without, WrittenPattern pattern, BoundVariables bind) {
        return (!bind.isEmpty() || config.has(MatchKeys.THROUGH) || pattern.hasLookup())
                && !(options.contains(Option.INDUCED) && without.rows().length > 0);
    }

    private Query query(WrittenPattern pattern, BoundVariables bind, EntitySet without, Entities entities) {
        Map<Integer, int[]> nodes = new HashMap<>();
        bind.nodes().forEach((node, given) -> nodes.put(node, entities.numbers(given)));
        Map<String, int[]> rows = new HashMap<>();
        bind.relationships().forEach((name, given) -> rows.put(name, entities.rows(given)));
        GivenEntities through = config.given(MatchKeys.THROUGH);
        return new Query(
                pattern, nodes, options, null, rows, through == null ? null : entities.numbers(through), without);
    }

    /** Returns whether a part of a one-off graph has an occurrence on which no term fails. */
    private boolean hasOccurrence(
            Projection part, WrittenPattern pattern, BoundVariables bind, Caller caller, Job job) {
        Entities entities =
                new Entities(part, null, new Entities.Retry(true, (kind, id) -> false), caller.transaction, job);
        try (Cache cache = new Cache()) {
            Query query = query(pattern, bind, entities.numbers(config.without()), entities);
            return new Matcher(new Target(part.graph(), part, cache), query, Strategy.DEFAULT, job).first() != null;
        } catch (PlanarException termFailed) {
            // A parallel relationship that is not in this part may do, so only the whole walk can tell.
            return false;
        }
    }

    private static Separation separation(TerminalChoice terminals, OpenedGraph opened, ProcedureCall call) {
        String label = terminals.label();
        return label == null
                ? new Separation.Listed(opened.entities().numbers(terminals.nodes()))
                : new Separation.Named(label, call.labelTest(opened, "separates", label));
    }
}
