package planar.match.dp;

import java.util.OptionalLong;

/**
 * The running sum of the matches that are complete. {@link Values} has no zero, so an empty sum is absent. Not
 * thread-safe.
 */
final class Finished {
    private final Values values;
    private boolean any;
    private long sum;

    Finished(Values values) {
        this.values = values;
    }

    void add(long value) {
        sum = any ? values.plus(sum, value) : value;
        any = true;
    }

    boolean isEmpty() {
        return !any;
    }

    /** Returns the sum so far, and starts a new one. */
    OptionalLong take() {
        OptionalLong taken = any ? OptionalLong.of(sum) : OptionalLong.empty();
        any = false;
        return taken;
    }
}
