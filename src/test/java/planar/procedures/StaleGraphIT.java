package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.graphdb.event.TransactionEventListener;
import org.neo4j.graphdb.event.TransactionEventListenerAdapter;
import org.neo4j.internal.id.IdController;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import planar.testing.Database;

/** A named graph is the path 0, 1, 2, 3 and the lone node 4; then the store changes under it. */
class StaleGraphIT {
    /** Its own, so that few ids are free. */
    private static final Database DB = new Database(false, Map.of());

    private static final String NODES = "CALL planar.match.stream('g', '(a)') YIELD nodes RETURN nodes[0].i";
    private static final String RELATIONSHIPS =
            "CALL planar.match.stream('g', '()--()') YIELD relationships RETURN relationships";

    @BeforeEach
    void project() {
        DB.rows("CALL planar.graph.drop('g', false)");
        DB.rows("MATCH (n) DETACH DELETE n");
        DB.rows("CREATE (:S {i: 0})-[:E]->(:S {i: 1})-[:E]->(:S {i: 2})-[:E]->(:S {i: 3}), (:S {i: 4})");
        DB.rows("CALL planar.graph.project('g', 'S', '*', {nodeProperties: 'i'})");
    }

    @AfterAll
    static void stop() {
        DB.close();
    }

    @Test
    void ordinaryWritesLeaveThePictureUsable() {
        DB.rows("MATCH (n:S) SET n:Seen, n.seen = true CREATE (n)-[:E]->(:S)");
        DB.rows("MATCH (n:S {i: 1}) SET n.i = 11");
        DB.rows("MATCH (:S {i: 11})-[r]->(:S {i: 2}) DELETE r");

        assertThat(DB.rows(NODES)).hasSize(5);
        assertThat(DB.value("CALL planar.match.stream('g', '(a {i: 1})') YIELD binding RETURN binding.a.i"))
                .isEqualTo(11L);
        assertStale(RELATIONSHIPS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                NODES,
                RELATIONSHIPS,
                "CALL planar.match.exists('g', '(a {i: 1})') YIELD binding RETURN binding",
                "CALL planar.planarity.embedding('g')",
                "CALL planar.planarity.faces('g')",
                "CALL planar.connectivity.cuts('g')",
                "MATCH (a {i: 2}), (b {i: 3}) CALL planar.match.stream('g', '(b)--(a)--(c)', {bind: {a: a, b: b}})"
                        + " YIELD nodes RETURN nodes"
            })
    void noRowHandsOutWhatWasDeleted(String query) {
        DB.rows("MATCH (n {i: 1}) DETACH DELETE n");

        assertStale(query);
        assertThat(DB.value("CALL planar.match.count('g', '()--()') YIELD count RETURN count"))
                .isEqualTo(3L);
    }

