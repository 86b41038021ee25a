package planar.runtime;

/** Whoever runs a job. Unless a method says otherwise, it is called only on the thread that made the call. */
public interface Host {
    /** A host that never cancels and sets no limit. */
    Host NONE = new Host() {
        @Override
        public void checkCancelled() {}

        @Override
        public void track(long bytes) {}
    };

    /** Throws if the call should stop. */
    void checkCancelled();

    /** The job now holds this many bytes more, or fewer if negative. Throws, and counts nothing, to refuse. */
    void track(long bytes);

    /** What the same client's other jobs hold, which no retry would free. Any thread may ask. */
    default long heldElsewhere() {
        return 0;
    }

    /** Memory is short: ends the jobs that nobody will come back to. Any thread may call this. */
    default void reclaim() {}
}
