package planar.runtime;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * The memory of one stage of a job. It reserves before it allocates, and releases everything on {@link #close}, or when
 * the job ends. Workers may share one.
 */
public final class Arena implements AutoCloseable {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

    private final Job job;
    private final String purpose;
    private final AtomicLong held = new AtomicLong();

    Arena(Job job, String purpose) {
        this.job = job;
        this.purpose = purpose;
    }

    public Job job() {
        return job;
    }

    public void reserve(long bytes) {
        job.reserve(bytes, purpose);
        held.addAndGet(bytes);
    }

    public void release(long bytes) {
        held.addAndGet(-bytes);
        job.release(bytes);
    }

    /** Releases all that was reserved for an array of this arena, which may be more than its size. */
    public void free(int[] array) {
        release(HeapCost.ofArray((long) Integer.BYTES * array.length));
    }

    /** See {@link #free(int[])}. */
    public void free(long[] array) {
        release(HeapCost.ofArray((long) Long.BYTES * array.length));
    }

    /** Builds an optional structure in this arena. If memory is short, returns empty and keeps nothing reserved. */
    public <T> Optional<T> ifRoom(Function<Arena, T> build) {
        long before = job.held();
        try (Arena own = job.arena(purpose)) {
            T built = build.apply(own);
            if (own.held.get() > job.spareFrom(before)) {
                return Optional.empty();
            }
            held.addAndGet(own.held.getAndSet(0));
            return Optional.of(built);
        } catch (MemoryLimitException | ContentionException shortage) {
            return Optional.empty();
        }
    }

    public byte[] bytes(long length) {
        return new byte[admit(length, Byte.BYTES)];
    }

    public boolean[] booleans(long length) {
        return new boolean[admit(length, 1)];
    }

    public int[] ints(long length) {
        return new int[admit(length, Integer.BYTES)];
    }

    public int[] ints(long length, int initial) {
        int[] array = ints(length);
        Arrays.fill(array, initial);
        return array;
    }

    public long[] longs(long length) {
        return new long[admit(length, Long.BYTES)];
    }

    public double[] doubles(long length) {
        return new double[admit(length, Double.BYTES)];
    }

    /** Returns an array of this arena with room for {@code length} entries: the same one, or a longer copy. */
    public int[] grow(int[] array, long length) {
        if (length <= array.length) {
            return array;
        }
        int[] grown = Arrays.copyOf(array, admit(grownLength(array.length, length), Integer.BYTES));
        free(array);
        return grown;
    }

    /** See {@link #grow(int[], long)}. */
    public long[] grow(long[] array, long length) {
        if (length <= array.length) {
            return array;
        }
        long[] grown = Arrays.copyOf(array, admit(grownLength(array.length, length), Long.BYTES));
        free(array);
        return grown;
    }

    /** See {@link #grow(int[], long)}. */
    public double[] grow(double[] array, long length) {
        if (length <= array.length) {
            return array;
        }
        double[] grown = Arrays.copyOf(array, admit(grownLength(array.length, length), Double.BYTES));
        release(HeapCost.ofArray((long) Double.BYTES * array.length));
        return grown;
    }

    private static long grownLength(int current, long wanted) {
        return Math.max(wanted, Math.min(MAX_LENGTH, current + (current >> 1) + 8L));
    }

    private int admit(long length, int bytesEach) {
        if (length > MAX_LENGTH) {
            throw new MemoryLimitException("Too large: %s needs an array of %d entries, and the limit is %d"
                    .formatted(purpose, length, MAX_LENGTH));
        }
        reserve(HeapCost.ofArray(length * bytesEach));
        return (int) length;
    }

    @Override
    public void close() {
        job.release(held.getAndSet(0));
    }
}
