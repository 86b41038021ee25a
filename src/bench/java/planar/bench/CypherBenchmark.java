package planar.bench;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planar.pattern.Pattern;
import planar.testing.Graphs;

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
        for (String pattern : List.of("C4", "C6", "C8", "P4", "K4", "house")) {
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
                IntStream.range(0, 6).mapToObj(" AND r%d.w < 90"::formatted).collect(Collectors.joining());
        server.compare(
                roads,
                "count C6, w < 90 on each edge",
                List.of("MATCH (v0:" + server.label()
                        + ")-[r0]-(v1)-[r1]-(v2)-[r2]-(v3)-[r3]-(v4)-[r4]-(v5)-[r5]-(v0) WHERE id(v1) < id(v5) AND v1 <> v4 AND v2 <> v5"
                        + IntStream.range(1, 6)
                                .mapToObj(" AND id(v0) < id(v%d)"::formatted)
                                .collect(Collectors.joining())
                        + each + " RETURN count(*)"),
                count.formatted("(a)-[t*6]-(a) WHERE all(r IN t WHERE r.w < 90)"));
        Timing.header("No directed cycle, two threads", "Graph", "Rings of 2 to 40 steps");
        for (int side : List.of(100, 316)) {
            server.load(side * side, Graphs.edges(Graphs.mesh(side, side, 1, 1)));
            Timing.row("mesh " + side + ", arrows to higher nodes", server.time(count.formatted("(a)-[*2..40]->(a)")));
        }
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
