package planar.procedures.network;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.connectivity.Blocks;
import planar.connectivity.EdgeConnectivity;
import planar.connectivity.VertexConnectivity;
import planar.connectivity.VertexConnectivity.Method;
import planar.connectivity.edges.EdgeCuts;
import planar.connectivity.network.CutQuery;
import planar.connectivity.nodes.SmallCuts;
import planar.match.Strategy;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.procedures.call.Strategies;
import planar.procedures.network.OpenedNetwork.Disjoint;
import planar.procedures.network.OpenedNetwork.Parallel;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.runtime.PlanarException;

/** {@code planar.connectivity.*}: the few nodes or relationships that hold a graph together. */
public final class ConnectivityProcedures extends Caller {
    private static final String VERTEX = "planar.connectivity.vertex";
    private static final String EDGE = "planar.connectivity.edge";
    private static final String CUTS = "planar.connectivity.cuts";
    private static final String EDGE_CUTS = "planar.connectivity.edgeCuts";
    private static final String BLOCKS = "planar.connectivity.blocks";
    private static final List<String> VERTEX_KEYS =
            List.of("method", "sampleSize", "engine", "cover", "failureProbability", "seed", Config.CONCURRENCY);
    private static final List<String> EDGE_KEYS = List.of(OpenedNetwork.PARALLEL, "sampleSize", Config.CONCURRENCY);
    private static final List<String> CUTS_KEYS =
            List.of("maxSize", "minSeparated", "supply", "sampleSize", "limit", Config.CONCURRENCY);
    private static final List<String> EDGE_CUTS_KEYS =
            Stream.concat(Stream.of(OpenedNetwork.PARALLEL), CUTS_KEYS.stream()).toList();
    private static final List<String> BLOCKS_KEYS =
            List.of(OpenedNetwork.DISJOINT, OpenedNetwork.PARALLEL, Config.CONCURRENCY);
    private static final int DEFAULT_SAMPLE_SIZE = 100;

    /** A smallest cut; null in a complete graph. */
    public record VertexRow(
            long connectivity,
            @Nullable List<Node> cut,
            long separatedCount,
            List<Node> separated,
            Map<String, Object> stats) {}

    /** A smallest cut of relationships; null if there are fewer than two nodes. */
    public record EdgeRow(
            long connectivity,
            @Nullable List<@Nullable Relationship> cut,
            long separatedCount,
            List<Node> separated,
            @Nullable List<List<Node>> cutEnds) {}

    /** One or two nodes that split their component. */
    public record CutRow(List<Node> cut, long separatedCount, List<Node> separated) {}

    /** The relationships of one or two lines that split their component. */
    public record EdgeCutRow(
            List<@Nullable Relationship> cut, long separatedCount, List<Node> separated, List<List<Node>> cutEnds) {}

    /** Nodes that no one failure splits. */
    public record BlockRow(long blockId, List<Node> nodes) {}

    public ConnectivityProcedures() {}

