package planar.bench;

import java.util.List;
import planar.connectivity.VertexConnectivity;
import planar.connectivity.VertexConnectivity.Method;
import planar.graph.Graph;
import planar.match.Strategy;
import planar.runtime.Job;

/** Cuts of up to five members, and the least cut by separating cycles. */
final class CutsBenchmark {
    private CutsBenchmark() {}

    static void run() {
        methods();
        try (BenchServer server = new BenchServer()) {
            triangulations(server);
            otherGraphs(server);
        }
    }

    private static void methods() {
        Timing.header("Vertex connectivity", "Graph", "Flow", "Cycles", "Ratio");
        for (String name : List.of("tube 300 333", "bipyramid 100000", "delaunay-n15", "fenced 316")) {
            Graph graph = Inputs.graph(name);
            if (graph != null) {
                Timing flow = connectivity(graph, Method.FLOW);
                Timing cycles = connectivity(graph, Method.CYCLES);
                Timing.agreed(flow, cycles);
                Timing.row(name, flow, cycles, cycles.over(flow));
            }
        }
    }

    private static Timing connectivity(Graph graph, Method method) {
        return Timing.of(
                () -> VertexConnectivity.compute(Inputs.target(graph), method, Strategy.DEFAULT, 0, Job.standalone(2))
                        .connectivity());
    }

    private static void triangulations(BenchServer server) {
        Timing.header(
                "All cuts of up to 4 nodes", "Graph", "Cuts", "Time", "In projections", "Times a tenth of the size");
        for (List<String> sizes : List.of(
                List.of("apollonian 10000 1", "apollonian 100000 1"),
                List.of("tube 100 100", "tube 300 333"),
                List.of("tube 4 2500", "tube 4 25000"))) {
            server.load(sizes.get(1));
            // The first figure would otherwise hold the compiler's warm-up.
            server.time(query("cuts", 4));
            Timing larger = server.time(query("cuts", 4));
            Timing projection = server.time(BenchServer.PROJECT);
            server.load(sizes.get(0));
            Timing smaller = server.time(query("cuts", 4));
            Timing.row(sizes.get(1), larger.answer(), larger, larger.over(projection), larger.over(smaller));
        }
    }

    private static void otherGraphs(BenchServer server) {
        Timing.header("Cuts by branching", "Graph", "Call", "`maxSize`", "Cuts", "Time");
        for (String name : List.of(Inputs.orElse("power-pegase9241", "streets 100"), "grid 200")) {
            server.load(name);
            for (String call : List.of("cuts", "edgeCuts")) {
                for (int maxSize = 3; maxSize <= 5; maxSize++) {
                    Timing time = server.time(query(call, maxSize));
                    Timing.row(name, call, maxSize, time.answer(), time);
                }
            }
        }
        String roads = Inputs.orElse("road-ny", "streets 300");
        server.load(roads);
        Timing time = server.time(query("cuts", 3).replace("}", ", minSeparated: 100}"));
        Timing.row(roads, "cuts that part 100", 3, time.answer(), time);
    }

    private static String query(String call, int maxSize) {
        return "CALL planar.connectivity.%s($graph, {maxSize: %d}) YIELD cut RETURN count(cut)"
                .formatted(call, maxSize);
    }
}
