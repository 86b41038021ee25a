package planar.bench;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.flow.PushRelabelMFImpl;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import planar.connectivity.failures.WorstFailures;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.routes.Bottleneck;
import planar.graph.Graph;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.Multigraph;

/** The worst failures and the bottleneck: on utility networks, beside JGraphT, beside the projection, and growing. */
final class FailureBenchmark {
    private static final Fallible LINES = new Fallible(node -> false, row -> true);
    private static final Fallible NODES = new Fallible(node -> true, row -> false);
    private static final Fallible BOTH = new Fallible(node -> true, row -> true);
    /** The values of the second node column that mark a supply: in water networks, and in MATPOWER's. */
    private static final Set<String> SUPPLIES = Set.of("reservoir", "tank", "2", "3");

    private static final double WARM_UP_SECONDS = 3;

    private FailureBenchmark() {}

    /** A graph with capacities that are not whole, whose first and last nodes are the sources and the targets. */
    private record Network(Lines lines, double[] capacities, int[] sources, int[] targets) {
        static Network of(Graph graph) {
            Lines lines = Multigraph.of(graph, 1).lines(false);
            int size = graph.nodeCount();
            int side = (int) Math.sqrt(size);
            return new Network(
                    lines,
                    new Random(1).doubles(lines.rowCount(), 1, 1000).toArray(),
                    IntStream.range(0, side).toArray(),
                    IntStream.range(size - side, size).toArray());
        }

        double bottleneck() {
            Bottleneck.Prices prices = new Bottleneck.Prices(node -> 1, row -> capacities[row]);
            return Bottleneck.between(lines, sources, targets, LINES, prices, Job.standalone(1))
                    .capacity();
        }

        int worst(Fallible fallible, int maxSize) {
            return countWorst(lines, node -> node < sources.length, fallible, maxSize);
        }
    }

    static void run() {
        utilities();
        jgrapht();
        growth();
        besideProjection();
    }

    private static int countWorst(Lines lines, IntPredicate supply, Fallible fallible, int maxSize) {
        WorstFailures.Query query = new WorstFailures.Query(supply, fallible, maxSize, Loads.NONE, true);
        int count = 0;
        for (Iterator<?> rows = WorstFailures.of(lines, query, Job.standalone(1)); rows.hasNext(); rows.next()) {
            count++;
        }
        return count;
    }

    static void utilities() {
        Timing.header("All rows of `worst` with triples", "Graph", "Lines fail", "Nodes fail", "Both fail");
        for (String name : List.of("water-ky10", "water-net6", "power-activsg10k", "power-pegase9241")) {
            if (Inputs.graph(name) != null) {
                Lines lines = Inputs.multigraph(name).lines(false);
                List<String[]> nodes = Inputs.nodeRows(name);
                Function<Fallible, Timing> time = fallible ->
                        Timing.of(() -> countWorst(lines, node -> SUPPLIES.contains(nodes.get(node)[1]), fallible, 3));
                Timing.row(name, time.apply(LINES), time.apply(NODES), time.apply(BOTH));
            }
        }
    }

    static void jgrapht() {
        Timing.header("The bottleneck beside JGraphT's push-relabel", "Graph", "JGraphT", "This plugin", "Ratio");
        for (String name : List.of("streets 200", "streets 500", "grid 200")) {
            Network network = Network.of(Inputs.graph(name));
            var copy = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            for (int row = 0; row < network.capacities.length; row++) {
                org.jgrapht.Graphs.addEdgeWithVertices(
                        copy, network.lines.start(row), network.lines.end(row), network.capacities[row]);
            }
            // Two more vertices gather the sides, with more capacity than any node can pass on.
            for (int i = 0; i < network.sources.length; i++) {
                org.jgrapht.Graphs.addEdgeWithVertices(copy, -1, network.sources[i], 1e4);
                org.jgrapht.Graphs.addEdgeWithVertices(copy, -2, network.targets[i], 1e4);
            }
            Timing peer = Timing.of(
                    () -> Math.round(new PushRelabelMFImpl<>(copy).calculateMaximumFlow(-1, -2)), WARM_UP_SECONDS);
            Timing plugin = Timing.of(() -> Math.round(network.bottleneck()), WARM_UP_SECONDS);
            Timing.agreed(peer, plugin);
            Timing.row(name, peer, plugin, peer.over(plugin));
        }
    }

    static void growth() {
        TenTimes.header("Failures");
        grow("streets 100, 316", Inputs.graph("streets 100"), Inputs.graph("streets 316"));
        grow("tube 100 100, 300 333", Graphs.tube(100, 100), Graphs.tube(300, 333));
        grow("bipyramid 10000, 100000", Graphs.bipyramid(10_000), Graphs.bipyramid(100_000));
        grow("apollonian 10000, 100000", Graphs.apollonian(10_000, 1), Graphs.apollonian(100_000, 1));
    }

    private static void grow(String name, Graph smaller, Graph larger) {
        Network small = Network.of(smaller);
        Network large = Network.of(larger);
        TenTimes.row(name, "worst, triples of nodes and lines", () -> small.worst(BOTH, 3), () -> large.worst(BOTH, 3));
        TenTimes.row(name, "bottleneck", small::bottleneck, large::bottleneck);
    }

    static void besideProjection() {
        Timing.header("Failures beside the projection", "Graph", "Call", "Beside", "Its time", "The call", "Ratio");
        String name = Inputs.orElse("road-ny", "streets 500");
        try (BenchServer server = new BenchServer()) {
            server.load(name);
            server.run("MATCH (a)-[r]->(b) SET r.c = 1 + (a.i * 7919 + b.i) % 10007 / 100.0 RETURN count(*)");
            server.run("MATCH (n) WHERE n.i % 10000 = 0 SET n:Depot RETURN count(*)");
            server.run("MATCH (n) WITH n ORDER BY n.i LIMIT 5000 SET n:First RETURN count(*)");
            server.run("MATCH (n) WITH n ORDER BY n.i DESC LIMIT 5000 SET n:Last RETURN count(*)");
            server.project(server.label());
            String all = " YIELD cut, cutRelationships, lostCount RETURN count(*)";
            String one = " YIELD capacity, cut, cutRelationships RETURN capacity";
            Map<String, String> calls = new LinkedHashMap<>();
            calls.put("worst, pairs of lines", "worst($graph, 'Depot')" + all);
            calls.put("worst, pairs of nodes", "worst($graph, 'Depot', {canFail: {nodeLabels: '*'}})" + all);
            calls.put("worst, triples of lines", "worst($graph, 'Depot', {maxSize: 3})" + all);
            calls.put("bottleneck, the fewest lines", "bottleneck($graph, 'First', 'Last')" + one);
            calls.put("bottleneck by capacity", "bottleneck($graph, 'First', 'Last', {capacity: 'c'})" + one);
            calls.put(
                    "bottleneck, the fewest nodes and lines",
                    "bottleneck($graph, 'First', 'Last', {canFail: {nodeLabels: '*', relationshipTypes: '*'}})" + one);
            calls.replaceAll((call, query) -> "CALL planar.connectivity." + query);
            server.besideProjection(name, calls);
        }
    }
}
