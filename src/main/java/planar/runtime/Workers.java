package planar.runtime;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The one bounded pool that all jobs share. Its threads end after a second without work. */
public final class Workers {
    public static final String THREAD_PREFIX = "planar-worker-";

    /** Twice the cores, because a thread that waits for a nested loop lends its turn to another. */
    static final int THREADS = 2 * Math.max(2, Runtime.getRuntime().availableProcessors());

    private static final AtomicInteger NUMBERS = new AtomicInteger();
    static final ThreadPoolExecutor POOL =
            new ThreadPoolExecutor(THREADS, THREADS, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Worker::new);

    static {
        POOL.allowCoreThreadTimeOut(true);
    }

    private Workers() {}

    static boolean isWorker() {
        return Thread.currentThread() instanceof Worker;
    }

    static final class Worker extends Thread {
        /** The work since this thread's last check; see {@link Job#tick}. */
        long ticks;

        Worker(Runnable task) {
            super(task, THREAD_PREFIX + NUMBERS.incrementAndGet());
            setDaemon(true);
        }
    }
}
