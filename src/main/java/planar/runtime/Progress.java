package planar.runtime;

import java.util.concurrent.atomic.AtomicLong;

/** The phase that a job is in and how far it has come, for any thread to read. */
public final class Progress {
    private volatile String phase = "starting";
    private volatile long total;
    private final AtomicLong done = new AtomicLong();

    /** Starts a phase of {@code work} units; 0 if that is not known. */
    public void begin(String name, long work) {
        done.set(0);
        total = work;
        phase = name;
    }

    public void advance(long work) {
        done.addAndGet(work);
    }

    public String phase() {
        return phase;
    }

    /** Returns how much of the current phase is done, or 0 if its total is unknown. */
    public double percent() {
        long work = total;
        return work == 0 ? 0 : Math.min(100, 100.0 * done.get() / work);
    }
}
