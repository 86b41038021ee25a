package planar.motif;

import java.math.BigInteger;

/**
 * Signed 128-bit sums, one for each constant of an enum. That is always enough: a graph has fewer than 2^31 darts, and
 * no sum is more than the number of ways to choose four of them in order. Only {@link #addAll} is thread-safe.
 */
final class WideSums {
    /** For each sum the low word, which is unsigned, and then the high one. */
    private final long[] words;

    WideSums(int count) {
        words = new long[2 * count];
    }

    static long pairs(long count) {
        return count * (count - 1) / 2;
    }

    void add(Enum<?> key, long amount) {
        add(2 * key.ordinal(), amount, amount >> (Long.SIZE - 1));
    }

    void addProduct(Enum<?> key, long a, long b) {
        add(2 * key.ordinal(), a * b, Math.multiplyHigh(a, b));
    }

    synchronized void addAll(WideSums other) {
        for (int place = 0; place < words.length; place += 2) {
            add(place, other.words[place], other.words[place + 1]);
        }
    }

    private void add(int place, long low, long high) {
        long before = words[place];
        long after = before + low;
        long carry = ((before & low) | ((before | low) & ~after)) >>> (Long.SIZE - 1);
        words[place] = after;
        words[place + 1] += high + carry;
    }

    BigInteger get(Enum<?> key) {
        long low = words[2 * key.ordinal()];
        // Read as signed, a low word with its top bit set is 2^64 too small.
        long high = words[2 * key.ordinal() + 1] + (low >>> (Long.SIZE - 1));
        return BigInteger.valueOf(high).shiftLeft(Long.SIZE).add(BigInteger.valueOf(low));
    }
}
