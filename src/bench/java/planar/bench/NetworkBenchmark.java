package planar.bench;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.jgrapht.alg.connectivity.BiconnectivityInspector;
import org.jgrapht.alg.shortestpath.SuurballeKDisjointShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import planar.connectivity.Blocks;
import planar.connectivity.Chains;
import planar.connectivity.ComponentListing;
import planar.connectivity.EdgeConnectivity;
import planar.connectivity.edges.EdgeCuts;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Steps;
import planar.connectivity.nodes.SmallCuts;
import planar.connectivity.rings.CycleBasis;
import planar.connectivity.routes.RouteQuery;
import planar.connectivity.routes.Routes;
import planar.connectivity.supply.DirectedCuts;
import planar.connectivity.supply.Failures;
import planar.connectivity.supply.Outage;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Multigraph;

/** Failures, routes and the parts of a network: how they grow, beside JGraphT, and beside the projection. */
final class NetworkBenchmark {
    /** JGraphT's search for blocks recurses as deep as the graph. */
    private static final long STACK_BYTES = 1L << 28;

    private NetworkBenchmark() {}

    /** A graph with whole weights, and two nodes that are far apart or are its hubs. */
    private record Network(Lines lines, double[] weights, int source, int target) {
        static Network of(Graph graph, boolean betweenHubs) {
            Lines lines = Multigraph.of(graph, 1).lines(false);
            double[] weights = new Random(1)
                    .ints(lines.rowCount(), 1, 1000)
                    .asDoubleStream()
                    .toArray();
            int size = graph.nodeCount();
            if (betweenHubs) {
                return new Network(lines, weights, size - 2, size - 1);
            }
            int[] largest = {};
            for (Iterator<int[]> blocks = Blocks.ofNodes(graph, job()); blocks.hasNext(); ) {
                int[] block = blocks.next();
                largest = block.length > largest.length ? block : largest;
            }
            Arrays.sort(largest);
            return new Network(lines, weights, largest[0], largest[largest.length - 1]);
        }

        Routes routes(boolean sharesNodes, int most) {
            return Routes.between(
                    lines, new RouteQuery(new int[] {source}, new int[] {target}, sharesNodes, most, weights), job());
        }

        /** One row in ten is one-way. */
        Lines oneWay() {
            return lines.following(new Directions(row -> weights[row] < 100, false));
        }

        CutQuery singles() {
            return new CutQuery(1, 1, 0, node -> node == source || node == target, Loads.NONE);
        }

        long outageOfEachNode() {
            Job job = job();
            Cache cache = new Cache();
            long separated = 0;
            for (int node = 0; node < lines.graph().nodeCount(); node++) {
                try (Arena arena = job.arena("an outage")) {
                    Failures failures = new Failures(new int[] {node}, new int[0]);
                    separated += Outage.of(lines, failures, null, Loads.NONE, cache, arena)
                            .separatedCount();
                }
            }
            return separated;
        }

        CutQuery outages() {
            return new CutQuery(2, 100, 0, node -> node == source || node == target, Loads.NONE);
        }
    }

    static void run() {
        growth();
        jgrapht();
        besideProjection();
    }

    private static void growth() {
        TenTimes.header("Networks");
        grow("streets 100, 316", Inputs.graph("streets 100"), Inputs.graph("streets 316"), false);
        grow("tube 100 100, 300 333", Graphs.tube(100, 100), Graphs.tube(300, 333), true);
        grow("bipyramid 10000, 100000", Graphs.bipyramid(10_000), Graphs.bipyramid(100_000), true);
        grow("apollonian 10000, 100000", Graphs.apollonian(10_000, 1), Graphs.apollonian(100_000, 1), false);
    }

    private static void grow(String name, Graph smaller, Graph larger, boolean betweenHubs) {
        Map<String, Function<Network, Object>> calls = new LinkedHashMap<>();
        calls.put(
                "edge",
                network -> EdgeConnectivity.compute(network.lines, 100, job()).connectivity());
        calls.put(
                "edgeCuts",
                network -> count(EdgeCuts.of(network.lines, new CutQuery(2, 1, 100, null, Loads.NONE), job())));
        calls.put(
                "cuts with a supply", network -> count(SmallCuts.of(network.lines.graph(), network.outages(), job())));
        calls.put("blocks", network -> count(Blocks.ofNodes(network.lines.graph(), job())));
        calls.put("2 cheapest routes", network -> network.routes(false, 2).cost());
        calls.put(
                "directed edgeCuts",
                network -> count(DirectedCuts.ofLines(network.oneWay(), network.singles(), job())));
        calls.put("an outage of each node", Network::outageOfEachNode);
        calls.put(
                "strong components", network -> count(ComponentListing.of(network.oneWay(), null, new Cache(), job())));
        calls.put("chains", network -> count(Chains.of(network.lines, node -> false, job())));
        calls.put(
                "cycleBasis",
                network -> CycleBasis.minimum(new Steps(network.lines, null), job().arena("the rings"))
                        .size());
        Network small = Network.of(smaller, betweenHubs);
        Network large = Network.of(larger, betweenHubs);
        calls.forEach((call, action) -> TenTimes.row(name, call, () -> action.apply(small), () -> action.apply(large)));
    }

