package planar.connectivity.rings;

import planar.runtime.Arena;

/** A table of 128-bit fingerprints, which are added by XOR. Two random ones are equal with probability 2^-128. */
final class FingerprintTable {
    /** One fingerprint, for use as a hash key. */
    record Fingerprint(long low, long high) {
        boolean isZero() {
            return (low | high) == 0;
        }
    }

    private final long[] halves;

    FingerprintTable(int count, Arena arena) {
        halves = arena.longs(2L * count);
    }

    long low(int entry) {
        return halves[2 * entry];
    }

    long high(int entry) {
        return halves[2 * entry + 1];
    }

    boolean isZero(int entry) {
        return (low(entry) | high(entry)) == 0;
    }

    void set(int entry, long low, long high) {
        halves[2 * entry] = low;
        halves[2 * entry + 1] = high;
    }

    void add(int entry, FingerprintTable other, int otherEntry) {
        set(entry, low(entry) ^ other.low(otherEntry), high(entry) ^ other.high(otherEntry));
    }
}
