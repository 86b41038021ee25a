package planar.procedures.network;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.connectivity.MinimalCuts;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Lines;
import planar.connectivity.supply.DirectedCuts;
import planar.connectivity.supply.Outage;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.projection.identity.GivenEntities;
import planar.runtime.PlanarException;

/** {@code planar.connectivity.cuts}, {@code edgeCuts} and {@code outage}: what failures separate, and what it costs. */
public final class FailureProcedures extends Caller {
    private static final String CUTS = "planar.connectivity.cuts";
    private static final String EDGE_CUTS = "planar.connectivity.edgeCuts";
    private static final String OUTAGE = "planar.connectivity.outage";
    private static final String WORST = "planar.connectivity.worst";
    private static final String FAILED = OutageRequest.FAILED;
    private static final String RULE = " whose removal splits their component while no smaller part of the set does, as"
            + " rows are taken. So a pair is left out if either member alone cuts off anything; to rank failures, call "
            + WORST + "." + NetworkKeys.SAMPLE_NOTE;

    /** Nodes that together split their component. */
    public record CutRow(
            List<Node> cut,
            long separatedCount,
            List<Node> separated,
            @Nullable Double separatedWeight) {}

    /** The relationships of the lines that together split their component. */
    public record EdgeCutRow(
            List<@Nullable Relationship> cut,
            long separatedCount,
            List<Node> separated,
            List<List<Node>> cutEnds,
            @Nullable Double separatedWeight) {}

    /** The nodes that the given failures separate. */
    public record OutageRow(
            long separatedCount, @Nullable Double separatedWeight, List<Node> separated, List<List<Node>> islands) {}

    public FailureProcedures() {}

    @Procedure(name = CUTS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists each set of up to `maxSize` nodes" + RULE)
    public Stream<CutRow> cuts(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.CUTS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.CUTS);
        CutRequest request = cutRequest(options, "planar.connectivity.vertex");
        boolean withCut = yields("cut");
        return ProcedureCall.stream(this, CUTS, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, request.loss.contents(), ParallelOption.MERGE);
            Lines lines = request.loss.direction().lines(network);
            CutQuery query = request.query(network);
            return network.opened.rows(
                    lines.directions().directed()
                            ? DirectedCuts.ofNodes(lines, query, call.job())
                            : MinimalCuts.ofNodes(lines.graph(), query, call.job()),
                    cut -> new CutRow(
                            withCut ? network.entities.nodes(cut.cut()) : List.of(),
                            cut.separatedCount(),
                            network.entities.nodes(cut.separated()),
                            request.loss.load().column(cut.separatedLoad())));
        });
    }

    @Procedure(name = EDGE_CUTS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists each set of up to `maxSize` relationships" + RULE)
    public Stream<EdgeCutRow> edgeCuts(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.EDGE_CUTS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.EDGE_CUTS);
        CutRequest request = cutRequest(options, "planar.connectivity.edge");
        ParallelOption parallel = options.get(NetworkKeys.PARALLEL);
        boolean withCut = yields("cut");
        boolean withEnds = yields("cutEnds");
        return ProcedureCall.stream(this, EDGE_CUTS, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, request.loss.contents(), parallel);
            Lines lines = request.loss.direction().lines(network);
            CutQuery query = request.query(network);
            return network.opened.rows(
                    lines.directions().directed()
                            ? DirectedCuts.ofLines(lines, query, call.job())
                            : MinimalCuts.ofLines(lines, query, call.job()),
                    cut -> new EdgeCutRow(
                            withCut ? network.relationships(cut.cut()) : List.of(),
                            cut.separatedCount(),
                            network.entities.nodes(cut.separated()),
                            withEnds ? network.ends(cut.cut()) : List.of(),
                            request.loss.load().column(cut.separatedLoad())));
        });
    }

    @Procedure(name = OUTAGE, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Finds all the nodes that are cut off when the given nodes and relationships fail together.")
    public Stream<OutageRow> outage(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = FAILED, description = "The node, relationship or list of both that fails.") @Nullable
                    Object failed,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.OUTAGE_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.OUTAGE);
        List<Entity> entities = Config.items(FAILED, Config.ENTITIES, failed, Entity.class);
        OutageRequest request = new OutageRequest(
                GivenEntities.of(entities),
                options.without(),
                LossOptions.read(options),
                options.get(NetworkKeys.PARALLEL));
        return ProcedureCall.single(this, OUTAGE, options, call -> {
            OutageRequest.Answer answer = request.answer(call, graph);
            Outage outage = answer.outage();
            List<List<Node>> islands = outage.islands().isEmpty() || !(yields("separated") || yields("islands"))
                    ? List.of()
                    : outage.islands().stream().map(answer.entities()::nodes).toList();
            return new OutageRow(
                    outage.separatedCount(),
                    request.loss().load().column(outage.load()),
                    islands.stream().flatMap(List::stream).toList(),
                    islands);
        });
    }

    /** Reads the options of a listing of cuts. {@code smallest} is the procedure that finds one least cut of its kind. */
    private CutRequest cutRequest(Config options, String smallest) {
        LossOptions loss = LossOptions.read(options);
        boolean directed = loss.direction().directed();
        long maxSize = directed ? options.get(NetworkKeys.MAX_SIZE, 1L) : options.get(NetworkKeys.MAX_SIZE);
        if (directed && maxSize != 1) {
            throw new PlanarException(("With `directed` or `oneWay`, `maxSize` takes only 1, not %d. For failures of up"
                            + " to three along the arrows call %s, or %s to try a given set.")
                    .formatted(maxSize, WORST, OUTAGE));
        }
        if (maxSize < 1 || maxSize > CutQuery.MAX_SIZE) {
            String hint = " For one cut of any size call %s (the smallest) or planar.connectivity.bottleneck (between"
                    + " given nodes).";
            throw new PlanarException("`maxSize` takes 1 to %d, not %d.".formatted(CutQuery.MAX_SIZE, maxSize)
                    + (maxSize < 1 ? "" : hint.formatted(smallest)));
        }
        return new CutRequest(
                (int) maxSize, options.get(NetworkKeys.MIN_SEPARATED), NetworkKeys.sampleSize(options, this), loss);
    }

    /** The options of a listing of cuts, checked before any graph is projected. */
    private record CutRequest(int maxSize, int minSeparated, int sampleSize, LossOptions loss) {
        CutQuery query(OpenedNetwork network) {
            IntPredicate supply = loss.supply() == null ? null : loss.supply().testOfSome(network);
            return new CutQuery(
                    maxSize, minSeparated, sampleSize, supply, loss.load().loads(network));
        }
    }
}
