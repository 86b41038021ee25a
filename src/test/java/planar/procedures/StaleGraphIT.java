package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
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

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aStrangerWithTheSameLabelIsNeitherHandedOutNorTakenIn(int i) throws InterruptedException {
        Object id = DB.value("MATCH (n {i: $i}) WITH n, elementId(n) AS id DETACH DELETE n RETURN id", "i", i);
        reuse(id, "UNWIND range(1, 50) AS _ CREATE (n:S {i: 99}) RETURN elementId(n)");

        assertStale("CALL planar.match.stream('g', '({i: " + i + "})') YIELD nodes RETURN nodes");
        assertStale("MATCH (n {i: 99}) CALL planar.match.count('g', '(a)', {bind: {a: n}}) YIELD count RETURN count");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a)-[r:OTHER]->(b)", "(a)<-[r:E]-(b)", "(a)-[r:E]->(a)"})
    void aStrangerOnARelationshipsIdIsNotHandedOut(String stranger) throws InterruptedException {
        Object id = DB.value("MATCH ({i: 1})-[r]->({i: 2}) WITH r, elementId(r) AS id DELETE r RETURN id");
        reuse(id, "MATCH (a {i: 1}), (b {i: 2}) UNWIND range(1, 50) AS _ CREATE " + stranger + " RETURN elementId(r)");

        assertStale(RELATIONSHIPS);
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
}
