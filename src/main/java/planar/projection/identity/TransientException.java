package planar.projection.identity;

import org.neo4j.kernel.api.exceptions.Status;
import planar.runtime.PlanarException;

/** A failure caused by concurrent work. Neo4j passes its status on, and drivers then retry the transaction. */
public final class TransientException extends PlanarException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    private final transient Status status;

    /** Neo4j 5 uses the message as a format string, so it must contain no text from the user. */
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