    @Test
    void anEditedNodeIsStillHandedOutAndTakenIn() {
        DB.rows("MATCH (n:S) REMOVE n:S SET n:NeverUsedBefore, n.i = n.i + 10, n.norThis = 1");
        DB.rows("CREATE INDEX FOR (n:Unused) ON (n.norThis)");
        DB.rows("MATCH ()-[r]->() DELETE r");

        assertThat(DB.rows(NODES)).extracting(row -> row.get(0)).containsExactlyInAnyOrder(10L, 11L, 12L, 13L, 14L);
        assertThat(
                        DB.number(
                                "MATCH (n {i: 11}) CALL planar.match.count('g', '(a)--()', {bind: {a: n}}) YIELD count RETURN count"))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "4, true", "1, false", "4, false"})
    void aStrangerWithTheSameLabelIsNeitherHandedOutNorTakenIn(int i, boolean seen) throws InterruptedException {
        Object id = delete(seen, "MATCH (n {i: " + i + "}) WITH n, elementId(n) AS id DETACH DELETE n RETURN id");
        reuse(id, "UNWIND range(1, 50) AS _ CREATE (n:S {i: 99}) RETURN elementId(n)");

        assertStale("CALL planar.match.stream('g', '({i: " + i + "})') YIELD nodes RETURN nodes");
        assertStale("MATCH (n {i: 99}) CALL planar.match.count('g', '(a)', {bind: {a: n}}) YIELD count RETURN count");
    }

    @Test
    void aReloadDoesNotPassOffAnExactCopy() throws InterruptedException {
        Object id = delete(true, "MATCH (n {i: 4}) WITH n, elementId(n) AS id DELETE n RETURN id");
        reuse(id, "UNWIND range(1, 50) AS _ CREATE (n:S {i: 4}) RETURN elementId(n)");

        assertStale(NODES);
    }

    @Test
    void norDoesOneAfterARollback() throws InterruptedException {
        Object id;
        try (Transaction transaction = DB.service().beginTx()) {
            id = transaction
                    .execute("CREATE (n:S {i: 5}) RETURN elementId(n) AS id")
                    .next()
                    .get("id");
            Database.rows(transaction.execute("CALL planar.graph.refresh('g')"));
        }
        reuse(id, "UNWIND range(1, 50) AS _ CREATE (n:S {i: 5}) RETURN elementId(n)");

        assertStale(NODES);
    }

    @ParameterizedTest
    @CsvSource({"(a)-[r:E]->(b), true", "(a)-[r:OTHER]->(b), false", "(a)<-[r:E]-(b), false", "(a)-[r:E]->(a), false"})
    void aStrangerOnARelationshipsIdIsNotHandedOut(String stranger, boolean seen) throws InterruptedException {
        Object id = delete(seen, "MATCH ({i: 1})-[r]->({i: 2}) WITH r, elementId(r) AS id DELETE r RETURN id");
        reuse(id, "MATCH (a {i: 1}), (b {i: 2}) UNWIND range(1, 50) AS _ CREATE " + stranger + " RETURN elementId(r)");

        assertStale(RELATIONSHIPS);
    }

    @Test
    void afterAnUnseenCommitTheGraphIsStaleAndItsRowsAreCheckedByEvidence() {
        DB.unseen(() -> DB.rows("CREATE (:Elsewhere)"));

        assertThat(DB.value("CALL planar.graph.list('g') YIELD stale RETURN stale"))
                .isEqualTo(true);
        assertThat(DB.rows(NODES)).hasSize(5);
        assertThat(DB.rows(RELATIONSHIPS)).hasSize(3);
        DB.rows("CALL planar.graph.refresh('g')");
        assertThat(DB.value("CALL planar.graph.list('g') YIELD stale RETURN stale"))
                .isEqualTo(false);
    }

    @Test
    void writersHaveAListenerOnlyWhileThereIsAGraph() {
        DB.rows("CALL planar.graph.refresh('g')");
        assertThat(DB.listeners()).hasSize(1);

        DB.rows("CALL planar.graph.drop('g')");
        DB.rows("CALL planar.match.count({}, '()')");
        assertThatThrownBy(() -> DB.rows("MATCH (n:S) WITH n ORDER BY n.i"
                        + " RETURN planar.graph.project('g', CASE WHEN 1 / (4 - n.i) >= 0 THEN n END)"))
                .hasMessageContaining("zero");
        assertThat(DB.listeners()).isEmpty();
    }

    /** Another transaction adds a relationship after the rows were read, and before the plugin gets the first. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAggregationDoesNotMissWhatWasCommittedBeforeItsFirstRow(boolean listening) throws InterruptedException {
        if (!listening) {
            DB.rows("CALL planar.graph.drop('g')");
        }
        try (Transaction transaction = DB.service().beginTx()) {
            Object read = transaction
                    .execute("MATCH (a)-[r]->(b) RETURN collect([a, b]) AS pairs")
                    .next()
                    .get("pairs");
            long started = System.currentTimeMillis();
            Database.await("the clock has moved", () -> System.currentTimeMillis() > started);
            DB.rows("MATCH (a {i: 0}), (b {i: 3}) CREATE (a)-[:E]->(b)");
            Database.rows(transaction.execute(
                    "UNWIND $pairs AS p RETURN planar.graph.project('g', p[0], p[1], null, {ifExists: 'replace'})",
                    Map.of("pairs", read)));
        }

        assertThat(DB.value("CALL planar.graph.list('g') YIELD stale RETURN stale"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatATriggerWritesIsNotMissed(boolean registeredFirst) {
        TransactionEventListener<Object> trigger = new TransactionEventListenerAdapter<>() {
            @Override
            public Object beforeCommit(TransactionData data, Transaction transaction, GraphDatabaseService database) {
                transaction.findNode(Label.label("S"), "i", 4L).setProperty("i", 5L);
                return null;
            }
        };
        if (registeredFirst) {
            DB.unseen(() -> DB.addListener(trigger));
        } else {
            DB.addListener(trigger);
        }
        try {
            DB.rows("CREATE (:S2)");
        } finally {
            DB.removeListener(trigger);
        }

        assertThat(DB.value("CALL planar.graph.list('g') YIELD stale RETURN stale"))
                .isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'g'", "{nodeLabels: 'S'}"})
    void aDeletionIsNoticedWhileAStreamIsOpen(String graph) {
        try (Transaction transaction = DB.service().beginTx();
                Result rows = transaction.execute(
                        "CALL planar.match.stream(" + graph + ", '(a), (b)') YIELD nodes RETURN size(nodes)")) {
            rows.next();
            DB.rows("MATCH (n) DETACH DELETE n");

            assertThatThrownBy(() -> Database.rows(rows)).hasMessageContaining("project again");
        }
    }

    private static Object delete(boolean seen, String query) {
        Object[] id = new Object[1];
        Runnable write = () -> id[0] = DB.value(query);
        if (seen) {
            write.run();
        } else {
            DB.unseen(write);
        }
        return id[0];
    }

    private static void reuse(Object id, String create) throws InterruptedException {
        IdController ids =
                ((GraphDatabaseAPI) DB.service()).getDependencyResolver().resolveDependency(IdController.class);
        Database.await("the id is reused", () -> {
            ids.maintenance();
            return DB.rows(create).contains(List.of(id));
        });
    }

    private static void assertStale(String query) {
        assertThatThrownBy(() -> DB.rows(query)).hasMessageContainingAll("'g' is out of date", "project again");
    }

    @Test
    void aSmallGraphFindsItsOwnDeletionsInALargeCommit() {
        DB.rows("UNWIND range(1, 500) AS _ CREATE (:Other)-[:E]->(:Other)");
        DB.rows("MATCH (n:Other) WITH n LIMIT 500 DETACH DELETE n");
        assertThat(DB.value("CALL planar.graph.list('g') YIELD stale RETURN stale"))
                .isEqualTo(false);

        DB.rows("MATCH (n) WHERE n:Other OR n.i = 4 DETACH DELETE n");
        assertThat(DB.value("CALL planar.graph.list('g') YIELD stale RETURN stale"))
                .isEqualTo(true);
    }
}
