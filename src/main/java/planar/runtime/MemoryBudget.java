package planar.runtime;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** A share of the heap that many threads reserve from before they allocate. */
public final class MemoryBudget {
    private static final String[] UNITS = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

    private final String name;
    private final long limit;
    private final AtomicLong used = new AtomicLong();

    /** {@code name} is how errors refer to this budget, and should say how to raise it. */
    public MemoryBudget(String name, long limit) {
        this.name = name;
        this.limit = limit;
    }

    public boolean tryReserve(long bytes) {
        long before;
        do {
            before = used.get();
            if (bytes > limit - before) {
                return false;
            }
        } while (!used.compareAndSet(before, before + bytes));
        return true;
    }

    /** Reserves {@code bytes} more for a purpose that holds {@code held} already, or fails with their sum. */
    public void reserve(long bytes, long held, String purpose) {
        if (!tryReserve(bytes)) {
            throw new MemoryLimitException("Not enough memory: %s needs at least %s, and can have %s of the %s in %s"
                    .formatted(
                            purpose,
                            format((double) bytes + held),
                            format(limit - used() + held),
                            format(limit),
                            name));
        }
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
