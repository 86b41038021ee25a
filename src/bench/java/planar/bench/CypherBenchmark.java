package planar.bench;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planar.pattern.Pattern;
import planar.testing.Graphs;
import planar.testing.Workloads;

/** Calls through Cypher beside the best plain query, in one embedded Neo4j with the built jar. */
final class CypherBenchmark {
    private final BenchServer server;

    private CypherBenchmark(BenchServer server) {
        this.server = server;
    }

    static void run() {
        run(CypherBenchmark::compareAll);
    }

    static void questions() {
        run(CypherBenchmark::compareQuestions);
    }

    private static void run(Consumer<CypherBenchmark> part) {
        try (BenchServer server = new BenchServer()) {
            part.accept(new CypherBenchmark(server));
        }
    }

    private void compareAll() {
        Timing.header("Cypher, two threads", "Graph", "Call", "Beside", "Its time", "This plugin", "Ratio");
        String roads = Inputs.orElse("road-ny", "streets 500");
        server.load(roads);
        for (String pattern : List.of("C4", "C5", "C6", "C7", "C8", "P4", "K4", "house")) {
            compareCount(roads, pattern);
        }
        server.compare(
                roads,
                "one-off count C4",
                plain("C4", " RETURN count(*)"),
                "CALL planar.match.count({nodeLabels: $graph}, planar.pattern.cycle(4)) YIELD count RETURN count");
        server.compare(
                roads,
                "one-off count of edges",
                plain("P2", " RETURN count(*)"),
                "CALL planar.match.count({nodeLabels: $graph}, '()--()') YIELD count RETURN count");
        server.compare(
                roads,
                "one-off first C4",
                plain("C4", " RETURN true LIMIT 1"),
                "CALL planar.match.exists({nodeLabels: $graph}, planar.pattern.cycle(4)) YIELD found RETURN found");
        server.compare(
                roads,
                "stream C6",
                plain("C6", " RETURN count([v0, v1, v2, v3, v4, v5])"),
                "CALL planar.match.stream($graph, planar.pattern.cycle(6)) YIELD nodes RETURN count(nodes)");
        server.compare(
                roads,
                "project",
                List.of("MATCH (a:" + server.label() + ")-[r]->(b:" + server.label()
                        + ") WHERE id(a) + id(b) >= 0 RETURN count(r)"),
                BenchServer.PROJECT);
        server.besideProjection(
                roads,
                "cuts of 2 that part 100",
                "CALL planar.connectivity.cuts($graph, {maxSize: 2, minSeparated: 100}) YIELD cut RETURN count(cut)");
        server.load("apollonian 2000 1");
        compareCount("apollonian 2000 1", "C6");
        server.load("tube 300 333");
        server.besideProjection(
                "tube 300 333",
                "one-off connectivity",
                "CALL planar.connectivity.vertex({nodeLabels: $graph}) YIELD connectivity RETURN connectivity");
    }

    private void compareQuestions() {
        Timing.header(
                "Conditions and lengths, two threads", "Graph", "Call", "Beside", "Its time", "This plugin", "Ratio");
        String count = "CALL planar.match.count($graph, '%s') YIELD count RETURN count";
        String streets = "streets-campo-grande";
        if (Inputs.graph(streets) != null) {
            server.load(Inputs.graph(streets).nodeCount(), Inputs.arrows(streets));
            // The lowest node starts the ring, and the walk stops at any lower one.
            String rings =
                    "MATCH (a:%s) MATCH (a) ((x)-->(y) WHERE id(y) > id(a)){2,9} (z)-->(a) WHERE all(n IN y WHERE single(m IN y WHERE m = n)) RETURN count(DISTINCT [a] + y)";
            server.compare(
                    streets,
                    "directed rings of 3 to 10 steps",
                    List.of(rings.formatted(server.label())),
                    count.formatted("(a)-[*3..10]->(a)"));
        }
        String roads = Inputs.orElse("road-ny", "streets 500");
        server.load(roads);
        String each =
                IntStream.range(0, 6).mapToObj(" AND r%d.c < 90"::formatted).collect(Collectors.joining());
        server.compare(
                roads,
                "count C6, c < 90 on each edge",
                List.of("MATCH (v0:" + server.label()
                        + ")-[r0]-(v1)-[r1]-(v2)-[r2]-(v3)-[r3]-(v4)-[r4]-(v5)-[r5]-(v0) WHERE id(v1) < id(v5) AND v1 <> v4 AND v2 <> v5"
                        + IntStream.range(1, 6)
                                .mapToObj(" AND id(v0) < id(v%d)"::formatted)
                                .collect(Collectors.joining())
                        + each + " RETURN count(*)"),
                count.formatted("(a)-[t*6]-(a) WHERE all(r IN t WHERE r.c < 90)"));
        compareWorkloads(count);
        Timing.header("No directed cycle, two threads", "Graph", "Rings of 2 to 40 steps");
        for (int side : List.of(100, 316)) {
            server.load(side * side, Graphs.edges(Graphs.mesh(side, side, 1, 1)));
            Timing.row("mesh " + side + ", arrows to higher nodes", server.time(count.formatted("(a)-[*2..40]->(a)")));
        }
    }

    private void compareWorkloads(String count) {
        server.load(Workloads.ledger(1000, 12_000, 100_000, new Random(1)));
        String steps = IntStream.range(1, 5)
                .mapToObj(i -> " MATCH (v%d)-[t%d]->(v%d) WHERE t%d.c < t%d.c <= t0.c + 4000"
                        .formatted(i, i, (i + 1) % 5, i - 1, i))
                .collect(Collectors.joining());
        server.compare(
                "ledger 1000",
                "rings of 5 in order, within a time window",
                List.of(
                        "MATCH (v0:" + server.label() + ")-[t0]->(v1)" + steps
                                + " WITH DISTINCT [v0, v1, v2, v3, v4] AS ring WHERE all(n IN ring WHERE single(m IN ring WHERE m = n)) RETURN count(*)"),
                count.formatted(
                        "(a)-[t*5]->(a) WHERE all(i IN range(0, 3) WHERE t[i].c < t[i + 1].c) AND t[4].c <= t[0].c + 4000"));
        server.load(200_000, List.of());
        String pairs = "(a%s), (b%<s) WHERE a.w = 0 AND b.w = 1 AND a.i / 4 = b.i / 4";
        server.compare(
                "200,000 lone nodes",
                "pairs with an equal key",
                List.of("MATCH " + pairs.formatted(":" + server.label()) + " RETURN count(*)"),
                count.formatted(pairs.formatted("")));
        server.load(Workloads.netlist(20_000));
        server.besideProjection(
                "netlist 20000",
                "stream NAND gates",
                "CALL planar.match.stream($graph, '" + Workloads.NAND + "') YIELD nodes RETURN count(nodes)");
    }

    private void compareCount(String graph, String name) {
        Pattern pattern = Inputs.query(name).pattern();
        server.compare(
                graph,
                "count " + name,
                plain(name, " RETURN count(*)"),
                "CALL planar.match.count($graph, '" + PlainCypher.relationships(pattern)
                        + "') YIELD count RETURN count");
    }

    private List<String> plain(String name, String ending) {
        return PlainCypher.matches(Inputs.query(name).pattern(), server.label()).stream()
                .map(match -> match + ending)
                .toList();
    }
}
