package planar.projection.identity;

import org.neo4j.kernel.api.exceptions.Status;
import planar.runtime.PlanarException;

/** A failure that others' work caused. Neo4j passes its status on, and drivers then retry the transaction. */
public final class TransientException extends PlanarException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    private final transient Status status;

    /** Neo4j 5 reads the message as a format, so it must hold no text of the user's. */
    private TransientException(Status status, String message) {
        super(message);
        this.status = status;
    }

    public static TransientException memory(String message) {
        return new TransientException(Status.General.MemoryPoolOutOfMemoryError, message);
    }

    public static TransientException outdated(String message) {
        return new TransientException(Status.Transaction.Outdated, message);
    }

    @Override
    public Status status() {
        return status;
    }
}
