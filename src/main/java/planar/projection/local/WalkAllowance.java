package planar.projection.local;

import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import planar.projection.Selection;
import planar.runtime.Job;

/**
 * Ends a {@link LocalWalk} before it costs a good part of what the scan would. The size of the selection is not known,
 * so its nodes are counted in step with the walk, each paying for a share of a read.
 */
final class WalkAllowance implements AutoCloseable {
    /** A walk this short takes well under a millisecond. */
    private static final int FREE_READS = 2048;

    /** A read of the walk costs about as much as scanning one node, so a walk that ends in vain adds a quarter. */
    private static final int NODES_PER_READ = 4;

    private final Iterator<Supplier<ResourceIterator<Node>>> scans;
    private final Job job;
    private @Nullable ResourceIterator<Node> current;
    private long nodesCounted;
    private long reads;

    /** Thrown through the walk when the allowance is used up. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    WalkAllowance(Selection selection, Job job) {
        scans = selection.nodeScans().iterator();
        this.job = job;
    }

    void spend(long more) {
        requireRoomFor(more);
        reads += more;
        job.tick(more);
    }

    void requireRoomFor(long more) {
        while (nodesCounted < NODES_PER_READ * (reads + more - FREE_READS)) {
            if (current != null && current.hasNext()) {
                current.next();
                nodesCounted++;
                job.tick();
            } else if (scans.hasNext()) {
                close();
                current = scans.next().get();
            } else {
                throw new Exhausted();
            }
        }
    }

    @Override
    public void close() {
        if (current != null) {
            current.close();
        }
    }
}
