package planar.procedures.match;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.match.Explanation;
import planar.match.Goal;
import planar.match.Listing;
import planar.match.NodeCounts;
import planar.match.Occurrence;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.procedures.call.Strategies;
import planar.runtime.PlanarException;

/** {@code planar.match.*}: the occurrences of a pattern. */
public final class MatchProcedures extends Caller {
    private static final String STREAM = "planar.match.stream";
    private static final String COUNT = "planar.match.count";
    private static final String COUNT_BY_NODE = "planar.match.countByNode";
    private static final String EXISTS = "planar.match.exists";
    private static final String TOP = "planar.match.top";
    private static final String EXPLAIN = "planar.match.explain";

    private static final long DEFAULT_TOP_ROWS = 10;

    /** One occurrence. */
    public record StreamRow(
            @Nullable Map<String, Object> binding,
            @Nullable List<Node> nodes,
            @Nullable List<@Nullable Relationship> relationships) {}

    /** One occurrence, in the mapping and with the relationships that give it its score. */
    public record TopRow(
            @Nullable Map<String, Object> binding,
            @Nullable List<Node> nodes,
            @Nullable List<@Nullable Relationship> relationships,
            Number score) {}

    /** The number of occurrences; {@code count} is null if it is past 64 bits. */
    public record CountRow(
            @Nullable Long count,
            String countText,
            @Nullable Map<String, Object> stats) {}

    /** The number of occurrences that contain one node. */
    public record NodeCountRow(
            @Nullable Node node, @Nullable Long count, String countText) {}

    /** One occurrence, or nulls if there is none. */
    public record ExistsRow(
            boolean found,
            @Nullable Map<String, Object> binding,
            @Nullable List<Node> nodes,
            @Nullable List<@Nullable Relationship> relationships,
            @Nullable Map<String, Object> stats) {}

    /** The plan of a match; {@code symmetries} is null if it is past 64 bits. */
    public record ExplainRow(
            long nodeCount,
            @Nullable Long symmetries,
            long diameter,
            String plan,
            String symmetriesText,
            List<String> warnings) {}

    public MatchProcedures() {}

