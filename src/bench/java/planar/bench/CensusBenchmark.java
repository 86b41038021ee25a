package planar.bench;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import planar.graph.Graph;
import planar.match.Matcher;
import planar.match.Query;
import planar.match.Strategy;
import planar.match.Target;
import planar.motif.Census;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.PatternText;

/** The census of five nodes: beside a count of each of its 21 shapes, on two threads, and at ten times the size. */
final class CensusBenchmark {
    private static final int SIZE = 5;

    private CensusBenchmark() {}

    public static void main(String[] arguments) {
        run();
    }

    static void run() {
        Timing.header("The census of five nodes", "Graph", "21 counts", "Census", "Ratio", "Census on two threads");
        for (String name : List.of("road-ny", "mesh-rocker-arm", "power-pegase9241", "apollonian 3000 1")) {
            Graph graph = Inputs.graph(name);
            if (graph != null) {
                compare(name, graph);
            }
        }
        TenTimes.header("The census");
        grow("apollonian 20000, 200000", size -> Graphs.apollonian(size, 1));
        grow("quadrangulation 20000, 200000", size -> Graphs.quadrangulation(size, 1));
        grow("wheel 20000, 200000", HardGraphs::wheel);
        grow("bipyramid 20000, 200000", Graphs::bipyramid);
        grow("K2,n 20000, 200000", size -> HardGraphs.completeBipartite(2, size));
        grow("tube 200 100, 200 1000", size -> Graphs.tube(200, size / 200));
    }

    private static void compare(String name, Graph graph) {
        Target target = Inputs.target(graph);
        List<Query> queries = Census.of(graph, SIZE, Job.standalone(1)).stream()
                .map(row -> new Query(PatternText.read(row.motif().pattern(), Map.of()), Map.of(), Set.of(), null))
                .toList();
        Timing apart = Timing.of(() -> queries.stream()
                .map(query -> new Matcher(target, query, Strategy.DEFAULT, Job.standalone(1)).count())
                .toList());
        Timing one = Timing.of(() -> census(graph, 1));
        Timing two = Timing.of(() -> census(graph, 2));
        Timing.agreed(apart, one, two);
        Timing.row(name, apart, one, apart.over(one), two);
    }

    private static void grow(String name, IntFunction<Graph> family) {
        Graph smaller = family.apply(20_000);
        Graph larger = family.apply(200_000);
        TenTimes.row(name, "5 nodes", () -> census(smaller, 1), () -> census(larger, 1));
    }

    private static List<BigInteger> census(Graph graph, int threads) {
        return Census.of(graph, SIZE, Job.standalone(threads)).stream()
                .map(Census.MotifCount::count)
                .toList();
    }
}
