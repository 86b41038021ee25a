package planar.runtime;

/** A call needs more than it could have even alone. Nothing was reserved, so the caller may try another strategy. */
public final class MemoryLimitException extends PlanarException {
    private static final long serialVersionUID = 1L;

    public MemoryLimitException(String message) {
        super(message);
    }
}