    @Procedure(name = STREAM, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the occurrences of a pattern, finding them as rows are taken.")
    public Stream<StreamRow> stream(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "pattern", description = MatchRequest.PATTERN) @Nullable Object pattern,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.MATCH_TEXT) @Nullable
                    Map<String, Object> config) {
        MatchRequest request = new MatchRequest(graph, pattern, config, MatchKeys.MATCH);
        return ProcedureCall.stream(this, STREAM, request.config, call -> {
            MatchRequest.Started match = request.start(call, this, Goal.STREAM);
            Occurrences occurrences =
                    new Occurrences(this, match.pattern(), match.opened().entities());
            Listing listing = match.matcher().list(occurrences.detail);
            return () -> {
                Occurrence found = listing.next();
                return found == null ? null : occurrences.row(found);
            };
        });
    }

    @Procedure(name = COUNT, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Counts the occurrences of a pattern.")
    public Stream<CountRow> count(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "pattern", description = MatchRequest.PATTERN) @Nullable Object pattern,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.MATCH_TEXT) @Nullable
                    Map<String, Object> config) {
        MatchRequest request = new MatchRequest(graph, pattern, config, MatchKeys.MATCH);
        return ProcedureCall.single(this, COUNT, request.config, call -> {
            MatchRequest.Started match = request.start(call, this, Goal.COUNT);
            BigInteger count = match.matcher().count();
            return new CountRow(asLong(count), count.toString(), yields("stats") ? match.stats() : null);
        });
    }

    @Procedure(name = COUNT_BY_NODE, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Counts the occurrences of a pattern that each node is in.")
    public Stream<NodeCountRow> countByNode(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "pattern", description = MatchRequest.PATTERN) @Nullable Object pattern,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.COUNT_BY_NODE_TEXT) @Nullable
                    Map<String, Object> config) {
        MatchRequest request = new MatchRequest(graph, pattern, config, MatchKeys.COUNT_BY_NODE);
        return ProcedureCall.stream(this, COUNT_BY_NODE, request.config, call -> {
            MatchRequest.Started match = request.start(call, this, Goal.COUNT_BY_NODE);
            NodeCounts counts = match.matcher().countByNode(match.role());
            boolean withNode = yields("node");
            return match.opened().rows(Arrays.stream(counts.nodes()).iterator(), node -> {
                BigInteger count = counts.of(node);
                return new NodeCountRow(
                        withNode ? match.opened().entities().node(node) : null, asLong(count), count.toString());
            });
        });
    }

    @Procedure(name = EXISTS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Tells whether a pattern occurs, and gives one occurrence if it does.")
    public Stream<ExistsRow> exists(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "pattern", description = MatchRequest.PATTERN) @Nullable Object pattern,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.MATCH_TEXT) @Nullable
                    Map<String, Object> config) {
        MatchRequest request = new MatchRequest(graph, pattern, config, MatchKeys.MATCH);
        return ProcedureCall.single(this, EXISTS, request.config, call -> {
            MatchRequest.Started match = request.start(call, this, Goal.EXISTS);
            Occurrences occurrences =
                    new Occurrences(this, match.pattern(), match.opened().entities());
            Occurrence found = match.matcher().first(occurrences.detail);
            Map<String, Object> stats = yields("stats") ? match.stats() : null;
            if (found == null) {
                return new ExistsRow(false, null, null, null, stats);
            }
            StreamRow row = occurrences.row(found);
            return new ExistsRow(true, row.binding(), row.nodes(), row.relationships(), stats);
        });
    }

    @Procedure(name = TOP, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description(
            "Lists the occurrences of a pattern with the highest scores, the highest first: ten, unless limit is set.")
    public Stream<TopRow> top(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "pattern", description = MatchRequest.PATTERN) @Nullable Object pattern,
            @Name(value = "score", description = "An expression over the pattern's variables, as in its WHERE.")
                    @Nullable
                    String score,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.MATCH_TEXT) @Nullable
                    Map<String, Object> config) {
        MatchRequest request = new MatchRequest(graph, pattern, config, MatchKeys.MATCH);
        if (score == null) {
            throw Config.wrong("score", "the text of an expression, such as 'r.amount'", null);
        }
        int limit = (int) Math.min(Integer.MAX_VALUE, request.config.get(Config.LIMIT, DEFAULT_TOP_ROWS));
        return ProcedureCall.stream(this, TOP, request.config, call -> {
            MatchRequest.Started match = request.start(call, this, Goal.TOP, score);
            Occurrences occurrences =
                    new Occurrences(this, match.pattern(), match.opened().entities());
            return match.opened().rows(match.matcher().top(match.scores(), limit), best -> {
                StreamRow row = occurrences.row(best.occurrence());
                return new TopRow(row.binding(), row.nodes(), row.relationships(), best.score());
            });
        });
    }

    @Procedure(name = EXPLAIN, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Describes a pattern and how it would be matched, without searching.")
    public Stream<ExplainRow> explain(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "pattern", description = MatchRequest.PATTERN) @Nullable Object pattern,
            @Name(value = "config", defaultValue = "{}", description = MatchKeys.EXPLAIN_TEXT) @Nullable
                    Map<String, Object> config) {
        MatchRequest request = new MatchRequest(graph, pattern, config, MatchKeys.EXPLAIN);
        Goal goal = request.config.get(MatchKeys.GOAL);
        if (request.config.has(MatchKeys.ROLE) && goal != Goal.COUNT_BY_NODE) {
            throw new PlanarException("`role` is a key of planar.match.countByNode: set `goal` to 'countByNode'");
        }
        return ProcedureCall.single(this, EXPLAIN, request.config, call -> {
            MatchRequest.Started match = request.start(call, this, goal);
            Explanation plan = match.matcher().explain(goal, match.role());
            String localWalk = match.opened().local()
                    ? "%s: Only the surroundings of the pinned nodes are read, of which %d nodes are kept.\n"
                            .formatted(
                                    Strategies.LOCAL_WALK,
                                    match.opened().projection().graph().nodeCount())
                    : "";
            return new ExplainRow(
                    plan.nodeCount(),
                    asLong(plan.symmetries()),
                    plan.diameter(),
                    localWalk + plan.plan(),
                    plan.symmetries().toString(),
                    match.matcher().warnings());
        });
    }

    static @Nullable Long asLong(BigInteger number) {
        return number.bitLength() < Long.SIZE ? number.longValue() : null;
    }
}
