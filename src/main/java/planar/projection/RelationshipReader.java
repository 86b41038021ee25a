package planar.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.TransientTransactionFailureException;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Lists the relationships of one node after another. Neo4j does not promise a stable read of relationships that a
 * commit is relinking, so during a concurrent commit a node is read until two reads agree.
 */
public final class RelationshipReader implements AutoCloseable {
    /** The size of a proxy and its list slot, in each of two reads. */
    private static final long RELATIONSHIP_BYTES = 112;

    private static final int MAX_READS = 8;

    private final BooleanSupplier undisturbed;
    private final Arena arena;
    private int longestRead;

    /** Opens a node's relationships anew each time. */
    public interface RelationshipSource {
        ResourceIterable<Relationship> open();
    }

    /** {@code undisturbed} tells whether no commit has been under way since it was last asked. */
    public RelationshipReader(BooleanSupplier undisturbed, Job job) {
        this.undisturbed = undisturbed;
        arena = job.arena("the projection");
    }

    public List<Relationship> read(RelationshipSource source, Predicate<Relationship> wanted) {
        List<Relationship> found = readOrRetry(source, wanted);
        for (int count = 1; !undisturbed.getAsBoolean() && count < MAX_READS; count++) {
            List<Relationship> before = found;
            found = readOrRetry(source, wanted);
            if (found.equals(before)) {
                break;
            }
        }
        return found;
    }

    /** Reads with one retry: Neo4j aborts a read if the node becomes dense meanwhile, which happens only once. */
    private List<Relationship> readOrRetry(RelationshipSource source, Predicate<Relationship> wanted) {
        try {
            return readOnce(source, wanted);
        } catch (TransientTransactionFailureException outdated) {
            return readOnce(source, wanted);
        }
    }

    private List<Relationship> readOnce(RelationshipSource source, Predicate<Relationship> wanted) {
        List<Relationship> found = new ArrayList<>();
        try (ResourceIterable<Relationship> all = source.open()) {
            for (Relationship relationship : all) {
                arena.job().tick();
                if (wanted.test(relationship)) {
                    if (found.size() == longestRead) {
                        arena.reserve(RELATIONSHIP_BYTES);
                        longestRead++;
                    }
                    found.add(relationship);
                }
            }
        }
        return found;
    }

    @Override
    public void close() {
        arena.close();
    }
}
