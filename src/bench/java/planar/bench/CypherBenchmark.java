package planar.bench;

import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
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
        try (Neo4j neo4j = LocalNeo4j.start(false, Map.of("server.memory.pagecache.size", "1g"))) {
            new CypherBenchmark(neo4j.defaultDatabaseService()).compareAll();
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
        return Timing.of(() -> database.executeTransactionally(
                query, Map.of("graph", label), result -> result.next().values()));
    }

    private List<String> plain(String name, String ending) {
        return PlainCypher.matches(Inputs.query(name).pattern(), label).stream()
                .map(match -> match + ending)
                .toList();
    }

    private void load(String name) {
        Graph graph = Inputs.graph(name);
        label = "G" + loaded++;
        String[] ids = new String[graph.nodeCount()];
        inBatches(
                ids.length,
                (transaction, node) ->
                        ids[node] = transaction.createNode(Label.label(label)).getElementId());
        List<int[]> edges = Graphs.edges(graph);
        inBatches(
                edges.size(),
                (transaction, i) -> transaction
                        .getNodeByElementId(ids[edges.get(i)[0]])
                        .createRelationshipTo(
                                transaction.getNodeByElementId(ids[edges.get(i)[1]]), RelationshipType.withName("E")));
        database.executeTransactionally(
                "CALL planar.graph.project($graph, $graph)", Map.of("graph", label), Result::next);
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
