package planar.runtime;

/**
 * The memory of a table that only saves time, such as a memo. It never fails a call: a reservation that does not fit is
 * declined at once, and the table is emptied when any call needs the memory for something else. For the same reason it
 * does not count toward the transaction's limit. Thread-safe.
 */
public final class Lease implements AutoCloseable {
    final Job job;
    private final MemoryBudget budget;
    private final Runnable drop;
    private long held;

    Lease(Job job, MemoryBudget budget, Runnable drop) {
        this.job = job;
        this.budget = budget;
        this.drop = drop;
    }

    /** Returns whether the table may grow by this many bytes. */
    public synchronized boolean tryReserve(long bytes) {
        if (job.isClosed() || !budget.tryLend(bytes)) {
            return false;
        }
        if (held == 0 && bytes > 0) {
            budget.leases.add(this);
        }
        held += bytes;
        return true;
    }

    /** Empties the table and releases its memory. It may grow again afterwards. */
    @Override
    public synchronized void close() {
        drop.run();
        if (held > 0) {
            budget.leases.remove(this);
            budget.release(held);
            held = 0;
        }
    }
}
