package planar.runtime;

/** Whoever runs a job. It is called only on the thread that made the call, never on a worker. */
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
}
