package planar.match.dp;

import java.util.concurrent.atomic.AtomicLongArray;
import planar.runtime.Arena;
import planar.runtime.HeapCost;

/**
 * Remembers small results of a function of longs, each until another takes its cell. A request is scrambled one to one:
 * its high bits pick the cell, and its low bits are stored with the result in one word. So threads need no lock.
 */
final class LossyCache {
    static final int UNKNOWN = -1;

    private static final int RESULT_BITS = 24;
    private static final int LEAST_CELL_BITS = 8;

    /** A table of this many cells stays within the processor's cache. */
    private static final int MAX_CELL_BITS = 16;

    private final AtomicLongArray cells;
    private final long requestMask;
    private final int tagBits;

    /** Requests have up to {@code requestBits} bits, at most 56, and results fewer than 24. */
    LossyCache(int requestBits, long expectedRequests, Arena arena) {
        int wanted = Math.min(MAX_CELL_BITS, Long.SIZE - Long.numberOfLeadingZeros(expectedRequests));
        int cellBits = Math.max(Math.max(LEAST_CELL_BITS, wanted), requestBits + RESULT_BITS - Long.SIZE);
        arena.reserve(HeapCost.ofArray((long) Long.BYTES << cellBits));
        cells = new AtomicLongArray(1 << cellBits);
        requestMask = (1L << requestBits) - 1;
        tagBits = requestBits - cellBits;
    }

    int get(long request) {
        long scrambled = scramble(request);
        long cell = cells.getAcquire((int) (scrambled >>> tagBits));
        return cell >>> RESULT_BITS == tag(scrambled) ? (int) (cell & (1 << RESULT_BITS) - 1) - 1 : UNKNOWN;
    }

    void put(long request, int result) {
        long scrambled = scramble(request);
        cells.setRelease((int) (scrambled >>> tagBits), tag(scrambled) << RESULT_BITS | result + 1);
    }

    private long scramble(long request) {
        return request * 0x9e3779b97f4a7c15L & requestMask;
    }

    private long tag(long scrambled) {
        return scrambled & (1L << tagBits) - 1;
    }
}
