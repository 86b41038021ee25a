package planar.runtime;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call's workers, cancellation, memory and progress.
 *
 * <p>The calling thread always takes part in the work, and it alone asks the {@link Host} about cancellation and tells
 * it of reservations: those of the workers reach the host at its next {@link #check()}. A worker calls the host only
 * when memory is short. No worker runs outside {@link #forEach}, so an idle or abandoned job holds no thread.
 */
public final class Job implements AutoCloseable {
    /** Reservations reach the host in steps of this size, which keeps small calls off its tracker. */
    private static final long TRACKING_STEP = 1 << 16;

    /** The work between two checks. A check takes some 20 ns, and this much work at least a microsecond. */
    private static final int TICKS_PER_CHECK = 1024;

    private static final int TICKS_PER_BATCH = 256;

    private static final AtomicLong NUMBERS = new AtomicLong();

    private final long number = NUMBERS.incrementAndGet();
    private final int concurrency;
    private final Host host;
    private final MemoryBudget budget;
    private final Progress progress = new Progress();
    private final AtomicLong held = new AtomicLong();
    /** How many more threads may work on this job now. */
    final AtomicInteger spareThreads;

    private long tracked;
    /** The calling thread's work since its last check. Each worker counts its own. */
    private long ticks;

    private volatile boolean hasLeases;
    private @Nullable Cache ownCache;
    private volatile boolean closed;
    private volatile @Nullable RuntimeException cancellation;

    public Job(int concurrency, Host host, MemoryBudget budget) {
        this.concurrency = Math.min(concurrency, Workers.THREADS);
        this.host = host;
        this.budget = budget;
        this.spareThreads = new AtomicInteger(this.concurrency - 1);
    }

    /** Creates a job outside any database, limited by the heap alone. */
    public static Job standalone(int concurrency) {
        return new Job(
                concurrency,
                Host.NONE,
                new MemoryBudget("the heap", Runtime.getRuntime().maxMemory()));
    }

    public int concurrency() {
        return concurrency;
    }

    public Progress progress() {
        return progress;
    }

    /** Opens an arena. {@code purpose} names the stage in errors, as in "the planarity test". */
    public Arena arena(String purpose) {
        return new Arena(this, purpose);
    }

    /** Throws if the job was cancelled or is over the host's memory limit. */
    public void check() {
        RuntimeException reason = cancellation;
        if (reason != null) {
            throw reason;
        }
        requireOpen();
        if (!Workers.isWorker()) {
            try {
                host.checkCancelled();
                long change = held.get() - tracked;
                if (Math.abs(change) >= TRACKING_STEP) {
                    host.track(change);
                    tracked += change;
                }
            } catch (RuntimeException e) {
                cancellation = e;
                throw e;
            }
        }
    }

    /** Counts one step of a tight loop, and calls {@link #check} now and then. */
    public void tick() {
        tick(1);
    }

    /** As {@link #tick()}, but cheaper, for a loop whose {@code index} goes through consecutive numbers. */
    public void tickAt(int index) {
        if ((index & TICKS_PER_BATCH - 1) == TICKS_PER_BATCH - 1) {
            tick(TICKS_PER_BATCH);
        }
    }

    /** Counts about {@code steps} steps of work, such as the items of a list that is about to be read. */
    public void tick(long steps) {
        if (Thread.currentThread() instanceof Workers.Worker worker) {
            worker.ticks += steps;
            if (worker.ticks >= TICKS_PER_CHECK) {
                worker.ticks = 0;
                check();
            }
        } else {
            ticks += steps;
            if (ticks >= TICKS_PER_CHECK) {
                ticks = 0;
                check();
            }
        }
    }

    /** Opens a lease for a table that only saves time. {@code drop} empties the table, and may run on any thread. */
    public Lease lease(Runnable drop) {
        hasLeases = true;
        return new Lease(this, budget, drop);
    }

    /** Returns the cache for values that are reserved from this job, because no other cache has room for them. */
    synchronized Cache ownCache() {
        ownCache = ownCache != null ? ownCache : new Cache();
        return ownCache;
    }

    boolean isClosed() {
        return closed;
    }

    /**
     * Runs {@code body} for 0 to {@code count - 1}, starting them in order, on as many threads as the job may use.
     * Loops may nest. The first failure stops further starts and is thrown once all running bodies have ended.
     */
    public void forEach(int count, IntConsumer body) {
        if (count > 1 && concurrency > 1) {
            new ParallelLoop(this, count, body).run();
            return;
        }
        for (int i = 0; i < count; i++) {
            check();
            body.accept(i);
        }
    }

    /** Runs {@code body} over consecutive ranges of at most {@code grain} that cover 0 to {@code size - 1}. */
    public void forRanges(int size, int grain, RangeBody body) {
        forEach(
                (int) ((size + (long) grain - 1) / grain),
                i -> body.run(i * grain, (int) Math.min(size, (i + 1L) * grain)));
    }

    /** The work for {@code from} up to but not including {@code to}. */
    public interface RangeBody {
        void run(int from, int to);
    }

    /** Runs a stage and releases all that it reserved, because its result's memory is reserved elsewhere. */
    public <T> T handingOver(Supplier<T> stage) {
        long before = held();
        try {
            return stage.get();
        } finally {
            releaseAllBut(before);
        }
    }

    /** Releases all that was reserved since the job {@link #held} this much. Arenas used since must not be reused. */
    public void releaseAllBut(long bytes) {
        release(held() - bytes);
    }

    /** Returns the bytes that the job has reserved. */
    public long held() {
        return held.get();
    }

    /** Returns the bytes that the job may use for optional structures, if it holds this much for other things. */
    public long spareFrom(long held) {
        return (memoryLimit() - held) / 4;
    }

    /** Returns the most that the job could ever reserve. */
    public long memoryLimit() {
        return budget.limit();
    }

    Host host() {
        return host;
    }

    boolean isOlderThan(Job other) {
        return number < other.number;
    }

    void reserve(long bytes, String purpose) {
        requireOpen();
        budget.reserve(bytes, this, purpose);
        held.addAndGet(bytes);
        if (bytes >= TRACKING_STEP) {
            check();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new CancellationException("The call has ended");
        }
    }

    void release(long bytes) {
        if (!closed) {
            held.addAndGet(-bytes);
            budget.release(bytes);
        }
    }

    /** As {@link #close}, but does not tell the host. Any thread may call it while no thread works on the job. */
    public void abandon() {
        closed = true;
        budget.release(held.getAndSet(0));
        if (hasLeases) {
            budget.revokeLeases(lease -> lease.job == this);
        }
        synchronized (this) {
            ownCache = null;
        }
    }

    /** Releases all memory, including that of open arenas. Only the calling thread may call it. */
    @Override
    public void close() {
        abandon();
        long owed = tracked;
        tracked = 0;
        if (owed != 0) {
            host.track(-owed);
        }
    }
}
