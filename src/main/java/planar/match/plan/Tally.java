package planar.match.plan;

import java.math.BigInteger;

/** An exact sum that stays in a long while it can. For one thread. */
public final class Tally {
    private long small;
    private BigInteger large = BigInteger.ZERO;

    /** {@code amount} is not negative. */
    public void add(long amount) {
        if (small + amount < 0) {
            large = total();
            small = 0;
        }
        small += amount;
    }

    public void add(BigInteger amount) {
        large = large.add(amount);
    }

    public BigInteger total() {
        return large.add(BigInteger.valueOf(small));
    }
}
