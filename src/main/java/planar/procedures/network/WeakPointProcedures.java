package planar.procedures.network;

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
import planar.connectivity.failures.WorstFailures;
import planar.connectivity.routes.Bottleneck;
import planar.connectivity.routes.MixedCut;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.runtime.PlanarException;

/** {@code planar.connectivity.worst} and {@code bottleneck}: the failures that lose the most, and that cost the least. */
public final class WeakPointProcedures extends Caller {
    private static final String WORST = "planar.connectivity.worst";
    private static final String BOTTLENECK = "planar.connectivity.bottleneck";

    /** A failure, and all the nodes that it leaves without supply. */
    public record WorstRow(
            List<Node> cut,
            List<@Nullable Relationship> cutRelationships,
            long lostCount,
            @Nullable Double lostWeight,
            List<Node> lost,
            List<List<Node>> cutEnds) {}

    /** The cheapest failure that blocks all paths. All columns are null if there is none. */
    public record BottleneckRow(
            @Nullable Double capacity,
            @Nullable List<Node> cut,
            @Nullable List<@Nullable Relationship> cutRelationships,
            @Nullable List<List<Node>> cutEnds) {}

    public WeakPointProcedures() {}

    @Procedure(name = WORST, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description(
            "Lists the failures of up to three nodes and relationships that leave the most without supply, one for "
                    + "each area, the worst first.")
    public Stream<WorstRow> worst(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "supply", description = "The node, list of nodes or label that supplies the network.")
                    @Nullable
                    Object supply,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.WORST_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.WORST);
        NodeChoice supplies = NodeChoice.atLeastOne("supply", supply);
        FallibleOption canFail = FallibleOption.read(options);
        DirectionOption direction = DirectionOption.read(options);
        LoadOption load = new LoadOption(options.given(NetworkKeys.NODE_WEIGHT));
        Contents contents =
                new LossOptions(supplies, direction, load).contents().and(canFail.contents());
        Columns columns = columns();
        return ProcedureCall.stream(this, WORST, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, contents, options.get(NetworkKeys.PARALLEL));
            WorstFailures.Query query = new WorstFailures.Query(
                    supplies.testOfSome(network),
                    canFail.fallible(network),
                    options.get(NetworkKeys.FAILURE_SIZE),
                    load.loads(network),
                    yields("lost"));
            return network.opened.rows(
                    WorstFailures.of(direction.lines(network), query, call.job()),
                    loss -> new WorstRow(
                            columns.cut(loss.failure(), network),
                            columns.relationships(loss.failure(), network),
                            loss.lostCount(),
                            load.column(loss.lostLoad()),
                            network.entities.nodes(loss.lost()),
                            columns.ends(loss.failure(), network)));
        });
    }

    @Procedure(name = BOTTLENECK, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Finds the cheapest set of nodes and relationships that blocks all paths from sources to targets. "
            + "Its capacity is the maximum flow.")
    public Stream<BottleneckRow> bottleneck(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "sources", description = NetworkKeys.SOURCES_TEXT) @Nullable Object sources,
            @Name(value = "targets", description = NetworkKeys.TARGETS_TEXT) @Nullable Object targets,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.BOTTLENECK_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.BOTTLENECK);
        NodeChoice from = NodeChoice.atLeastOne("sources", sources);
        NodeChoice to = NodeChoice.atLeastOne("targets", targets);
        FallibleOption canFail = FallibleOption.read(options);
        DirectionOption direction = DirectionOption.read(options);
        CapacityOption capacity = CapacityOption.read(options);
        Contents contents = from.contents()
                .and(to.contents())
                .and(canFail.contents())
                .and(direction.contents())
                .and(capacity.contents());
        return ProcedureCall.single(this, BOTTLENECK, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, contents, options.get(NetworkKeys.PARALLEL));
            Bottleneck found = Bottleneck.between(
                    direction.lines(network),
                    from.numbers(network),
                    to.numbers(network),
                    canFail.fallible(network),
                    capacity.prices(network),
                    call.job());
            return found == null ? new BottleneckRow(null, null, null, null) : row(found, network);
        });
    }

    private BottleneckRow row(Bottleneck found, OpenedNetwork network) {
        if (Double.isInfinite(found.capacity())) {
            throw new PlanarException("The capacity of the bottleneck is too large for a float. Use a larger unit, "
                    + "or leave what has no limit out of `canFail`.");
        }
        Columns columns = columns();
        return new BottleneckRow(
                found.capacity(),
                columns.cut(found.failure(), network),
                columns.relationships(found.failure(), network),
                columns.ends(found.failure(), network));
    }

    private Columns columns() {
        return new Columns(yields("cut"), yields("cutRelationships"), yields("cutEnds"));
    }

    /** Fills the columns that describe a failure, and leaves those empty that the query does not yield. */
    private record Columns(boolean withCut, boolean withRelationships, boolean withEnds) {
        List<Node> cut(MixedCut failure, OpenedNetwork network) {
            return withCut ? network.entities.nodes(failure.nodes()) : List.of();
        }

        List<@Nullable Relationship> relationships(MixedCut failure, OpenedNetwork network) {
            return withRelationships ? network.relationships(failure.rows()) : List.of();
        }

        List<List<Node>> ends(MixedCut failure, OpenedNetwork network) {
            return withEnds ? network.ends(failure.rows()) : List.of();
        }
    }
}
