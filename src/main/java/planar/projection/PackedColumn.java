package planar.projection;

import java.util.function.IntToLongFunction;
import planar.runtime.Arena;
import planar.runtime.HeapCost;

/** Immutable non-negative numbers, each in as many bits as the largest needs. */
final class PackedColumn {
    private final long[] words;
    private final int width;

    PackedColumn(int size, long largest, IntToLongFunction values, Arena arena) {
        width = width(largest);
        words = arena.longs(words(size, width));
        for (int i = 0; i < size && width > 0; i++) {
            arena.job().check(i);
            long value = values.applyAsLong(i);
            long bit = (long) i * width;
            int word = (int) (bit >>> 6);
            words[word] |= value << bit;
            words[word + 1] |= value >>> 1 >>> ~bit;
        }
    }

    long get(int index) {
        long bit = (long) index * width;
        int word = (int) (bit >>> 6);
        // Shifts count modulo 64, so the part in the next word moves in two steps: it may have to move by all 64.
        return (words[word] >>> bit | words[word + 1] << 1 << ~bit) & ~(-1L << width);
    }

    long bytes() {
        return HeapCost.ofArray((long) Long.BYTES * words.length);
    }

    static long bytes(long size, long largest) {
        return HeapCost.ofArray(Long.BYTES * words(size, width(largest)));
    }

    private static int width(long largest) {
        return Long.SIZE - Long.numberOfLeadingZeros(largest);
    }

    /** With a spare word, so that every read may touch two. */
    private static long words(long size, int width) {
        return size * width / Long.SIZE + 2;
    }
}
