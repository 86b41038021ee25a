package planar.projection.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import planar.projection.Contents;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.testing.CancellingHost;
import planar.testing.Database;
import planar.testing.Graphs;

/** Commits at chosen points of a scan. */
class StoreScanIT {
    private final Database database = Database.shared();
    private Job job = Job.standalone(1);

    /** With these sizes, the scan's first check for cancellation comes amid a node's relationships. */
    @Test
    void aNodeMayBecomeDenseWhileItIsRead() {
        String label = database.store(new Graphs.Builder().build(300));
        database.rows("MATCH (a:" + label + "), (b:" + label + ") WHERE 1 <= (b.i - a.i + 300) % 300 <= 20"
                + " CREATE (a)-[:E]->(b)");
        AtomicBoolean written = new AtomicBoolean();
        CancellingHost writer = new CancellingHost(() -> {
            if (job.progress().phase().equals("reading relationships") && !written.getAndSet(true)) {
                database.rows("MATCH (a:" + label + ") UNWIND range(1, 20) AS _ CREATE (a)-[:OTHER]->(a)");
            }
            return false;
        });
        job = new Job(1, writer, new MemoryBudget("the test", Long.MAX_VALUE));

        assertThat(scan(label, () -> true).relationshipCount()).isEqualTo(6000);
        assertThat(written).isTrue();
    }

    @Test
    void aNodeThatWasReadDuringACommitIsReadAgain() {
        String label = database.store(new Graphs.Builder().build(1));
        AtomicBoolean written = new AtomicBoolean();
        BooleanSupplier undisturbed = () -> {
            if (written.getAndSet(true)) {
                return true;
            }
            database.rows("MATCH (a:" + label + ") CREATE (a)-[:E]->(a)");
            return false;
        };
        database.rows("CREATE ()-[:E]->()");

        assertThat(scan(label, undisturbed).relationshipCount()).isOne();
    }

    private Projection scan(String label, BooleanSupplier undisturbed) {
        try (Transaction transaction = database.service().beginTx()) {
            Selection selection = new Selection(transaction, Set.of(label), Set.of("E"));
            return StoreScan.project(selection, Contents.SHAPE, undisturbed, job);
        }
    }
}
