package planar.bench;

import planar.connectivity.VertexConnectivity;
import planar.graph.Graph;
import planar.match.Matcher;
import planar.match.Strategy;
import planar.runtime.Job;
import planar.testing.Graphs;

/** Time for each node on very large triangulations, from cold. Meant for a JVM of its own with a 4 GiB heap. */
public final class ScaleBenchmark {
    private ScaleBenchmark() {}

    public static void main(String[] arguments) {
        Timing.header(
                "Scale, two threads, 4 GiB heap",
                "Graph",
                "Nodes",
                "C6 count, with clustering",
                "ns a node",
                "Connectivity",
                "ns a node");
        measure(300, false);
        measure(1414, true);
        measure(4472, true);
    }

    private static void measure(int side, boolean print) {
        Graph graph = Graphs.tube(side, side);
        Timing count = Timing.of(() ->
                new Matcher(Inputs.target(graph), Inputs.query("C6"), Strategy.DEFAULT, Job.standalone(2)).count());
        Timing cut = Timing.of(() -> VertexConnectivity.compute(
                        Inputs.target(graph), VertexConnectivity.Method.AUTO, Strategy.DEFAULT, 0, Job.standalone(2))
                .connectivity());
        // Each further ring of the tube is a row of the triangular lattice, which has 15 hexagons a node.
        long capped = new Backtracker(Inputs.target(Graphs.tube(side, 10)), Inputs.query("C6")).count(Long.MAX_VALUE);
        Timing.agreed(count, new Timing(String.valueOf(capped + 15L * side * (side - 10)), 0));
        Timing.agreed(cut, new Timing("5", 0));
        if (print) {
            double perNode = 1e9 / graph.nodeCount();
            Timing.row(
                    "tube " + side + " " + side,
                    graph.nodeCount(),
                    count,
                    Math.round(count.seconds() * perNode),
                    cut,
                    Math.round(cut.seconds() * perNode));
        }
    }
}
