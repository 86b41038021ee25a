package planar.runtime;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits by polling, because cancellation can only be detected by polling. {@code check} throws to cancel. */
public final class Waiting {
    private static final long FIRST_PAUSE_NANOS = 20_000;
    private static final long LONGEST_PAUSE_NANOS = 4_000_000;

    private Waiting() {}

    public static void until(BooleanSupplier condition, Runnable check) {
        until(condition, Long.MAX_VALUE, check);
    }

    /** Waits until the condition holds. Returns false if the time ran out first. */
    public static boolean until(BooleanSupplier condition, long millis, Runnable check) {
        long start = System.nanoTime();
        for (long pause = FIRST_PAUSE_NANOS; !condition.getAsBoolean(); ) {
            if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) >= millis) {
                return false;
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The call was interrupted");
            }
            check.run();
            LockSupport.parkNanos(pause);
            pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
        }
        return true;
    }
}
