package planar.bench;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.harness.Neo4j;
import planar.demo.LocalNeo4j;
import planar.graph.Graph;
import planar.pattern.Pattern;
import planar.testing.Graphs;

/** Calls through Cypher beside the best plain query, in one embedded Neo4j with the built jar. */
final class CypherBenchmark {
    private static final int BATCH = 50_000;
    /** The compiler needs longer for a call through Neo4j than for the core classes. */
    private static final double WARM_UP_SECONDS = 2;

    private static final String PROJECT =
            "CALL planar.graph.project('timed', $graph) YIELD relationshipCount CALL planar.graph.drop('timed') YIELD graphName RETURN relationshipCount";

    private static final String HEXAGONS =
            "MATCH (v0)--(v1)--(v2)--(v3)--(v4)--(v5)--(v0) WHERE id(v1) < id(v5) AND v0 <> v3 AND v1 <> v4 AND v2 <> v5";

    private final GraphDatabaseService database;
    private String label = "";
    private int loaded;

    private CypherBenchmark(GraphDatabaseService database) {
        this.database = database;
    }

    static void run() {
        run(CypherBenchmark::compareAll);
    }

    static void questions() {
        run(CypherBenchmark::compareQuestions);
    }

    private static void run(Consumer<CypherBenchmark> part) {
        try (Neo4j neo4j = LocalNeo4j.start(false, Map.of("server.memory.pagecache.size", "1g"))) {
            part.accept(new CypherBenchmark(neo4j.defaultDatabaseService()));
        }
    }

    private void compareAll() {
        Timing.header("Cypher, two threads", "Graph", "Call", "Beside", "Its time", "This plugin", "Ratio");
        String roads = Inputs.graph("road-ny") == null ? "streets 500" : "road-ny";
        load(roads);
        for (String pattern : List.of("C4", "C6", "C8", "P4", "K4", "house")) {
            compareCount(roads, pattern);
        }
        compare(
                roads,
                "one-off count C4",
                plain("C4", " RETURN count(*)"),
                "CALL planar.match.count({nodeLabels: $graph}, planar.pattern.cycle(4)) YIELD count RETURN count");
        compare(
                roads,
                "one-off count of edges",
                plain("P2", " RETURN count(*)"),
                "CALL planar.match.count({nodeLabels: $graph}, '()--()') YIELD count RETURN count");
        compare(
                roads,
                "one-off first C4",
                plain("C4", " RETURN true LIMIT 1"),
                "CALL planar.match.exists({nodeLabels: $graph}, planar.pattern.cycle(4)) YIELD found RETURN found");
        compare(
                roads,
                "stream C6",
                plain("C6", " RETURN count([v0, v1, v2, v3, v4, v5])"),
                "CALL planar.match.stream($graph, planar.pattern.cycle(6)) YIELD nodes RETURN count(nodes)");
        compare(
                roads,
                "project",
                List.of("MATCH (a:" + label + ")-[r]->(b:" + label + ") WHERE id(a) + id(b) >= 0 RETURN count(r)"),
                PROJECT);
        String rows = "MATCH (v0:" + label + ") WITH v0 LIMIT 20000 ";
        compare(
                roads,
                "C6 through each of 20,000 nodes",
                List.of(rows + HEXAGONS + " RETURN count(*)"),
                rows
                        + "CALL planar.match.count($graph, planar.pattern.cycle(6), {bind: {v0: v0}}) YIELD count RETURN sum(count)");
        besideProjection(
                roads,
                "cuts of 2 that part 100",
                "CALL planar.connectivity.cuts($graph, {maxSize: 2, minSeparated: 100}) YIELD cut RETURN count(cut)");
        load("apollonian 2000 1");
        compareCount("apollonian 2000 1", "C6");
        load("tube 300 333");
        besideProjection(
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
            load(Inputs.graph(streets).nodeCount(), Inputs.arrows(streets));
            // The lowest node starts the ring, and the walk stops at any lower one.
            String rings =
                    "MATCH (a:%s) MATCH (a) ((x)-->(y) WHERE id(y) > id(a)){2,9} (z)-->(a) WHERE all(n IN y WHERE single(m IN y WHERE m = n)) RETURN count(DISTINCT [a] + y)";
            compare(
                    streets,
                    "directed rings of 3 to 10 steps",
                    List.of(rings.formatted(label)),
                    count.formatted("(a)-[*3..10]->(a)"));
        }
        String roads = Inputs.graph("road-ny") == null ? "streets 500" : "road-ny";
        load(roads);
        String each =
                IntStream.range(0, 6).mapToObj(" AND r%d.w < 90"::formatted).collect(Collectors.joining());
        compare(
                roads,
                "count C6, w < 90 on each edge",
                List.of("MATCH (v0:" + label
                        + ")-[r0]-(v1)-[r1]-(v2)-[r2]-(v3)-[r3]-(v4)-[r4]-(v5)-[r5]-(v0) WHERE id(v1) < id(v5) AND v1 <> v4 AND v2 <> v5"
                        + IntStream.range(1, 6)
                                .mapToObj(" AND id(v0) < id(v%d)"::formatted)
                                .collect(Collectors.joining())
                        + each + " RETURN count(*)"),
                count.formatted("(a)-[t*6]-(a) WHERE all(r IN t WHERE r.w < 90)"));
        Timing.header("No directed cycle, two threads", "Graph", "Rings of 2 to 40 steps");
        for (int side : List.of(100, 316)) {
            load(side * side, Graphs.edges(Graphs.mesh(side, side, 1, 1)));
            Timing.row("mesh " + side + ", arrows to higher nodes", time(count.formatted("(a)-[*2..40]->(a)")));
        }
    }

