package planar.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@link Job#forEach}. The starting thread works through the indices and recruits helpers while the job
 * has spare threads. It waits only for helpers that have started, so a busy pool slows a loop and never blocks it.
 */
final class ParallelLoop {
    private static final long POLL_MILLIS = 5;

    private final Job job;
    private final int count;
    private final IntConsumer body;
    private final AtomicLong next = new AtomicLong();
    private final Runnable helper = this::help;
    private volatile @Nullable Throwable failure;

    // Guarded by this.
    private int queued;
    private int running;

    ParallelLoop(Job job, int count, IntConsumer body) {
        this.job = job;
        this.count = count;
        this.body = body;
    }

    void run() {
        work();
        awaitHelpers();
        Throwable thrown = failure;
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void work() {
        try {
            for (long i = next.getAndIncrement(); i < count && failure == null; i = next.getAndIncrement()) {
                if (i + 1 < count && job.spareThreads.get() > 0) {
                    recruit();
                }
                job.check();
                body.accept((int) i);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
    }

    private synchronized void recruit() {
        if (job.spareThreads.getAndUpdate(spare -> spare > 0 ? spare - 1 : spare) > 0) {
            queued++;
            Workers.POOL.execute(helper);
        }
    }

    private void help() {
        synchronized (this) {
            if (queued == 0) {
                return;
            }
            queued--;
            running++;
        }
        work();
        synchronized (this) {
            running--;
            job.spareThreads.incrementAndGet();
            notifyAll();
        }
    }

    private synchronized void awaitHelpers() {
        boolean interrupted = false;
        job.spareThreads.incrementAndGet();
        while (true) {
            for (; queued > 0; queued--) {
                Workers.POOL.remove(helper);
                job.spareThreads.incrementAndGet();
            }
            if (running == 0) {
                break;
            }
            try {
                wait(POLL_MILLIS);
                job.check();
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (RuntimeException e) {
                fail(e);
            }
        }
        job.spareThreads.decrementAndGet();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void fail(Throwable thrown) {
        if (failure == null) {
            failure = thrown;
        }
    }
}
