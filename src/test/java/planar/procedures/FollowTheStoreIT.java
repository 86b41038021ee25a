package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import planar.procedures.call.Plugin;
import planar.testing.Database;

/**
 * The graph is the ring 0, 1, 2, 3 of Stops on Tracks. Stop 4 is alone, and the Shed 5 is joined to 0 and the Shed 6.
 */
class FollowTheStoreIT {
    private static final Database DB = Database.shared();
    private static final String KEYS = "nodeProperties: 'k', relationshipProperties: 'w'";
    private static final String CUT = "MATCH (:Stop {i: 0})-[r:TRACK]->(:Stop) DELETE r";
    private static final String EDGES = "CALL planar.match.count('line', '()--()') YIELD count RETURN count";

    @BeforeEach
    void store() {
        DB.rows("""
                CREATE (a:Stop:Open {i: 0, k: 1})-[:TRACK {w: 1}]->(b:Stop {i: 1, k: 1})-[:TRACK {w: 1}]->(:Stop {i: 2})
                  -[:TRACK]->(:Stop {i: 3})-[:TRACK]->(a), (:Stop {i: 4}), (a)-[:BUS {w: 1}]->(b),
                  (a)-[:SIDING {w: 1}]->(:Shed {i: 5, k: 1})-[:TRACK {w: 1}]->(:Shed {i: 6})""");
    }

    @AfterEach
    void clear() {
        DB.rows("CALL planar.graph.drop('line', false)");
        DB.rows("CALL planar.graph.drop('rows', false)");
        DB.rows("MATCH (n:Stop|Shed|Open) DETACH DELETE n");
        assertThat(Plugin.get().workBudget().used()).isZero();
    }

    private static String project(String onChange) {
        return "CALL planar.graph.project('line', 'Stop', 'TRACK', {" + KEYS + ", onChange: '" + onChange + "'})";
    }

    private static Object stale(String graph) {
        return DB.value("CALL planar.graph.list($g) YIELD stale RETURN stale", "g", graph);
    }

    private static Object value(Transaction transaction, String query) {
        return Database.rows(transaction.execute(query)).get(0).get(0);
    }