    @Procedure(name = VERTEX, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Finds the least number of nodes whose removal disconnects a graph, and one such set.")
    public Stream<VertexRow> vertex(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(
                            value = "config",
                            defaultValue = "{}",
                            description =
                                    "Any of method, sampleSize, engine, cover, failureProbability, seed, concurrency.")
                    @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, VERTEX_KEYS);
        Method method = options.choice("method", Method.AUTO);
        Strategy strategy = Strategies.read(options);
        int sampleSize = sampleSize(options);
        return ProcedureCall.single(this, VERTEX, options.concurrency(), call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            long nanos = System.nanoTime();
            VertexConnectivity.Result result =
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
    @Description("Finds the least number of relationships whose removal disconnects a graph, and one such set.")
    public Stream<EdgeRow> edge(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = "Any of parallel, sampleSize, concurrency.")
                    @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, EDGE_KEYS);
        Parallel parallel = options.choice(OpenedNetwork.PARALLEL, Parallel.EACH);
        int sampleSize = sampleSize(options);
        return ProcedureCall.single(this, EDGE, options.concurrency(), call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, Contents.SHAPE, parallel);
            EdgeConnectivity.Result result = EdgeConnectivity.compute(network.lines, sampleSize, call.job());
            int[] cut = result.cut();
            return new EdgeRow(
                    result.connectivity(),
                    cut == null || !yields("cut") ? null : network.relationships(cut),
                    result.separatedCount(),
                    network.entities.nodes(result.separated()),
                    cut == null || !yields("cutEnds") ? null : network.ends(cut));
        });
    }

    @Procedure(name = CUTS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the single nodes and the pairs whose removal splits their component, as rows are taken.")
    public Stream<CutRow> cuts(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(
                            value = "config",
                            defaultValue = "{}",
                            description = "Any of maxSize, minSeparated, supply, sampleSize, limit, concurrency.")
                    @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, CUTS_KEYS);
        CutRequest request =
                cutRequest(options, "vertex or planar.connectivity.between, or match a pattern with `separates`");
        boolean withCut = yields("cut");
        return ProcedureCall.stream(this, CUTS, options.concurrency(), options.limit(), call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, request.contents(), Parallel.MERGE);
            return network.opened.rows(
                    SmallCuts.of(network.lines.graph(), request.query(network), call.job()),
                    cut -> new CutRow(
                            withCut ? network.entities.nodes(cut.cut()) : List.of(),
                            cut.separatedCount(),
                            network.entities.nodes(cut.separated())));
        });
    }

    @Procedure(name = EDGE_CUTS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description(
            "Lists the single relationships and the pairs whose removal splits their component, as rows are taken.")
    public Stream<EdgeCutRow> edgeCuts(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(
                            value = "config",
                            defaultValue = "{}",
                            description =
                                    "Any of parallel, maxSize, minSeparated, supply, sampleSize, limit, concurrency.")
                    @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, EDGE_CUTS_KEYS);
        CutRequest request =
                cutRequest(options, "edge, or planar.connectivity.between with {disjoint: 'relationships'}");
        Parallel parallel = options.choice(OpenedNetwork.PARALLEL, Parallel.EACH);
        boolean withCut = yields("cut");
        boolean withEnds = yields("cutEnds");
        return ProcedureCall.stream(this, EDGE_CUTS, options.concurrency(), options.limit(), call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, request.contents(), parallel);
            return network.opened.rows(
                    EdgeCuts.of(network.lines, request.query(network), call.job()),
                    cut -> new EdgeCutRow(
                            withCut ? network.relationships(cut.cut()) : List.of(),
                            cut.separatedCount(),
                            network.entities.nodes(cut.separated()),
                            withEnds ? network.ends(cut.cut()) : List.of()));
        });
    }

    @Procedure(name = BLOCKS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the largest sets of nodes that the loss of no one node, or of no one relationship, splits.")
    public Stream<BlockRow> blocks(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = "Any of disjoint, parallel, concurrency.")
                    @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, BLOCKS_KEYS);
        Disjoint disjoint = options.choice(OpenedNetwork.DISJOINT, Disjoint.NODES);
        Parallel parallel = options.choice(OpenedNetwork.PARALLEL, Parallel.EACH);
        boolean withNodes = yields("nodes");
        return ProcedureCall.stream(this, BLOCKS, options.concurrency(), Long.MAX_VALUE, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, Contents.SHAPE, parallel);
            Iterator<int[]> blocks = disjoint == Disjoint.NODES
                    ? Blocks.ofNodes(network.lines.graph(), call.job())
                    : Blocks.ofLines(network.lines, call.job());
            AtomicLong nextId = new AtomicLong();
            return network.opened.rows(
                    blocks,
                    block -> new BlockRow(
                            nextId.getAndIncrement(), withNodes ? network.entities.nodes(block) : List.of()));
        });
    }

    private @Nullable List<Node> cut(int @Nullable [] numbers, Entities entities) {
        return numbers == null || !yields("cut") ? null : entities.nodes(numbers);
    }

    private int sampleSize(Config options) {
        int size = options.count("sampleSize", 0, DEFAULT_SAMPLE_SIZE);
        return yields("separated") ? size : 0;
    }

    /** {@code forLarger} ends the advice on cuts of more than two. */
    private CutRequest cutRequest(Config options, String forLarger) {
        long maxSize = options.integer("maxSize", Long.MIN_VALUE, 2);
        if (maxSize < 1 || maxSize > 2) {
            throw new PlanarException("`maxSize` takes 1 or 2, not %d. For larger cuts call planar.connectivity.%s."
                    .formatted(maxSize, forLarger));
        }
        Object supply = options.get("supply");
        return new CutRequest(
                maxSize == 2,
                options.count("minSeparated", 1, 1),
                sampleSize(options),
                supply instanceof String label ? label : null,
                supply == null || supply instanceof String
                        ? null
                        : OpenedNetwork.someNodes("supply", "a node, a list of at least one node, or a label", supply));
    }

    /** The options of a listing of cuts, checked before any graph is projected. At most one kind of supply is set. */
    private record CutRequest(
            boolean pairs,
            int minSeparated,
            int sampleSize,
            @Nullable String supplyLabel,
            @Nullable List<Node> supplyNodes) {
        Contents contents() {
            return new Contents(supplyLabel != null, Set.of(), Set.of());
        }

        CutQuery query(OpenedNetwork network) {
            IntPredicate supply = null;
            if (supplyLabel != null) {
                supply = network.supply(supplyLabel);
            } else if (supplyNodes != null) {
                supply = network.supply(supplyNodes);
            }
            return new CutQuery(pairs, minSeparated, sampleSize, supply);
        }
    }
}
