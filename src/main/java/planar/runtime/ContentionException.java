package planar.runtime;

/**
 * Memory was refused only because other calls hold it, so the same call may succeed later. It is not a {@link
 * MemoryLimitException}: a slower way of computing the answer would be worse than trying again.
 */
public final class ContentionException extends PlanarException {
    private static final long serialVersionUID = 1L;

    public ContentionException(String message) {
        super(message);
    }
}
