package planar.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransactionTerminatedException;
import planar.catalog.commits.Session;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.projection.Selection;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.Waiting;
import planar.testing.CancellingHost;
import planar.testing.Database;

class RefreshTimeoutIT {
    private static final Owner OWNER = new Owner("user", "database", "store");

    /** The refresh is held up until the server has timed out a transaction that began after it. */
    @Test
    void anAutomaticRefreshOutlastsTheServersTimeoutIfItsCallerMay() {
        Map<String, String> settings =
                Map.of("db.transaction.timeout", "1s", "db.transaction.monitor.check.interval", "50ms");
        try (Database database = new Database(false, settings)) {
            Catalog catalog = new Catalog(new MemoryBudget("the catalog", 1 << 20), () -> {});
            Recipe recipe =
                    new Recipe(Set.of(Selection.ALL), Set.of(Selection.ALL), new Contents(true, Set.of(), Set.of()));
            AtomicBoolean heldUp = new AtomicBoolean(true);
            Job job = new Job(
                    1,
                    new CancellingHost(() -> !heldUp.getAndSet(true) && !timesOut(database)),
                    new MemoryBudget("the test", Long.MAX_VALUE));
            try (Transaction caller = database.service().beginTx(1, TimeUnit.HOURS)) {
                Session session = new Session(caller);
                Projector projector = new Projector(catalog, OWNER, session, database.service(), job);
                projector.project(new NamedGraph.Definition("g", OnChange.REFRESH, recipe, 1), IfExists.FAIL);
                try (Transaction writer = database.service().beginTx(1, TimeUnit.HOURS)) {
                    // This many changes force a full scan, which checks for cancellation before it reads the last node.
                    IntStream.range(0, 5000).forEach(i -> writer.createNode());
                    writer.commit();
                }
                heldUp.set(false);
                NamedGraph graph = projector.open("g", session.now());

                assertThat(heldUp).isTrue();
                assertThat(graph.snapshot().projection().graph().nodeCount()).isEqualTo(5000);
                graph.release();
            }
            catalog.drop(OWNER, "g");
        }
    }

    private static boolean timesOut(Database database) {
        try (Transaction plain = database.service().beginTx()) {
            Waiting.until(() -> false, 60_000, plain::getAllLabels);
            return false;
        } catch (TransactionTerminatedException timedOut) {
            return true;
        }
    }
}
