package planar.match.dp;

import java.util.OptionalLong;

/** The sum of the finished matches. Values have no zero, so the sum of none is no value. For one thread. */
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

    /** The sum so far. The next one starts afresh. */
    OptionalLong take() {
        OptionalLong taken = any ? OptionalLong.of(sum) : OptionalLong.empty();
        any = false;
        return taken;
    }
}
