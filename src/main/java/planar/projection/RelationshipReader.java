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
 * Lists the relationships of one node after another. Neo4j promises no stable reading of relationships that a commit
 * is relinking, so beside a commit a node is read until two readings agree.
 */
public final class RelationshipReader implements AutoCloseable {
    /** A proxy and its list slot, in each of two readings. */
    private static final long READING_BYTES = 112;

    private static final int MAX_READINGS = 8;

    private final BooleanSupplier undisturbed;
    private final Arena arena;
    private int longestReading;

    /** Opens a node's relationships anew each time. */
    public interface RelationshipSource {
        ResourceIterable<Relationship> open();
    }

    /** {@code undisturbed} tells whether the store has been left alone since it was last asked. */
    public RelationshipReader(BooleanSupplier undisturbed, Job job) {
        this.undisturbed = undisturbed;
        arena = job.arena("the projection");
    }

    public List<Relationship> read(RelationshipSource source, Predicate<Relationship> wanted) {
        List<Relationship> found = readOrRetry(source, wanted);
        for (int count = 1; !undisturbed.getAsBoolean() && count < MAX_READINGS; count++) {
            List<Relationship> before = found;
            found = readOrRetry(source, wanted);
            if (found.equals(before)) {
                break;
            }
        }
        return found;
    }

    /** Neo4j gives up on a reading if the node becomes dense under it, which happens to a node only once. */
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
                    if (found.size() == longestReading) {
                        arena.reserve(READING_BYTES);
                        longestReading++;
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
