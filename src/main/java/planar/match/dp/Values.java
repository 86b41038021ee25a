package planar.match.dp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The arithmetic of the DP. A state's value stands for the partial mappings that have that state: their number, the
 * fact that there is one, or a recipe for listing them. Values are never negative.
 */
interface Values {
    /** The value of the empty mapping. */
    long ONE = 1;

    /** The arithmetic that tells only whether there is a mapping. */
    Values EXISTENCE = new Values() {
        @Override
        public long plus(long a, long b) {
            return ONE;
        }

        @Override
        public long times(long a, long b) {
            return ONE;
        }
    };

    /** Returns the union of two disjoint sets of mappings. */
    long plus(long a, long b);

    /** Returns the value of all combinations of a mapping of {@code a} with one of {@code b}. */
    long times(long a, long b);

    /** Returns the value with each mapping counted {@code factor} times. */
    default long scale(long value, long factor) {
        return times(value, factor);
    }

    /** Returns the mappings, with a pattern node put on the node that {@code step} forgets. */
    default long place(long value, int patternNode, int step) {
        return value;
    }

    /** Returns the value of one among several symmetric states that were merged. */
    default long share(long total, int states) {
        return total;
    }

    /** Counts that throw {@link ArithmeticException} when they need more than {@code bits} bits, at most 63. */
    record Exact(int bits) implements Values {
        @Override
        public long plus(long a, long b) {
            return fitting(a + b);
        }

        @Override
        public long times(long a, long b) {
            return fitting(Math.multiplyExact(a, b));
        }

        @Override
        public long share(long total, int states) {
            return total / states;
        }

        private long fitting(long count) {
            if (count >>> bits != 0) {
                throw new ArithmeticException("past " + bits + " bits");
            }
            return count;
        }
    }

    /** Counts modulo a prime that is less than 2^20 short of 2^62, so that reducing takes no division. */
    final class Modular implements Values {
        static final BigInteger LEAST = BigInteger.valueOf((1L << 62) - (1 << 20));

        private static final long LOW = (1L << 62) - 1;

        /** Finding a prime and its inverses takes a millisecond, and every window needs the same few. */
        private static final List<Modular> KNOWN = new ArrayList<>();

        final long prime;
        private final long[] inverses = new long[StateCode.MAX_GROUP + 1];

        /** Returns the arithmetic modulo the prime with this index among those above {@link #LEAST}. */
        static synchronized Modular number(int index) {
            while (KNOWN.size() <= index) {
                BigInteger last = KNOWN.isEmpty() ? LEAST : BigInteger.valueOf(KNOWN.get(KNOWN.size() - 1).prime);
                KNOWN.add(new Modular(last.nextProbablePrime()));
            }
            return KNOWN.get(index);
        }

        private Modular(BigInteger prime) {
            this.prime = prime.longValueExact();
            for (int i = 1; i < inverses.length; i++) {
                inverses[i] = BigInteger.valueOf(i).modInverse(prime).longValueExact();
            }
        }

        @Override
        public long plus(long a, long b) {
            return a + b >= prime ? a + b - prime : a + b;
        }

        @Override
        public long times(long a, long b) {
            // Modulo the prime, 2^62 equals the gap. So the bits above the low 62 are multiplied by the gap and added
            // in, and the same is done once more for the high bits of that product.
            long gap = LOW + 1 - prime;
            long high = high(a, b);
            long folded = plus(plus(a * b & LOW, 0), plus(high * gap & LOW, 0));
            return plus(folded, high(high, gap) * gap);
        }

        /** Returns the product without its low 62 bits. */
        private static long high(long a, long b) {
            return Math.multiplyHigh(a, b) << 2 | a * b >>> 62;
        }

        @Override
        public long share(long total, int states) {
            return times(total, inverses[states]);
        }
    }
}
