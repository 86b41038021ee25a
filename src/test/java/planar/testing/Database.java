package planar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.harness.Neo4j;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.internal.event.GlobalTransactionEventListeners;
import planar.demo.LocalNeo4j;
import planar.graph.Graph;

/** An embedded Neo4j with the plugin. Query parameters are given as name, value, name, value. */
public final class Database implements AutoCloseable {
    private static final AtomicInteger LABELS = new AtomicInteger();
    private static Database shared;

    private final Neo4j neo4j;

    public Database(boolean withApoc, Map<String, String> settings) {
        neo4j = LocalNeo4j.start(withApoc, settings);
    }

    /** Returns the database shared by all tests that use only labels and graph names of their own. */
    public static synchronized Database shared() {
        if (shared == null) {
            shared = new Database(false, Map.of("db.transaction.monitor.check.interval", "50ms"));
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    public static String freshLabel() {
        return "G" + LABELS.incrementAndGet();
    }

    public GraphDatabaseService service() {
        return neo4j.defaultDatabaseService();
    }

    public List<List<Object>> rows(String cypher, Object... parameters) {
        return service().executeTransactionally(cypher, map(parameters), Database::rows);
    }

    public List<Object> row(String cypher, Object... parameters) {
        List<List<Object>> rows = rows(cypher, parameters);
        assertThat(rows).as(cypher).hasSize(1);
        return rows.get(0);
    }

    public Object value(String cypher, Object... parameters) {
        return row(cypher, parameters).get(0);
    }

    public long number(String cypher, Object... parameters) {
        return (Long) value(cypher, parameters);
    }

    public static List<List<Object>> rows(Result result) {
        List<List<Object>> rows = new ArrayList<>();
        result.forEachRemaining(
                row -> rows.add(result.columns().stream().map(row::get).toList()));
        return rows;
    }

    public static Map<String, Object> map(Object... entries) {
        Map<String, Object> map = new HashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put((String) entries[i], entries[i + 1]);
        }
        return map;
    }

    /** Stores a graph under a new label, with each node's number in {@code i} and relationships of the type E. */
    public String store(Graph graph) {
        String label = freshLabel();
        try (Transaction transaction = service().beginTx()) {
            Node[] nodes = new Node[graph.nodeCount()];
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = transaction.createNode(Label.label(label));
                nodes[i].setProperty("i", (long) i);
            }
            for (int[] edge : Graphs.edges(graph)) {
                nodes[edge[0]].createRelationshipTo(nodes[edge[1]], RelationshipType.withName("E"));
            }
            transaction.commit();
        }
        return label;
    }

    /** Stores a graph and projects it under the name of its label. */
    public String project(Graph graph) {
        String label = store(graph);
        rows("CALL planar.graph.project($g, $g)", "g", label);
        return label;
    }

    /** Returns the plugin's listeners on this database's commits. */
    public List<TransactionEventListener<?>> listeners() {
        return allListeners().getDatabaseTransactionEventListeners(service().databaseName()).stream()
                .filter(listener -> listener.getClass().getName().startsWith("planar.catalog."))
                .toList();
    }

    /** Commits writes as a cluster member gets them from another: with ids, and without events. */
    public void unseen(Runnable writes) {
        List<TransactionEventListener<?>> own = listeners();
        own.forEach(this::removeListener);
        try {
            writes.run();
        } finally {
            own.forEach(this::addListener);
        }
    }

    public void addListener(TransactionEventListener<?> listener) {
        allListeners().registerTransactionEventListener(service().databaseName(), listener);
    }

    public void removeListener(TransactionEventListener<?> listener) {
        allListeners().unregisterTransactionEventListener(service().databaseName(), listener);
    }

    private GlobalTransactionEventListeners allListeners() {
        return ((GraphDatabaseAPI) service())
                .getDependencyResolver()
                .resolveDependency(GlobalTransactionEventListeners.class);
    }

    /** Waits for another thread or process. The minute is there to end a hung build, not to measure anything. */
    public static void await(String what, BooleanSupplier condition) throws InterruptedException {
        for (int polls = 0; !condition.getAsBoolean(); polls++) {
            assertThat(polls).as("polls while waiting until " + what).isLessThan(12_000);
            Thread.sleep(5);
        }
    }

    @Override
    public void close() {
        neo4j.close();
    }
}
