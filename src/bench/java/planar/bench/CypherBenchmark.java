package planar.bench;

import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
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
import planar.pattern.Symmetries;
import planar.runtime.Job;
import planar.testing.Graphs;

/** Calls through Cypher beside the best plain query, in one embedded Neo4j with the built jar. */
final class CypherBenchmark {
    private static final int BATCH = 50_000;
    private static final String PROJECT =
            "CALL planar.graph.project('timed', $graph) YIELD relationshipCount CALL planar.graph.drop('timed') YIELD graphName RETURN relationshipCount";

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
                plainMatch("C4") + " RETURN count(*)",
                "CALL planar.match.count({nodeLabels: $graph}, planar.pattern.cycle(4)) YIELD count RETURN count");
        compare(
                roads,
                "one-off count of edges",
                plainMatch("P2") + " RETURN count(*)",
                "CALL planar.match.count({nodeLabels: $graph}, '()--()') YIELD count RETURN count");
        compare(
                roads,
                "one-off first C4",
                plainMatch("C4") + " RETURN true LIMIT 1",
                "CALL planar.match.exists({nodeLabels: $graph}, planar.pattern.cycle(4)) YIELD found RETURN found");
        compare(
                roads,
                "stream C6",
                plainMatch("C6") + " RETURN count([v0, v1, v2, v3, v4, v5])",
                "CALL planar.match.stream($graph, planar.pattern.cycle(6)) YIELD nodes RETURN count(nodes)");
        compare(
                roads,
                "project",
                "MATCH (a:" + label + ")-[r]->(b:" + label + ") WHERE id(a) + id(b) >= 0 RETURN count(r)",
                PROJECT);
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
                plainMatch(name) + " RETURN count(*)",
                "CALL planar.match.count($graph, '" + relationships(pattern) + "') YIELD count RETURN count");
    }

    private void compare(String graph, String call, String cypher, String ours) {
        Timing plain = time(cypher);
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

    private static String relationships(Pattern pattern) {
        StringJoiner text = new StringJoiner(", ");
        for (int node = 0; node < pattern.size(); node++) {
            for (int other : pattern.neighbors(node)) {
                if (other < node) {
                    text.add("(v" + other + ")--(v" + node + ")");
                }
            }
        }
        return text.toString();
    }

    /** With one label to scan, the symmetries broken by id, and distinct nodes. */
    private String plainMatch(String name) {
        Pattern pattern = Inputs.query(name).pattern();
        Symmetries symmetries = Symmetries.of(pattern, Job.standalone(1));
        StringJoiner where = new StringJoiner(" AND ");
        for (int node = 0; node < pattern.size(); node++) {
            for (int other = node + 1; other < pattern.size(); other++) {
                if (IntArrayList.from(symmetries.orbit(node)).contains(other)) {
                    where.add("id(v" + node + ") < id(v" + other + ")");
                } else if (!pattern.adjacent(node, other)) {
                    where.add("v" + node + " <> v" + other);
                }
            }
        }
        return "MATCH (v0:" + label + "), " + relationships(pattern) + " WHERE " + where;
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
