package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import planar.graph.Graph;
import planar.testing.Database;
import planar.testing.Graphs;

/** What calls answer, and what they say of it, while their own transaction or another writes. */
class BesideWritersIT {
    private static final Database DB = Database.shared();
    private static final String EDGES =
            "CALL planar.match.count($g, '()--()') YIELD count, stats RETURN count, stats.stale";

    private final ExecutorService clients = Executors.newCachedThreadPool();

    @AfterEach
    void stopClients() {
        clients.shutdown();
    }

    private static String follow(Graph graph) {
        String g = DB.store(graph);
        DB.rows("CALL planar.graph.project($g, $g, '*', {onChange: 'refresh', nodeProperties: 'i'})", "g", g);
        return g;
    }

    /** Each writer moves a relationship of its own between the two ends of a path, and swaps two values. */
    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void aRefreshHoldsEachCommitWholeAndNoReaderStarves(int writers) throws Exception {
        String g = follow(Graphs.path(3000));
        List<String> ids = DB.rows("MATCH (n:" + g + ") RETURN elementId(n) ORDER BY n.i").stream()
                .map(row -> (String) row.get(0))
                .toList();
        AtomicBoolean done = new AtomicBoolean();
        AtomicInteger commits = new AtomicInteger();
        List<Future<?>> running = new ArrayList<>();
        for (int writer = 0; writer < writers; writer++) {
            List<String> own = List.of(
                    ids.get(4 * writer),
                    ids.get(4 * writer + 2),
                    ids.get(2999 - 4 * writer),
                    ids.get(2997 - 4 * writer));
            move(own, 0);
            running.add(clients.submit(() -> {
                for (int turn = 1; !done.get(); turn++) {
                    move(own, turn);
                    commits.incrementAndGet();
                }
            }));
        }
        try {
            for (int calls = 0;
                    calls < 150 || (commits.get() < 500 && running.stream().noneMatch(Future::isDone));
                    calls++) {
                assertThat(DB.row(EDGES, "g", g)).containsExactly(2999L + writers, false);
                assertThat(DB.number("CALL planar.match.count($g, '(a) WHERE a.i < 1500')", "g", g))
                        .isEqualTo(1500);
                if (calls % 10 == 0) {
                    assertThat(DB.row("CALL planar.graph.refresh($g)", "g", g))
                            .element(3)
                            .isEqualTo(2999L + writers);
                }
            }
        } finally {
            done.set(true);
        }
        for (Future<?> writer : running) {
            writer.get();
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    private static void move(List<String> ids, int turn) {
        try (Transaction transaction = DB.service().beginTx()) {
            List<Node> nodes = ids.stream().map(transaction::getNodeByElementId).toList();
            RelationshipType moving = RelationshipType.withName("MOVING");
            int place = 2 * (turn % 2);
            nodes.get(2 - place).getRelationships(moving).stream().toList().forEach(Relationship::delete);
            nodes.get(place).createRelationshipTo(nodes.get(place + 1), moving);
            Object first = nodes.get(0).getProperty("i");
            nodes.get(0).setProperty("i", nodes.get(2).getProperty("i"));
            nodes.get(2).setProperty("i", first);
            transaction.commit();
        }
    }

    /**
     * The listener of another plugin may write more than Neo4j lists, so the commits beside this scan are not known.
     */
    @Test
    void aReadingThatMayHoldHalfACommitNeverSaysThatItIsFresh() throws Exception {
        String g = follow(Graphs.path(20_000));
        DB.rows("CREATE (:Elsewhere)");
        TransactionEventListener<Object> other = new TransactionEventListenerAdapter<>() {};
        DB.unseen(() -> DB.addListener(other));
        AtomicBoolean done = new AtomicBoolean();
        Future<?> writer = clients.submit(() -> {
            while (!done.get()) {
                DB.rows("CREATE (:Elsewhere)");
            }
        });
        try {
            Database.await(
                    "a named graph is stale",
                    () -> Boolean.TRUE.equals(DB.row(EDGES, "g", g).get(1)));
            Database.await(
                    "a map is in doubt",
                    () -> DB.row(EDGES, "g", Map.of("nodeLabels", g)).get(1) == null);
        } finally {
            done.set(true);
            writer.get();
            DB.removeListener(other);
        }

        assertThat(DB.row(EDGES, "g", g)).containsExactly(19_999L, false);
        assertThat(DB.row(EDGES, "g", Map.of("nodeLabels", g))).containsExactly(19_999L, false);
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void aDeletionMayBeRetriedUnlessItIsTheCallersOwn(boolean named, boolean own) {
        String g = follow(Graphs.path(4));
        String delete = "MATCH (n:" + g + ") DETACH DELETE n";
        try (Transaction transaction = DB.service().beginTx()) {
            transaction.execute("CREATE (:Elsewhere)");
            Result rows = transaction.execute(
                    "CALL planar.match.stream($g, '(a), (b)') YIELD nodes RETURN 1",
                    Map.of("g", named ? g : Map.of("nodeLabels", g)));
            rows.next();
            if (own) {
                transaction.execute(delete);
            } else {
                DB.rows(delete);
            }

            assertThatThrownBy(() -> Database.rows(rows))
                    .isInstanceOfSatisfying(
                            QueryExecutionException.class,
                            e -> assertThat(e.getStatusCode())
                                    .startsWith(own ? "Neo.ClientError" : "Neo.TransientError.Transaction.Outdated"));
        }
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    @Test
    void anAggregationFollowsTheLabelsOfNodesThatItLeftOut() {
        String g = DB.store(Graphs.path(4));
        DB.rows("MATCH (n:" + g + " {i: 3}) SET n:Closed");
        DB.rows("MATCH (a:" + g + ")-[r]->(b:!Closed) RETURN planar.graph.project($g, a, b, r)", "g", g);
        DB.rows("CREATE (n:Elsewhere:Closed)");
        DB.rows("MATCH (n:Elsewhere:Closed) REMOVE n:Closed");
        assertThat(DB.row(EDGES, "g", g)).containsExactly(2L, false);

        DB.rows("MATCH (n:" + g + ") REMOVE n:Closed");
        assertThat(DB.row(EDGES, "g", g)).containsExactly(2L, true);
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }

    static Stream<Arguments> callsWithAnArgument() {
        return Stream.of(
                        "connectivity.outage($g, n) YIELD separated",
                        "connectivity.outage($g, r) YIELD separated",
                        "connectivity.cuts($g, {supply: n}) YIELD cut",
                        "draw.svg($g, {highlight: [n]}) YIELD svg",
                        "draw.svg($g, {highlight: [r]}) YIELD svg",
                        "draw.svg($g, {highlight: p}) YIELD svg")
                .flatMap(call -> Stream.of("map", "ignore", "refresh").map(graph -> Arguments.of(call, graph)));
    }

    @ParameterizedTest
    @MethodSource("callsWithAnArgument")
    void anArgumentThatAnotherClientHasDeletedMayBeRetried(String call, String graph) {
        String g = DB.store(Graphs.path(4));
        if (!graph.equals("map")) {
            DB.rows("CALL planar.graph.project($g, $g, '*', {onChange: $policy})", "g", g, "policy", graph);
        }
        try (Transaction transaction = DB.service().beginTx()) {
            Map<String, Object> found = new HashMap<>(transaction
                    .execute("MATCH p = (n:" + g + " {i: 0})-[r]-() RETURN n, r, p")
                    .next());
            found.put("g", graph.equals("map") ? Map.of("nodeLabels", g) : g);
            DB.rows("MATCH (n:" + g + " {i: 0}) DETACH DELETE n");

            assertThatThrownBy(() -> Database.rows(transaction.execute(
                            "WITH $n AS n, $r AS r, $p AS p CALL planar." + call + " RETURN 1", found)))
                    .isInstanceOfSatisfying(
                            QueryExecutionException.class,
                            e -> assertThat(e.getStatusCode()).isEqualTo("Neo.TransientError.Transaction.Outdated"));
        }
        DB.rows("CALL planar.graph.drop($g, false)", "g", g);
    }
}
