package planar.runtime;

import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A share of the heap that many threads reserve from before they allocate.
 *
 * <p>If all jobs that run short gave up, a crowd of them could starve one another for ever. So the oldest of them
 * claims what it lacks and waits, and younger ones fail rather than take from that claim, which frees what they hold.
 */
public final class MemoryBudget {
    /** How long a call waits for others to free memory. Those that hold it may be streams that nobody is reading. */
    public static final long PATIENCE_MILLIS = 3000;

    /** A job that needs less than the budget divided by this may take from a claim. */
    private static final int SMALL_SHARE = 256;

    private static final String[] UNITS = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

    private final String name;
    private final long limit;
    private final AtomicLong used = new AtomicLong();
    private final AtomicReference<@Nullable Claim> claim = new AtomicReference<>();

    /** The leases that hold memory. */
    final Set<Lease> leases = ConcurrentHashMap.newKeySet();

    private record Claim(Job job, long bytes) {}

    /** {@code name} is how errors refer to this budget, and should say how to raise it. */
    public MemoryBudget(String name, long limit) {
        this.name = name;
        this.limit = limit;
    }

    /** Reserves memory if it fits, and returns whether it did. A negative amount releases, and always succeeds. */
    public boolean tryReserve(long bytes) {
        return take(bytes, limit);
    }

    /** Reserves for a {@link Lease}. A quarter stays free, so that tables are seldom built only to be dropped. */
    boolean tryLend(long bytes) {
        return claim.get() == null && take(bytes, limit - limit / 4);
    }

    void revokeLeases(Predicate<Lease> which) {
        for (Lease lease : leases) {
            if (which.test(lease)) {
                lease.close();
            }
        }
    }

    private boolean take(long bytes, long ceiling) {
        long before;
        do {
            before = used.get();
            if (bytes > 0 && bytes > ceiling - before) {
                return false;
            }
        } while (!used.compareAndSet(before, before + bytes));
        return true;
    }

    void reserve(long bytes, Job job, String purpose) {
        if (take(bytes, ceiling(job, bytes))) {
            return;
        }
        long elsewhere = job.host().heldElsewhere();
        Claim own = new Claim(job, bytes);
        try {
            if (!Waiting.until(() -> contend(own, elsewhere, purpose), PATIENCE_MILLIS, job::check)) {
                throw contended(purpose, bytes, job.held() + elsewhere);
            }
        } finally {
            claim.compareAndSet(own, null);
        }
    }

    private long ceiling(Job job, long bytes) {
        Claim first = claim.get();
        return first != null && first.job().isOlderThan(job) && bytes > limit / SMALL_SHARE - job.held()
                ? limit - first.bytes()
                : limit;
    }

    /** Tries once to reserve. Returns true on success, false if the job may wait on, and otherwise throws. */
    private boolean contend(Claim own, long elsewhere, String purpose) {
        Job job = own.job();
        long held = job.held() + elsewhere;
        if (own.bytes() > limit - held) {
            throw exceeded(purpose, (double) own.bytes() + held, limit);
        }
        revokeLeases(lease -> true);
        job.host().reclaim();
        if (take(own.bytes(), ceiling(job, own.bytes()))) {
            return true;
        }
        Claim first = claim.updateAndGet(other -> other == null || job.isOlderThan(other.job()) ? own : other);
        if (first != null && first.job() != job) {
            throw contended(purpose, own.bytes(), held);
        }
        return false;
    }

    /** Returns the error for a need that would not fit even if all other calls ended. */
    public MemoryLimitException exceeded(String purpose, double needed, long available) {
        return new MemoryLimitException("Not enough memory: %s needs at least %s, and can have %s of the %s in %s"
                .formatted(purpose, format(needed), format(available), format(limit), name));
    }

    /** Returns the error for {@code bytes} more on top of {@code held}, which would fit if other calls ended. */
    public ContentionException contended(String purpose, long bytes, long held) {
        return new ContentionException(
                "Not enough memory for now: %s needs %s more, and other calls hold %s of the %s in %s. Try again."
                        .formatted(purpose, format(bytes), format(Math.max(0, used() - held)), format(limit), name));
    }

    public void release(long bytes) {
        used.addAndGet(-bytes);
    }

    public long used() {
        return used.get();
    }

    public long limit() {
        return limit;
    }

    public static String format(double bytes) {
        int unit = 0;
        double amount = bytes;
        while (amount >= 1024 && unit < UNITS.length - 1) {
            amount /= 1024;
            unit++;
        }
        return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", amount, UNITS[unit]);
    }
}
