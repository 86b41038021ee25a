package planar.connectivity.network;

import planar.runtime.Job;

/** Counts the darts that local searches examine, limits each search to its budget, and checks for cancellation. */
public final class SearchBudget {
    private static final int DARTS_PER_CHECK = 1 << 16;

    private final Job job;
    private long work;
    /** The value of {@code work} beyond which the current search must give up. */
    private long limit;

    /** The value of {@code work} at which to check next whether the job was cancelled. */
    private long nextCheck;

    public SearchBudget(Job job) {
        this.job = job;
    }

    /** Starts a search that may examine the given number of darts. */
    public void grant(long darts) {
        limit = work + Math.min(darts, Long.MAX_VALUE - work);
    }

    /** Charges darts to the current search. Returns false, and charges nothing, if they exceed what it has left. */
    public boolean spend(int darts) {
        if (work + darts > limit) {
            return false;
        }
        work += darts;
        if (work >= nextCheck) {
            nextCheck = work + DARTS_PER_CHECK;
            job.check();
        }
        return true;
    }

    /** Returns the number of darts that all searches have examined. */
    public long work() {
        return work;
    }
}
