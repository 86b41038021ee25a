package planar.catalog.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import planar.testing.Database;

/** Databases that have no graph yet, and so no listener, and servers with settings of their own. */
class FirstGraphIT {
    private static final String STALE = "CALL planar.graph.list('g') YIELD stale RETURN stale";
    private static final String AGGREGATE =
            "UNWIND $pairs AS p RETURN planar.graph.project('g', p[0], p[1], null, {ifExists: 'replace'})";
    private static final String PAIRS = "MATCH (a)-[r]->(b) RETURN collect([a, b])";

    /**
     * The commit is stamped before the aggregation's transaction begins, and then waits for a lock before it writes.
     */
    @Test
    void anAggregationDoesNotMissACommitThatWasUnderWayWhenItBegan() throws Exception {
        try (Database database = new Database(false, Map.of())) {
            database.rows("CREATE (a:Hub), (b:Hub) WITH * UNWIND range(1, 100) AS _ CREATE (a)-[:E]->(), (b)-[:E]->()");
            ExecutorService writer = Executors.newSingleThreadExecutor();
            try (Transaction blocker = database.service().beginTx()) {
                blocker.execute("MATCH (:Hub)-[r]->() SET r.locked = true");
                Future<?> commit = writer.submit(() -> database.rows(
                        "MATCH (a:Hub) WITH collect(a) AS hubs WITH hubs[0] AS a, hubs[1] AS b CREATE (a)-[:E]->(b)"));
                Database.await(
                        "the commit waits",
                        () -> !database.rows(
                                        "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' OR status = 'Closing'")
                                .isEmpty());
                Thread.sleep(5);
                try (Transaction transaction = database.service().beginTx()) {
                    Object pairs =
                            Database.rows(transaction.execute(PAIRS)).get(0).get(0);
                    blocker.rollback();
                    commit.get();
                    Database.rows(transaction.execute(AGGREGATE, Map.of("pairs", pairs)));
                }
            } finally {
                writer.shutdown();
            }
            assertThat(database.value(STALE)).isEqualTo(true);

            database.rows("CALL planar.graph.drop('g')");
            database.rows("CREATE ()-[:E]->()");
            database.rows("MATCH (a)-[r]->(b) RETURN planar.graph.project('g', a, b, r)");
            assertThat(database.value(STALE))
                    .as("after a commit that had ended")
                    .isEqualTo(false);
            database.rows("CALL planar.graph.drop('g')");
        }
    }

    @Test
    void withListeningOffEveryCommitIsUnseen() {
        try (Database database = new Database(false, Map.of())) {
            database.rows("CREATE (:Town)-[:ROAD]->(:Town)");
            System.setProperty("planar.listen", "never");
            assertThatThrownBy(() -> database.rows("CALL planar.graph.project('g')"))
                    .hasMessageContainingAll("-Dplanar.listen", "true or false", "'never'");
            System.setProperty("planar.listen", "false");
            database.rows("CALL planar.graph.project('g', 'Town', '*', {onChange: 'refresh'})");
            assertThat(database.listeners()).isEmpty();
            assertThat(database.value(STALE)).isEqualTo(false);

            database.rows("CREATE (:Elsewhere)");
            assertThat(database.value(STALE)).isEqualTo(true);
            database.rows("CREATE (:Town)");
            assertThat(database.row("CALL planar.match.count('g', '()') YIELD count, stats RETURN count, stats.stale"))
                    .containsExactly(3L, false);
            database.rows("CALL planar.graph.drop('g')");
        } finally {
            System.clearProperty("planar.listen");
        }
    }
}
