package planar.testing;

/** How many seeds the property tests try. */
public final class Seeds {
    /** {@code -Dplanar.trials=20} runs twenty times the usual number. */
    public static final int TRIALS = Integer.getInteger("planar.trials", 1);

    private Seeds() {}
}
