package planar.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import planar.testing.Workloads;

/**
 * Crosses families of graphs with patterns and calls at three sizes, each ten times the last. It lists the cases that
 * grow more than 15 times in the last step, that are stopped, or that are much slower on a smaller graph. Every run is
 * on a new projection, which has nothing kept.
 */
final class GrowthBenchmark {
    private static final List<Integer> SIZES = List.of(400, 4000, 40_000);
    private static final double MOST_GROWTH = 15;
    private static final double MOST_SHRINKING = 2;
    /** A time below this is no cliff, whatever its ratio. */
    private static final double LEAST_SECONDS = 0.1;

    private static final int RETRIES = 2;
    private static final Duration LIMIT = Duration.ofSeconds(5);

    private static final Map<String, String> SHAPES = new TreeMap<>(Map.of(
            "C4", "(a)-[*4]-(a)",
            "C6", "(a)-[*6]-(a)",
            "P5", "()-[*4]-()",
            "house", "(a)--(b)--(c)--()--()--(a)--(c)",
            "C3 and P2", "(a)-[*3]-(a), ()--()",
            "C6 with labels", "(a:A)--()--(:A)--()--(:A)--()--(a)",
            "C4 with a tail and arrows", "(a)-->(b)-->(c)<--()<--(a), (b)-->()-->()",
            "rings of 3 to 6, c < 80", "(a)-[t*3..6]-(a) WHERE all(r IN t WHERE r.c < 80)",
            "paths of 1 to 3 between values", "({w: 0})-[*1..3]->({w: 1})",
            "open wedge", "(a)--()--(c) WHERE NOT (a)--(c)"));

    private static final Map<String, String> FRAUD = new TreeMap<>(Map.of(
            "timed rings of 3 to 5",
                    "(a)-[t*3..5]->(a) WHERE all(i IN range(0, size(t) - 2) WHERE t[i].c < t[i + 1].c) AND t[-1].c <= t[0].c + 400",
            "passed on soon", "()-[r]->()-[s]->() WHERE r.c < s.c <= r.c + 100",
            "directed C4", "(a)-[*4]->(a)"));

    /** The stream is cut off at a row for each node, so that its output grows as the graph does. */
    private static final Map<String, String> CALLS = new TreeMap<>(Map.of(
            "count", "count($graph, '%s') YIELD count RETURN count",
            "induced", "count($graph, '%s', {induced: true}) YIELD count RETURN count",
            "separating", "count($graph, '%s', {separates: \"*\"}) YIELD count RETURN count",
            "exists induced", "exists($graph, '%s', {induced: true}) YIELD found RETURN found",
            "by node", "countByNode($graph, '%s') YIELD count RETURN sum(count)",
            "stream", "stream($graph, '%s', {limit: %d}) YIELD nodes RETURN count(nodes)"));

    private final BenchServer server;
    private int cases;

    private GrowthBenchmark(BenchServer server) {
        this.server = server;
    }

    static void run() {
        Timing.header(
                "Matching that grows too much", "Graph", "Pattern", "Call", "400 nodes", "4,000", "40,000", "Fault");
        try (BenchServer server = new BenchServer()) {
            GrowthBenchmark growth = new GrowthBenchmark(server);
            growth.crossShapes("apollonian", size -> "apollonian " + size + " 1");
            growth.crossShapes("quadrangulation", size -> "quadrangulation " + size + " 1");
            growth.crossShapes("tube of 4 rings", size -> "tube " + size / 4 + " 4");
            growth.crossShapes("square tube", size -> "tube %d %<d".formatted((int) Math.sqrt(size)));
            growth.crossShapes("wheel", size -> "wheel " + size);
            growth.crossShapes("bipyramid", size -> "bipyramid " + size);
            growth.crossShapes("fenced", size -> "fenced " + (int) Math.sqrt(size));
            growth.cross(
                    "netlist",
                    size -> server.load(Workloads.netlist(size / 6)),
                    new TreeMap<>(
                            Map.of("NAND", Workloads.NAND, "two P on one gate", "({w: 2})-[:Y]->()<-[:Y]-({w: 2})")));
            growth.cross(
                    "ledger", size -> server.load(Workloads.ledger(size, 4 * size, 10 * size, new Random(1))), FRAUD);
            System.out.println("\nOf " + growth.cases + " cases.");
        }
    }

    private void crossShapes(String family, IntFunction<String> graph) {
        cross(family, size -> server.load(graph.apply(size)), SHAPES);
    }

    private void cross(String family, IntConsumer load, Map<String, String> patterns) {
        List<String> graphs = new ArrayList<>();
        for (int size : SIZES) {
            load.accept(size);
            graphs.add(server.label());
        }
        patterns.forEach((name, pattern) -> CALLS.forEach((call, query) -> {
            IntFunction<Timing> time = index -> {
                server.project(graphs.get(index));
                return server.once("CALL planar.match." + query.formatted(pattern, SIZES.get(index)), LIMIT);
            };
            List<Timing> times = new ArrayList<>(
                    IntStream.range(0, SIZES.size()).mapToObj(time).toList());
            // Most first looks that seem too slow are the compiler's or the collector's doing.
            for (int again = 0; again < RETRIES && fault(times) != null && !times.contains(Timing.CUT_OFF); again++) {
                IntStream.range(0, SIZES.size())
                        .forEach(index -> times.set(index, Timing.best(times.get(index), time.apply(index))));
            }
            if (fault(times) != null) {
                Timing.row(family, name, call, times.get(0), times.get(1), times.get(2), fault(times));
            }
            cases++;
        }));
    }

    /** Null if the times are as they should be. */
    private static String fault(List<Timing> times) {
        for (int index = 1; index < times.size(); index++) {
            if (times.get(index - 1).seconds()
                    > Math.max(LEAST_SECONDS, MOST_SHRINKING * times.get(index).seconds())) {
                return "slower when smaller";
            }
        }
        Timing largest = times.get(times.size() - 1);
        Timing before = times.get(times.size() - 2);
        if (largest == Timing.CUT_OFF) {
            return "stopped";
        }
        return largest.seconds() > Math.max(LEAST_SECONDS, MOST_GROWTH * before.seconds())
                ? "grows " + largest.over(before) + " times"
                : null;
    }
}
