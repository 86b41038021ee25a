package planar.procedures;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.connectivity.DisjointPaths;
import planar.connectivity.SmallCuts;
import planar.connectivity.VertexConnectivity;
import planar.connectivity.VertexConnectivity.Method;
import planar.match.Strategy;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.runtime.PlanarException;

/** {@code planar.connectivity.*}: the few nodes that hold a graph together. */
public final class ConnectivityProcedures extends Caller {
    private static final String VERTEX = "planar.connectivity.vertex";
    private static final String BETWEEN = "planar.connectivity.between";
    private static final String CUTS = "planar.connectivity.cuts";
    private static final List<String> VERTEX_KEYS =
            List.of("method", "sampleSize", "engine", "cover", "failureProbability", "seed", Config.CONCURRENCY);
    private static final List<String> CUTS_KEYS =
            List.of("maxSize", "minSeparated", "sampleSize", "limit", Config.CONCURRENCY);
    private static final int DEFAULT_SAMPLE_SIZE = 100;

    /** A smallest cut; null in a complete graph. */
    public record VertexRow(
            long connectivity,
            @Nullable List<Node> cut,
            long separatedCount,
            List<Node> separated,
            Map<String, Object> stats) {}

    /** Disjoint paths and the cut that blocks them; null if a source is next to a target. */
    public record BetweenRow(long connectivity, @Nullable List<Node> cut, List<List<Node>> paths) {}

    /** One or two nodes that split their component. */
    public record CutRow(List<Node> cut, long separatedCount, List<Node> separated) {}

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

    @Procedure(name = BETWEEN, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description(
            "Finds the most paths from sources to targets that share no inner node, and nodes that block them all.")
    public Stream<BetweenRow> between(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "sources", description = "The node or list of nodes where paths start.") @Nullable
                    Object sources,
            @Name(value = "targets", description = "The node or list of nodes where paths end.") @Nullable
                    Object targets,
            @Name(value = "config", defaultValue = "{}", description = "May set concurrency.") @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, List.of(Config.CONCURRENCY));
        List<Node> from = ends("sources", sources);
        List<Node> to = ends("targets", targets);
        return ProcedureCall.single(this, BETWEEN, options.concurrency(), call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            Entities entities = opened.entities();
            DisjointPaths.Result result = DisjointPaths.between(
                    opened.target().graph(),
                    numbers("sources", from, entities),
                    numbers("targets", to, entities),
                    call.job());
            return new BetweenRow(
                    result.connectivity(),
                    cut(result.cut(), entities),
                    yields("paths")
                            ? result.paths().stream().map(entities::nodes).toList()
                            : List.of());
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
                            description = "Any of maxSize, minSeparated, sampleSize, limit, concurrency.")
                    @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, CUTS_KEYS);
        int maxSize = maxSize(options);
        int minSeparated = options.count("minSeparated", 1, 1);
        int sampleSize = sampleSize(options);
        boolean withCut = yields("cut");
        return ProcedureCall.stream(this, CUTS, options.concurrency(), options.limit(), call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            Entities entities = opened.entities();
            return opened.rows(
                    SmallCuts.of(opened.target().graph(), maxSize, minSeparated, sampleSize, call.job()),
                    cut -> new CutRow(
                            withCut ? entities.nodes(cut.cut()) : List.of(),
                            cut.separatedCount(),
                            entities.nodes(cut.separated())));
        });
    }

    private @Nullable List<Node> cut(int @Nullable [] numbers, Entities entities) {
        return numbers == null || !yields("cut") ? null : entities.nodes(numbers);
    }

    private int sampleSize(Config options) {
        int size = options.count("sampleSize", 0, DEFAULT_SAMPLE_SIZE);
        return yields("separated") ? size : 0;
    }

    private static int maxSize(Config options) {
        long size = options.integer("maxSize", Long.MIN_VALUE, 2);
        if (size < 1 || size > 2) {
            throw new PlanarException(
                    ("`maxSize` takes 1 or 2, not %d. For larger cuts call planar.connectivity.vertex or "
                                    + "planar.connectivity.between, or match a pattern with `separates`.")
                            .formatted(size));
        }
        return (int) size;
    }

    private static List<Node> ends(String name, @Nullable Object value) {
        List<Node> nodes = Config.nodes(name, value);
        if (nodes.isEmpty()) {
            throw Config.wrong(name, "a node or a list of at least one node", value);
        }
        return nodes;
    }

    private static int[] numbers(String name, List<Node> nodes, Entities entities) {
        return nodes.stream()
                .mapToInt(node -> {
                    int number = entities.number(node);
                    if (number < 0) {
                        throw new PlanarException(("The node %s in `%s` is not in the projected graph. "
                                        + "Leave it out, or project a graph that includes it.")
                                .formatted(node.getElementId(), name));
                    }
                    return number;
                })
                .toArray();
    }
}
