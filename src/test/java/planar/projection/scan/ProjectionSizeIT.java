package planar.projection.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;
import org.openjdk.jol.info.GraphStats;
import planar.projection.Contents;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.identity.Snapshot;
import planar.runtime.Job;
import planar.testing.Database;
import planar.testing.Graphs;

class ProjectionSizeIT {
    private final Database database = Database.shared();

    @Test
    void withoutPropertiesANodeAndARelationshipTakeAtMost24BytesEach() {
        // The sparse mesh has isolated nodes, which add fingerprints.
        for (double kept : new double[] {0.1, 1}) {
            Snapshot graph = project(database.store(Graphs.mesh(120, 120, kept, 1)), Set.of());
            long entities =
                    graph.projection().graph().nodeCount() + graph.projection().relationshipCount();

            assertThat(onHeap(graph)).isLessThanOrEqualTo(24 * entities).isCloseTo(graph.bytes(), percent(5));
        }
    }

    @Test
    void theStatedSizeFollowsTheHeapWithProperties() {
        String label = database.store(Graphs.grid(60, 60));
        database.rows("MATCH (n:" + label + ") SET n.text = 'node number ' + n.i, n.list = [n.i, n.i + 1000]");
        Snapshot graph = project(label, Set.of("i", "text", "list"));

        assertThat(onHeap(graph)).isLessThanOrEqualTo(graph.bytes()).isCloseTo(graph.bytes(), percent(25));
    }

    private Snapshot project(String label, Set<String> properties) {
        try (Transaction transaction = database.service().beginTx();
                Job job = Job.standalone(1)) {
            Selection selection = new Selection(transaction, Set.of(label), Set.of(Selection.ALL));
            Projection projection = StoreScan.project(selection, new Contents(true, properties, Set.of()), job);
            return Snapshot.withFingerprints(projection, transaction, job);
        }
    }

    private static long onHeap(Snapshot graph) {
        return GraphStats.parseInstance(graph).totalSize();
    }

    private static Percentage percent(int value) {
        return Percentage.withPercentage(value);
    }
}