    /** Before the commit, only the writer's own calls say so. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            CREATE (:Stop)                                                     # true
            MATCH (n:Stop {i: 4}) DELETE n                                     # true
            MATCH (n:Shed {i: 6}) SET n:Stop                                   # true
            MATCH (n:Stop {i: 1}) SET n:Open                                   # true
            MATCH (n:Open) REMOVE n:Open                                       # true
            MATCH (n:Open) REMOVE n:Stop                                       # true
            MATCH (n:Open) SET n.k = 2                                         # true
            MATCH (n:Open) REMOVE n.k                                          # true
            MATCH (n:Open) SET n = {i: 0}                                      # true
            MATCH (n:Stop {i: 4}) SET n.k = 1                                  # true
            MATCH (:Open)-[r:TRACK]->() DELETE r                               # true
            MATCH (:Open)-[r:TRACK]->() SET r.w = 2                            # true
            MATCH (:Open)-[r:TRACK]->() REMOVE r.w                             # true
            MATCH (n:Stop {i: 4}) CREATE (n)-[:TRACK]->(n)                     # true
            MATCH (n:Stop) SET n.w = 1, n.aKeyNeverUsedBefore = 1              # false
            MATCH (:Open)-[r:TRACK]->() SET r.k = 2                            # false
            MATCH (:Open)-[r:BUS]->() SET r.w = 2                              # false
            MATCH (:Open)-[r:BUS]->() DELETE r                                 # false
            MATCH (n:Stop) CREATE (n)-[:A_TYPE_NEVER_USED_BEFORE]->(n)         # false
            MATCH (n:Shed) SET n.k = 2                                         # false
            MATCH (n:Shed) DETACH DELETE n                                     # false
            CREATE (:Shed {k: 1})-[:TRACK {w: 1}]->(:Shed)                     # false
            CREATE (n:Stop) DELETE n                                           # false
            CREATE INDEX stops IF NOT EXISTS FOR (n:Halt) ON (n.k)             # false
            """)
    void aGraphIsStaleOnlyAfterAWriteToWhatItHolds(String write, boolean expected) {
        DB.rows(project("ignore"));
        DB.rows("MATCH (a:Stop) OPTIONAL MATCH (a)-[r:TRACK]->(b:Stop)"
                + " RETURN planar.graph.project('rows', a, b, r, {" + KEYS + "})");
        assertThat(List.of(stale("line"), stale("rows"))).containsOnly(false);

        try (Transaction transaction = DB.service().beginTx()) {
            transaction.execute(write);
            for (String graph : List.of("line", "rows")) {
                String ask = "CALL planar.match.count('" + graph + "', '()') YIELD stats RETURN stats.stale";
                assertThat(value(transaction, ask)).as(graph).isEqualTo(expected);
                assertThat(DB.value(ask)).isEqualTo(false);
            }
            transaction.commit();
        }
        assertThat(List.of(stale("line"), stale("rows"))).containsOnly(expected);
        assertThat(DB.row("CALL planar.match.count('line', '()--()') YIELD count, stats RETURN count, stats.stale"))
                .containsExactly(4L, expected);
    }

    @Test
    void anAggregationFollowsTheNodesThatItsQueryPassedOver() {
        String project = "MATCH (a:Stop {k: 1})-[r:TRACK]->(b:Stop {k: 1})"
                + " RETURN planar.graph.project('rows', a, b, r, {nodeProperties: 'k', ifExists: 'replace', onChange: 'fail'})";
        for (String write : List.of(
                "MATCH (n:Stop {i: 3}) SET n.k = 2",
                "MATCH (a:Stop {i: 3}), (b:Stop {i: 4}) CREATE (a)-[:TRACK]->(b)")) {
            DB.rows(project);
            assertThat(stale("rows")).isEqualTo(false);
            DB.rows(write);

            assertThatThrownBy(() -> DB.rows("CALL planar.match.count('rows', '()')"))
                    .hasMessageContainingAll("stale", "aggregation again");
        }
        assertThatThrownBy(() -> DB.rows("CALL planar.graph.refresh('rows')")).hasMessageContaining("aggregation");
    }

    @Test
    void failRefusesAStaleGraphUntilItIsRefreshed() {
        DB.rows(project("fail"));
        assertThat(DB.number(EDGES)).isEqualTo(4);
        DB.rows(CUT);

        assertThatThrownBy(() -> DB.rows(EDGES)).hasMessageContainingAll("'line' is stale", "planar.graph.refresh");
        assertThat(DB.number("CALL planar.graph.refresh('line') YIELD edgeCount RETURN edgeCount"))
                .isEqualTo(3);
        assertThat(DB.number(EDGES)).isEqualTo(3);
        assertThat(DB.row("CALL planar.graph.list('line') YIELD stale, onChange RETURN stale, onChange"))
                .containsExactly(false, "fail");
    }

    @Test
    void refreshReadsAgainOnlyWhenItMustAndLeavesRunningCallsTheirPicture() {
        DB.rows(project("refresh"));
        String made = "CALL planar.match.count('line', '()') YIELD count"
                + " CALL planar.graph.list('line') YIELD creationTime RETURN creationTime";
        Object first = DB.value(made);
        DB.rows("MATCH (n:Shed) SET n.k = 3");
        assertThat(DB.value(made)).isEqualTo(first);

        try (Transaction transaction = DB.service().beginTx()) {
            Result rows = transaction.execute("CALL planar.match.stream('line', '()--()') YIELD nodes RETURN nodes");
            rows.next();
            DB.rows(CUT);

            assertThat(DB.number(EDGES)).isEqualTo(3);
            assertThat(Database.rows(rows)).hasSize(4 - 1);
        }
        assertThat(DB.value(made)).isNotEqualTo(first);
        assertThat(stale("line")).isEqualTo(false);
    }

    @Test
    void aDeletionUnderACallMayBeRetriedIfTheGraphRefreshes() {
        DB.rows(project("refresh"));
        try (Transaction transaction = DB.service().beginTx()) {
            Result rows = transaction.execute("CALL planar.match.stream('line', '(a), (b)') YIELD nodes RETURN 1");
            rows.next();
            DB.rows("MATCH (n:Stop) DETACH DELETE n");

            assertThatThrownBy(() -> Database.rows(rows))
                    .isInstanceOfSatisfying(
                            QueryExecutionException.class,
                            e -> assertThat(e.getStatusCode()).isEqualTo("Neo.TransientError.Transaction.Outdated"));
        }
    }

    @Test
    void anAutomaticRefreshReadsNoUncommittedWrite() {
        DB.rows(project("refresh"));
        DB.rows(CUT);
        try (Transaction transaction = DB.service().beginTx()) {
            transaction.execute("MATCH (:Stop)-[r]->() DELETE r");

            assertThat(value(transaction, EDGES)).isEqualTo(3L);
        }
        assertThat(stale("line")).isEqualTo(false);
        assertThat(DB.number(EDGES)).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"commit", "roll back", "undo", "undo all"})
    void aGraphOverUncommittedWritesIsFreshOnlyOnceExactlyThoseAreCommitted(String ending) {
        try (Transaction transaction = DB.service().beginTx()) {
            transaction.execute("MATCH (a:Stop {i: 4}), (b:Open) CREATE (a)-[:TRACK {w: 9}]->(b)");
            value(transaction, project("fail"));
            assertThat(value(transaction, EDGES)).isEqualTo(5L);
            assertThat(stale("line")).as("to others").isEqualTo(true);
            if (ending.startsWith("undo")) {
                transaction.execute("MATCH (:Stop)-[r {w: 9}]->() DELETE r");
            }
            if (ending.equals("undo")) {
                transaction.execute("CREATE (:Shed)");
            }
            if (!ending.equals("roll back")) {
                transaction.commit();
            }
        }

        assertThat(stale("line")).isEqualTo(!ending.equals("commit"));
    }

    @Test
    void aRolledBackWriteLeavesARefreshingGraphAtTheNextCall() {
        try (Transaction transaction = DB.service().beginTx()) {
            transaction.execute(CUT);
            value(transaction, project("refresh"));
            assertThat(value(transaction, EDGES)).isEqualTo(3L);
        }

        assertThat(DB.number(EDGES)).isEqualTo(4);
    }

    @Test
    void aGraphOfEverythingIsStaleAfterAnyNewNode() {
        DB.rows("CALL planar.graph.project('line')");
        try (Transaction transaction = DB.service().beginTx()) {
            transaction.createNode().delete();
            transaction.execute("MATCH (n:Stop) SET n.k = 7", Map.of());
            transaction.commit();
        }
        assertThat(stale("line")).isEqualTo(false);

        Object id = DB.value("CREATE (n) RETURN elementId(n)");
        assertThat(stale("line")).isEqualTo(true);
        DB.rows("MATCH (n) WHERE elementId(n) = $id DELETE n", "id", id);
    }
}
