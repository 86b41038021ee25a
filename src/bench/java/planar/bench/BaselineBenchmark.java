package planar.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.neo4j.driver.Driver;
import planar.demo.LocalNeo4j;
import planar.graph.Graph;
import planar.testing.Graphs;
import planar.testing.StockServer;

/**
 * This build beside another jar, such as the last release's. Each runs in a stock server of its own with the same data,
 * and they take turns, so that a drift in the machine's speed touches both alike.
 */
final class BaselineBenchmark {
    private static final int BATCH = 50_000;
    private static final int WARM_UP_TURNS = 4;
    /** A call is repeated within one query for about this long, so that the way to the server does not count. */
    private static final double TURN_SECONDS = 0.12;

    private static final String C4 = "(a)--()--()--()--(a)";
    private static final String C6 = "(a)-[*6]-(a)";
    private static final String C8 = "(a)-[*8]-(a)";
    private static final String HOUSE = "(a)--(b)--(c)--()--()--(a)--(c)";
    private static final String LABELLED = "(a:A)--(:B)--(:A)--(:B)--(:A)--(:B)--(a)";

    private BaselineBenchmark() {}

    private static String count(String pattern, String config) {
        return "match.count($g, '" + pattern + "', {" + config + "}) YIELD countText AS answer";
    }

    private static String count(String pattern) {
        return count(pattern, "");
    }

    private static String stream(String pattern) {
        return "match.stream($g, '" + pattern + "') YIELD nodes WITH size(nodes) AS answer";
    }

    private static Map<String, List<String>> calls() {
        Map<String, List<String>> calls = new LinkedHashMap<>();
        calls.put(
                Inputs.orElse("road-ny", "streets 500"),
                List.of(
                        count(C4),
                        count(C6),
                        count(C8),
                        count(HOUSE),
                        count(LABELLED),
                        count(C6, "induced: true"),
                        count("(a)-[t*6]-(a) WHERE all(r IN t WHERE r.w < 90)"),
                        count("(a)-[*3..8]->(a)"),
                        count("(a)--()--()--(a), ()--()"),
                        stream(C4),
                        "match.countByNode($g, '" + C4 + "') YIELD count AS answer",
                        "connectivity.cuts($g, {minSeparated: 10}) YIELD separated WITH size(separated) AS answer",
                        "graph.project('other', $g, '*', {ifExists: 'replace'}) YIELD edgeCount AS answer"));
        calls.put(
                Inputs.orElse("delaunay-n15", "mesh 180"),
                List.of(
                        count(C4),
                        count(C6),
                        count(HOUSE),
                        count("(a)--(b)--(c)--(d)--(a) WHERE a.i % 3 < b.i % 3"),
                        count(C4, "engine: 'dp'")));
        calls.put(Inputs.orElse("power-pegase9241", "streets 100"), List.of(count(C6), count(HOUSE)));
        calls.put(
                "apollonian 10000 1",
                List.of(count(C4), count(C8), count(C6, "induced: true"), count("(a)--()--()--(a)", "separates: '*'")));
        calls.put(
                "bipyramid 10000",
                List.of(
                        count("(a)-[*7]-(a)"),
                        "connectivity.vertex($g, {method: 'cycles'}) YIELD connectivity AS answer"));
        return calls;
    }

    static void run() throws IOException, InterruptedException {
        Path baseline = Path.of(System.getProperty("bench.baseline", ""));
        if (!Files.isRegularFile(baseline)) {
            throw new IllegalArgumentException("Give the jar to compare with as -Dbench.baseline");
        }
        try (StockServer theirs = start(baseline);
                StockServer ours = start(LocalNeo4j.pluginJar());
                Driver before = theirs.driver("neo4j");
                Driver after = ours.driver("neo4j")) {
            Timing.header(
                    "Beside " + baseline.getFileName(), "Graph", "Call", "Baseline", "This build", "Baseline / this");
            calls().forEach((graph, calls) -> {
                String label = "G" + Integer.toHexString(graph.hashCode());
                Graph edges = Inputs.graph(graph);
                List.of(before, after).forEach(server -> load(edges, label, server));
                calls.forEach(call -> compare(graph, call, label, before, after));
            });
        }
    }

    private static StockServer start(Path jar) throws IOException, InterruptedException {
        Path servers = Files.createDirectories(LocalNeo4j.pluginJar().resolveSibling("servers"));
        return new StockServer(jar, Files.createTempDirectory(servers, "baseline-"), "-Xmx3g");
    }

    private static void compare(String graph, String call, String label, Driver before, Driver after) {
        String query = "UNWIND range(1, $repeats) AS _ CALL planar." + call + " RETURN count(answer), max(answer)";
        long repeats = 1;
        for (int turn = 0; turn < WARM_UP_TURNS; turn++) {
            Map<String, Object> parameters = Map.of("g", label, "repeats", repeats);
            run(query, parameters, after);
            double seconds = Timing.once(() -> run(query, parameters, before)).seconds();
            repeats = Math.max(1, Math.round(repeats * TURN_SECONDS / seconds));
        }
        Map<String, Object> parameters = Map.of("g", label, "repeats", repeats);
        List<Supplier<Object>> sides =
                List.of(() -> run(query, parameters, before), () -> run(query, parameters, after));
        Timing.inTurn(sides);
        List<Timing> turns = Timing.inTurn(sides);
        Timing.agreed(turns.get(0), turns.get(1));
        Timing.row(
                graph,
                "`" + call.replaceAll(" YIELD.*|\\$g, |, \\{}", "") + "`",
                new Timing("", turns.get(0).seconds() / repeats),
                new Timing("", turns.get(1).seconds() / repeats),
                String.format(
                        Locale.ROOT,
                        "%.2f",
                        turns.get(0).seconds() / turns.get(1).seconds()));
    }

    private static Object run(String query, Map<String, Object> parameters, Driver server) {
        return server.executableQuery(query)
                .withParameters(parameters)
                .execute()
                .records();
    }

    /** Two of three nodes have the label A, and half have B. The arrows and the weights {@code w} are scattered. */
    private static void load(Graph graph, String label, Driver server) {
        run(
                "UNWIND range(0, $last) AS i CREATE (n:" + label + " {i: i})"
                        + " FOREACH (_ IN [x IN [1] WHERE i % 3 > 0] | SET n:A) FOREACH (_ IN [x IN [1] WHERE i / 3 % 2 > 0] | SET n:B)",
                Map.of("last", graph.nodeCount() - 1),
                server);
        run("CREATE INDEX FOR (n:" + label + ") ON (n.i)", Map.of(), server);
        run("CALL db.awaitIndexes()", Map.of(), server);
        Random random = new Random(1);
        List<List<Integer>> edges = new ArrayList<>();
        for (int[] edge : Graphs.edges(graph)) {
            int start = random.nextInt(2);
            edges.add(List.of(edge[start], edge[1 - start], random.nextInt(100)));
        }
        for (int from = 0; from < edges.size(); from += BATCH) {
            run(
                    "UNWIND $edges AS e MATCH (a:" + label + " {i: e[0]}), (b:" + label
                            + " {i: e[1]}) CREATE (a)-[:E {w: e[2]}]->(b)",
                    Map.of("edges", edges.subList(from, Math.min(edges.size(), from + BATCH))),
                    server);
        }
        run(
                "CALL planar.graph.project($g, $g, '*', {nodeProperties: 'i', relationshipProperties: 'w'})",
                Map.of("g", label),
                server);
    }
}