    private void compareCount(String graph, String name) {
        Pattern pattern = Inputs.query(name).pattern();
        compare(
                graph,
                "count " + name,
                plain(name, " RETURN count(*)"),
                "CALL planar.match.count($graph, '" + PlainCypher.relationships(pattern)
                        + "') YIELD count RETURN count");
    }

    private void compare(String graph, String call, List<String> cypher, String ours) {
        Timing plain = Timing.best(cypher.stream().map(this::time).toArray(Timing[]::new));
        Timing plugin = time(ours);
        Timing.agreed(plain, plugin);
        Timing.row(graph, call, "Cypher", plain, plugin, plain.over(plugin));
    }

    private void besideProjection(String graph, String call, String query) {
        Timing projection = time(PROJECT);
        Timing plugin = time(query);
        Timing.row(graph, call, "projection", projection, plugin, projection.over(plugin));
    }

    private Timing time(String query) {
        return Timing.of(
                () -> database.executeTransactionally(
                        query, Map.of("graph", label), result -> result.next().values()),
                WARM_UP_SECONDS);
    }

    private List<String> plain(String name, String ending) {
        return PlainCypher.matches(Inputs.query(name).pattern(), label).stream()
                .map(match -> match + ending)
                .toList();
    }

    private void load(String name) {
        Graph graph = Inputs.graph(name);
        load(graph.nodeCount(), Graphs.edges(graph));
    }

    /** Each relationship gets a random {@code w} below 100. */
    private void load(int nodeCount, List<int[]> edges) {
        Random random = new Random(1);
        label = "G" + loaded++;
        String[] ids = new String[nodeCount];
        inBatches(
                ids.length,
                (transaction, node) ->
                        ids[node] = transaction.createNode(Label.label(label)).getElementId());

        inBatches(
                edges.size(),
                (transaction, i) -> transaction
                        .getNodeByElementId(ids[edges.get(i)[0]])
                        .createRelationshipTo(
                                transaction.getNodeByElementId(ids[edges.get(i)[1]]), RelationshipType.withName("E"))
                        .setProperty("w", random.nextInt(100)));
        database.executeTransactionally(
                "CALL planar.graph.project($graph, $graph, '*', {relationshipProperties: 'w'})",
                Map.of("graph", label),
                Result::next);
    }

    private void inBatches(int count, ObjIntConsumer<Transaction> write) {
        for (int start = 0; start < count; start += BATCH) {
            try (Transaction transaction = database.beginTx()) {
                IntStream.range(start, Math.min(count, start + BATCH)).forEach(i -> write.accept(transaction, i));
                transaction.commit();
            }
        }
    }
}
