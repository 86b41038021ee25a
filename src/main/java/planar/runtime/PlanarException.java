package planar.runtime;

/** A refusal whose message is written for the user: bad input, or a limit that was reached. */
public class PlanarException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PlanarException(String message) {
        super(message);
    }
}