    private static void jgrapht() {
        Timing.header("Lines and routes beside JGraphT", "Graph", "Question", "JGraphT", "This plugin", "Ratio");
        Network tube = Network.of(Graphs.tube(20, 20), true);
        var tubeCopy = HardGraphs.toJGraphT(tube.lines.graph());
        compare(
                "tube 20 20",
                "least edge cut (Stoer-Wagner)",
                () -> (int) new StoerWagnerMinimumCut<>(tubeCopy).minCutWeight(),
                () -> EdgeConnectivity.compute(tube.lines, 100, job()).connectivity());

        Network streets = Network.of(Inputs.graph("streets 200"), false);
        var streetsCopy = HardGraphs.toJGraphT(streets.lines.graph());
        compare(
                "streets 200",
                "bridges (biconnectivity inspector)",
                () -> CompletableFuture.supplyAsync(
                                () -> new BiconnectivityInspector<>(streetsCopy)
                                        .getBridges()
                                        .size(),
                                task -> new Thread(null, task, "deep", STACK_BYTES).start())
                        .join(),
                () -> count(EdgeCuts.of(streets.lines, new CutQuery(1, 1, 0, null, Loads.NONE), job())));

        var arrows = new SimpleDirectedWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        for (int row = 0; row < streets.weights.length; row++) {
            int start = streets.lines.start(row);
            org.jgrapht.Graphs.addEdgeWithVertices(arrows, start, streets.lines.end(row), streets.weights[row]);
            org.jgrapht.Graphs.addEdgeWithVertices(arrows, streets.lines.end(row), start, streets.weights[row]);
        }
        compare(
                "streets 200",
                "2 cheapest routes (Suurballe)",
                () -> new SuurballeKDisjointShortestPaths<>(arrows)
                        .getPaths(streets.source, streets.target, 2).stream()
                                .mapToDouble(GraphPath::getWeight)
                                .sum(),
                () -> streets.routes(true, 2).cost());
    }

    private static void compare(String graph, String question, Supplier<Object> theirs, Supplier<Object> ours) {
        Timing peer = Timing.of(theirs);
        Timing plugin = Timing.of(ours);
        Timing.agreed(peer, plugin);
        Timing.row(graph, question, peer, plugin, peer.over(plugin));
    }

    private static void besideProjection() {
        Timing.header("Lines beside the projection", "Graph", "Call", "Beside", "Its time", "The call", "Ratio");
        String name = Inputs.orElse("road-ny", "streets 500");
        try (BenchServer server = new BenchServer()) {
            server.load(name);
            Map<String, String> calls = new LinkedHashMap<>();
            calls.put("edge", "edge($graph) YIELD cut RETURN size(cut)");
            calls.put("blocks, counted", "blocks($graph) YIELD blockId RETURN count(*)");
            calls.put("blocks, with their nodes", "blocks($graph) YIELD nodes RETURN sum(size(nodes))");
            calls.put("all bridges", "edgeCuts($graph, {maxSize: 1}) YIELD cut, separatedCount RETURN count(cut)");
            calls.put("components", "components($graph) YIELD nodeCount RETURN count(*)");
            calls.put("chains", "chains($graph) YIELD nodes RETURN sum(size(nodes))");
            calls.put("cycleBasis", "cycleBasis($graph) YIELD nodes RETURN sum(size(nodes))");
            calls.replaceAll((call, query) -> "CALL planar.connectivity." + query);
            calls.put(
                    "50,000 outages",
                    "MATCH (n) WITH n LIMIT 50000 CALL planar.connectivity.outage($graph, n)"
                            + " YIELD separatedCount RETURN sum(separatedCount)");
            server.besideProjection(name, calls);
            withLoads(server, name);
        }
    }

    private static void withLoads(BenchServer server, String name) {
        server.run("MATCH (n) SET n.w = n.i * 7919 % 10007 / 100.0 RETURN count(*)");
        server.project(server.label());
        Timing.header("Cuts with `nodeWeight`", "Graph", "Call", "Without", "With", "Ratio");
        Map<String, String> calls = new LinkedHashMap<>();
        calls.put("all bridges", "edgeCuts($graph, {maxSize: 1, nodeWeight: $key})");
        calls.put("all cut nodes", "cuts($graph, {maxSize: 1, nodeWeight: $key})");
        calls.put("cuts that part 100", "cuts($graph, {minSeparated: 100, nodeWeight: $key})");
        calls.forEach((call, text) -> {
            String query = "CALL planar.connectivity." + text + " YIELD cut, separatedWeight RETURN count(cut)";
            Supplier<Object> without = () -> server.run(query.replace("$key", "null"));
            Supplier<Object> with = () -> server.run(query.replace("$key", "'w'"));
            Timing.agreed(Timing.of(without), Timing.of(with));
            List<Timing> times = Timing.inTurn(List.of(without, with));
            Timing.row(
                    name,
                    call,
                    times.get(0),
                    times.get(1),
                    "%.2f".formatted(times.get(1).seconds() / times.get(0).seconds()));
        });
    }

    private static Job job() {
        return Job.standalone(1);
    }

    private static int count(Iterator<?> items) {
        int count = 0;
        for (; items.hasNext(); items.next()) {
            count++;
        }
        return count;
    }
}
