package planar.runtime;

/** The environment that runs a job. Unless a method says otherwise, only the calling thread uses it. */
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

    /** Records that the job holds this many bytes more, or fewer if negative. To refuse, throws and records nothing. */
    void track(long bytes);

    /** Returns the bytes that the same client's other jobs hold, which no retry would free. Thread-safe. */
    default long heldElsewhere() {
        return 0;
    }

    /** Ends abandoned jobs, because memory is short. Any thread may call this. */
    default void reclaim() {}
}
