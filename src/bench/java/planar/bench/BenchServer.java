package planar.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionFailureException;
import org.neo4j.harness.Neo4j;
import planar.demo.LocalNeo4j;
import planar.graph.Graph;
import planar.testing.Graphs;
import planar.testing.RowStore;

/**
 * An embedded Neo4j with the built jar. Queries are about the graph that was loaded last, whose name is {@code $graph}.
 */
final class BenchServer implements AutoCloseable {
    private static final int BATCH = 50_000;
    /** The compiler needs longer for a call through Neo4j than for the core classes. */
    private static final double WARM_UP_SECONDS = 2;

    static final String PROJECT =
            "CALL planar.graph.project('timed', $graph) YIELD relationshipCount CALL planar.graph.drop('timed') YIELD graphName RETURN relationshipCount";

    private final Neo4j neo4j = LocalNeo4j.start(
            false, Map.of("server.memory.pagecache.size", "1g", "db.transaction.monitor.check.interval", "100ms"));
    private final GraphDatabaseService database = neo4j.defaultDatabaseService();
    private String label = "";
    private int loaded;

    /** The label of the graph's nodes, which have their numbers in {@code i}. */
    String label() {
        return label;
    }

    /** Returns the first row, or none. */
    List<Object> run(String query) {
        return database.executeTransactionally(
                query,
                Map.of("graph", label),
                result -> result.hasNext() ? List.copyOf(result.next().values()) : List.of());
    }

    void compare(String graph, String call, List<String> cypher, String ours) {
        Timing plain = Timing.best(cypher.stream().map(this::time).toArray(Timing[]::new));
        Timing plugin = time(ours);
        Timing.agreed(plain, plugin);
        Timing.row(graph, call, "Cypher", plain, plugin, plain.over(plugin));
    }

    void besideProjection(String graph, String call, String query) {
        besideProjection(graph, Map.of(call, query));
    }

    /** Prints a row for each query, by its title. */
    void besideProjection(String graph, Map<String, String> queries) {
        Timing projection = time(PROJECT);
        queries.forEach((call, query) -> {
            Timing plugin = time(query);
            Timing.row(graph, call, "projection", projection, plugin, projection.over(plugin));
        });
    }

    Timing time(String query) {
        return Timing.of(() -> run(query), WARM_UP_SECONDS);
    }

    void load(String name) {
        Graph graph = Inputs.graph(name);
        load(graph.nodeCount(), Graphs.edges(graph));
    }

    /** The edges point to their second node, and get a random {@code c} below 100. */
    void load(int nodeCount, List<int[]> edges) {
        Random random = new Random(1);
        load(new RowStore(
                nodeCount,
                edges.stream()
                        .map(edge -> new RowStore.Row(edge[0], edge[1], "X", (long) random.nextInt(100)))
                        .toList(),
                random));
    }

    /** Stores the types, the label {@code A} and the numbers {@code c} and {@code w}, and projects them. */
    void load(RowStore store) {
        label = "G" + loaded++;
        String[] ids = new String[store.graph.nodeCount()];
        inBatches(ids.length, (transaction, i) -> {
            Node node = transaction.createNode(Label.label(label));
            node.setProperty("i", (long) i);
            if (store.w[i] != null) {
                node.setProperty("w", store.w[i]);
            }
            if (store.labelled[i]) {
                node.addLabel(Label.label("A"));
            }
            ids[i] = node.getElementId();
        });
        inBatches(store.rows.size(), (transaction, i) -> {
            RowStore.Row row = store.rows.get(i);
            transaction
                    .getNodeByElementId(ids[row.from()])
                    .createRelationshipTo(
                            transaction.getNodeByElementId(ids[row.to()]), RelationshipType.withName(row.type()))
                    .setProperty("c", row.c());
        });
        project(label);
    }

    /** Projects a loaded graph anew, so that nothing is kept with it, and makes it the one that queries are about. */
    void project(String graph) {
        label = graph;
        run(
                "CALL planar.graph.project($graph, $graph, '*', {nodeProperties: ['i', 'w'], relationshipProperties: 'c', ifExists: 'replace'})");
    }

    /** Times one run of a query, and stops it at the limit. */
    Timing once(String query, Duration limit) {
        try {
            return Timing.once(() -> database.executeTransactionally(
                    query, Map.of("graph", label), result -> result.next().values(), limit));
        } catch (QueryExecutionException | TransactionFailureException e) {
            if (String.valueOf(e.getMessage()).contains("timeout")) {
                return Timing.CUT_OFF;
            }
            throw e;
        }
    }

    private void inBatches(int count, ObjIntConsumer<Transaction> write) {
        for (int start = 0; start < count; start += BATCH) {
            try (Transaction transaction = database.beginTx()) {
                IntStream.range(start, Math.min(count, start + BATCH)).forEach(i -> write.accept(transaction, i));
                transaction.commit();
            }
        }
    }

    @Override
    public void close() {
        neo4j.close();
    }
}
