package planar.runtime;

/** A {@link MemoryBudget} refused a reservation. Nothing was reserved, so the caller may try another way. */
public final class MemoryLimitException extends PlanarException {
    private static final long serialVersionUID = 1L;

    public MemoryLimitException(String message) {
        super(message);
    }
}
