package planar.procedures.network;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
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
import planar.connectivity.EdgeConnectivity;
import planar.connectivity.VertexConnectivity;
import planar.connectivity.VertexConnectivity.Method;
import planar.match.Strategy;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.OpenedGraph;
import planar.procedures.call.ProcedureCall;
import planar.procedures.call.Strategies;
import planar.projection.Contents;
import planar.projection.identity.Entities;

/**
 * {@code planar.connectivity.vertex} and {@code edge}: the fewest nodes or relationships that hold a graph together.
 */
public final class ConnectivityProcedures extends Caller {
    private static final String VERTEX = "planar.connectivity.vertex";
    private static final String EDGE = "planar.connectivity.edge";

    /** A minimum vertex cut. {@code cut} is null for a complete graph. */
    public record VertexRow(
            long connectivity,
            @Nullable List<Node> cut,
            long separatedCount,
            List<Node> separated,
            Map<String, Object> stats) {}

    /** A minimum cut of relationships. {@code cut} is null if there are fewer than two nodes. */
    public record EdgeRow(
            long connectivity,
            @Nullable List<@Nullable Relationship> cut,
            long separatedCount,
            List<Node> separated,
            @Nullable List<List<Node>> cutEnds) {}

    public ConnectivityProcedures() {}

    @Procedure(name = VERTEX, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Finds the least number of nodes whose removal disconnects a graph, and one such set."
            + NetworkKeys.SAMPLE_NOTE)
    public Stream<VertexRow> vertex(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.VERTEX_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.VERTEX);
        Method method = options.get(NetworkKeys.METHOD);
        Strategy strategy = Strategies.read(options);
        int sampleSize = NetworkKeys.sampleSize(options, this);
        return ProcedureCall.single(this, VERTEX, options, call -> {
            OpenedGraph opened = call.open(graph, Contents.SHAPE);
            long nanos = System.nanoTime();
            VertexConnectivity.MinimumVertexCut result =
                    VertexConnectivity.compute(opened.target(), method, strategy, sampleSize, call.job());
            Map<String, Object> stats = new HashMap<>(Strategies.toMap(result.stats(), opened, nanos));
            stats.put("method", result.method().name().toLowerCase(Locale.ROOT));
            return new VertexRow(
                    result.connectivity(),
                    cut(result.cut(), opened.entities()),
                    result.separatedCount(),
                    opened.entities().nodes(result.separated()),
                    stats);
        });
    }

    @Procedure(name = EDGE, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Finds the least number of relationships whose removal disconnects a graph, and one such set."
            + NetworkKeys.SAMPLE_NOTE)
    public Stream<EdgeRow> edge(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.EDGE_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.EDGE);
        ParallelOption parallel = options.get(NetworkKeys.PARALLEL);
        int sampleSize = NetworkKeys.sampleSize(options, this);
        return ProcedureCall.single(this, EDGE, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, Contents.SHAPE, parallel);
            EdgeConnectivity.MinimumEdgeCut result = EdgeConnectivity.compute(network.lines, sampleSize, call.job());
            int[] cut = result.cut();
            return new EdgeRow(
                    result.connectivity(),
                    cut == null || !yields("cut") ? null : network.relationships(cut),
                    result.separatedCount(),
                    network.entities.nodes(result.separated()),
                    cut == null || !yields("cutEnds") ? null : network.ends(cut));
        });
    }

    private @Nullable List<Node> cut(int @Nullable [] numbers, Entities entities) {
        return numbers == null || !yields("cut") ? null : entities.nodes(numbers);
    }
}
