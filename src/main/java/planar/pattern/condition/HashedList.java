package planar.pattern.condition;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** Answers {@code IN} for a constant list from a hash set, or by a scan if memory is short. Thread-safe. */
final class HashedList {
    /** An entry of a hash set, its slot, and a boxed integer. */
    private static final long ITEM_BYTES = 64;

    private final List<?> items;
    private final Job job;
    private final AtomicInteger uses = new AtomicInteger();
    private volatile boolean tried;
    private volatile @Nullable Set<@Nullable Object> hashed;

    HashedList(List<?> items, Job job) {
        this.items = items;
        this.job = job;
    }

    /** Returns true, false or null, as {@link Functions#in} does. */
    @Nullable
    Object contains(Object value) {
        // One scan is quicker than hashing, so the second use builds the set.
        if (!tried && uses.incrementAndGet() == 2) {
            tried = true;
            hash();
        }
        Set<@Nullable Object> set = hashed;
        if (set == null || !isHashable(value)) {
            return Functions.in(value, items, job);
        }
        job.tick(value instanceof String text ? text.length() / Long.BYTES : 0);
        if (set.contains(CypherValues.whole(value))) {
            return true;
        }
        return set.contains(null) ? null : false;
    }

    /** Tests whether {@code equals} agrees with Cypher's equality on this value, once whole floats are integers. */
    private static boolean isHashable(@Nullable Object value) {
        return value instanceof String
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof LocalDate
                || value instanceof LocalDateTime
                || (value instanceof Double real && !real.isNaN());
    }

    private void hash() {
        if (job.lease(() -> hashed = null).tryReserve(ITEM_BYTES * items.size())) {
            Set<@Nullable Object> set = new HashSet<>();
            for (Object item : items) {
                job.tick();
                if (item == null || isHashable(item)) {
                    set.add(CypherValues.whole(item));
                }
            }
            hashed = set;
        }
    }
}
