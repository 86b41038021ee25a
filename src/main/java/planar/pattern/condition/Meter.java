package planar.pattern.condition;

import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Charges the texts and lists that one thread builds while it evaluates a condition. A value counts with each of its
 * items in full, shared or not, so the charge also bounds the time of any pass over it. An operation notes
 * {@link #built} before it evaluates its operands, and calls {@link #keepOnly} with its result.
 */
class Meter {
    /** Most conditions build less than this, and never touch the shared budget. */
    private static final long UNRESERVED_BYTES = 1 << 14;

    final Job job;

    /** The bytes of the values that are in use. */
    long built;

    private long reserved;
    private @Nullable Arena arena;

    Meter(Job job) {
        this.job = job;
    }

    /** Charges for a value that is about to be built. */
    final void add(long bytes) {
        job.tick(bytes / Long.BYTES);
        resize(built + bytes);
    }

    /** Returns the size of a value, or some number above {@code limit} if it is larger. */
    final long measure(@Nullable Object value, long limit) {
        return CypherValues.bytes(value, limit, job);
    }

    /** Releases what has been built since {@code mark}, apart from {@code result}, which it returns. */
    final @Nullable Object keepOnly(long mark, @Nullable Object result) {
        if (built != mark) {
            boolean mayBeBuilt = result instanceof String || result instanceof List;
            resize(mark + (mayBeBuilt ? Math.min(built - mark, measure(result, built - mark)) : 0));
        }
        return result;
    }

    /** Releases all that has been built. */
    final void releaseAll() {
        if (built != 0) {
            resize(0);
        }
    }

    private void resize(long bytes) {
        long needed = Math.max(0, bytes - UNRESERVED_BYTES);
        if (needed != reserved) {
            arena = arena != null ? arena : job.arena("the texts and lists that the pattern's condition builds");
            if (needed > reserved) {
                arena.reserve(needed - reserved);
            } else {
                arena.release(reserved - needed);
            }
            reserved = needed;
        }
        built = bytes;
    }
}
