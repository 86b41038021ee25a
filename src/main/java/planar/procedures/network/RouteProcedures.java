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
import planar.connectivity.routes.Route;
import planar.connectivity.routes.RouteQuery;
import planar.connectivity.routes.Routes;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.procedures.network.NetworkKeys.FailingElement;
import planar.projection.Contents;

/** {@code planar.connectivity.between}: routes that cannot fail together. */
public final class RouteProcedures extends Caller {
    private static final String BETWEEN = "planar.connectivity.between";

    /** Disjoint paths, and a cut of nodes or of relationships that blocks them all. */
    public record BetweenRow(
            long connectivity,
            @Nullable List<Node> cut,
            List<List<Node>> paths,
            List<List<@Nullable Relationship>> relationships,
            @Nullable List<@Nullable Relationship> cutRelationships,
            @Nullable Double cost,
            @Nullable List<List<Node>> cutEnds) {}

    public RouteProcedures() {}

    @Procedure(name = BETWEEN, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Finds the most, or the cheapest, paths from sources to targets that share no inner node or no "
            + "relationship, and a cut that blocks them all.")
    public Stream<BetweenRow> between(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "sources", description = NetworkKeys.SOURCES_TEXT) @Nullable Object sources,
            @Name(value = "targets", description = NetworkKeys.TARGETS_TEXT) @Nullable Object targets,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.BETWEEN_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.BETWEEN);
        NodeChoice from = NodeChoice.atLeastOne("sources", sources);
        NodeChoice to = NodeChoice.atLeastOne("targets", targets);
        boolean sharesNodes = options.get(NetworkKeys.DISJOINT) == FailingElement.RELATIONSHIPS;
        ParallelOption parallel = options.get(NetworkKeys.PARALLEL);
        DirectionOption direction = DirectionOption.read(options);
        int most = options.get(NetworkKeys.ROUTES, Integer.MAX_VALUE);
        WeightOption weight = WeightOption.read(options, WeightOption.Least.ZERO);
        Contents contents =
                from.contents().and(to.contents()).and(direction.contents()).and(weight.contents());
        return ProcedureCall.single(this, BETWEEN, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, contents, parallel);
            RouteQuery query = new RouteQuery(
                    from.numbers(network), to.numbers(network), sharesNodes, most, weight.weights(network));
            return row(Routes.between(direction.lines(network), query, call.job()), query, network);
        });
    }

    private BetweenRow row(Routes found, RouteQuery query, OpenedNetwork network) {
        int[] cutNodes = query.sharesNodes() ? null : found.cut();
        int[] cutRows = query.sharesNodes() ? found.cut() : null;
        List<Route> paths = yields("paths") ? found.routes() : List.of();
        List<Route> followed = yields("relationships") ? found.routes() : List.of();
        return new BetweenRow(
                found.connectivity(),
                cutNodes == null || !yields("cut") ? null : network.entities.nodes(cutNodes),
                paths.stream().map(Route::nodes).map(network.entities::nodes).toList(),
                followed.stream().map(Route::rows).map(network::relationships).toList(),
                cutRows == null || !yields("cutRelationships") ? null : network.relationships(cutRows),
                query.weights() == null ? null : found.cost(),
                cutRows == null || !yields("cutEnds") ? null : network.ends(cutRows));
    }
}
