package planar.pattern.condition;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The values of conditions: null, {@code Boolean}, {@code Long}, {@code Double}, {@code String}, lists, and the dates,
 * times, durations and points that Neo4j returns.
 */
public final class CypherValues {
    /** The sizes of an empty string and of an empty list. */
    static final long TEXT_BYTES = 48;

    static final long LIST_BYTES = 40;

    /** A boxed number and its slot in a list. No item takes less. */
    public static final long ITEM_BYTES = 28;

    private static final long SLOT_BYTES = 4;
    private static final int MAX_DEPTH = 32;

    /** Every list that a condition builds is measured, so this bounds the recursion of all that reads values. */
    private static final int MAX_MEASURED_DEPTH = 400;

    private static final int MAX_ACCUMULATED_ITEMS = 1 << 20;
    private static final int SHOWN_ITEMS = 5;

    private CypherValues() {}

    /** Converts a property or parameter: each number to a {@code Long} or {@code Double}, and an array to a list. */
    public static @Nullable Object plain(@Nullable Object value) {
        return plain(value, 0);
    }

    private static @Nullable Object plain(@Nullable Object value, int depth) {
        if (value instanceof List || (value != null && value.getClass().isArray())) {
            if (depth == MAX_DEPTH) {
                throw new PlanarException("Lists may be nested at most " + MAX_DEPTH + " deep");
            }
            if (!(value instanceof List || value instanceof Object[])) {
                return new ArrayView(value);
            }
            @Nullable
            Object[] items =
                    (value instanceof List<?> list ? list : Arrays.asList((Object[]) value)).toArray(new Object[0]);
            for (int i = 0; i < items.length; i++) {
                items[i] = plain(items[i], depth + 1);
            }
            return Arrays.asList(items);
        }
        if (value instanceof Float real) {
            return real.doubleValue();
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        return value instanceof Character ? value.toString() : value;
    }

    /** As {@link #plain}, but also converts a whole float to the integer that equals it in Cypher. */
    public static @Nullable Object canonical(@Nullable Object value) {
        return whole(plain(value));
    }

    /** Converts each whole float in a plain value to the integer that equals it in Cypher. */
    public static @Nullable Object whole(@Nullable Object value) {
        // In Neo4j 2^63 equals the largest integer, which is also what the cast gives.
        if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) <= 0x1p63) {
            return real.longValue();
        }
        if (!(value instanceof List<?> items)) {
            return value;
        }
        @Nullable Object[] changed = new Object[items.size()];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = whole(items.get(i));
        }
        return Arrays.asList(changed);
    }

    /**
     * Returns the value of an accumulator, or a failure if it is too deep or too large a list. Each step of {@code
     * reduce} can wrap a list once more, or double it.
     */
    public static @Nullable Object bounded(@Nullable Object value, Job job) {
        int room = roomLeft(value, 0, MAX_ACCUMULATED_ITEMS);
        job.tick(MAX_ACCUMULATED_ITEMS - Math.max(0, room));
        return room >= 0
                ? value
                : new Failure("reduce may make lists of at most %d items, nested at most %d deep"
                        .formatted(MAX_ACCUMULATED_ITEMS, MAX_DEPTH));
    }

    /** Subtracts the value's items from {@code room}. The result is negative if they are too many or too deep. */
    private static int roomLeft(@Nullable Object value, int depth, int room) {
        if (!(value instanceof List<?> items)) {
            return room;
        }
        int left = depth == MAX_DEPTH ? -1 : room - items.size();
        for (int i = 0; left >= 0 && i < items.size(); i++) {
            left = roomLeft(items.get(i), depth + 1, left);
        }
        return left;
    }

    /** Estimates the heap that a value takes, counting a shared item each time that it is used. */
    public static long bytes(@Nullable Object value) {
        return bytes(value, Long.MAX_VALUE, null, 0);
    }

    /** As {@link #bytes(Object)}, but can be cancelled, and may stop early once the size exceeds {@code limit}. */
    public static long bytes(@Nullable Object value, long limit, Job job) {
        return bytes(value, limit, job, 0);
    }

    private static long bytes(@Nullable Object value, long limit, @Nullable Job job, int depth) {
        if (job != null) {
            job.tick(value instanceof String text ? 1 + text.length() : 1);
        }
        if (value instanceof String text) {
            return TEXT_BYTES + (long) text.length() * (isLatin1(text) ? 1 : 2);
        }
        if (value instanceof ArrayView view) {
            return view.bytes();
        }
        Collection<?> items =
                value instanceof Map<?, ?> map ? map.values() : value instanceof List<?> list ? list : null;
        if (items == null) {
            return value == null || value instanceof Number || value instanceof Boolean ? ITEM_BYTES - SLOT_BYTES : 128;
        }
        if (depth == MAX_MEASURED_DEPTH) {
            throw new PlanarException("Lists and maps may be nested at most " + MAX_MEASURED_DEPTH + " deep");
        }
        long total = LIST_BYTES;
        for (Iterator<?> rest = items.iterator(); total <= limit && rest.hasNext(); ) {
            total += SLOT_BYTES + bytes(rest.next(), limit - total, job, depth + 1);
        }
        return total;
    }

    private static boolean isLatin1(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xff) {
                return false;
            }
        }
        return true;
    }

    /** Returns a short rendering of a value for messages. */
    public static String text(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .limit(SHOWN_ITEMS)
                    .map(item -> item instanceof List ? "[...]" : text(item))
                    .collect(Collectors.joining(", ", "[", items.size() > SHOWN_ITEMS ? ", ...]" : "]"));
        }
        if (value instanceof Failure || value instanceof Map) {
            return value instanceof Map ? "a map" : "an error";
        }
        return value instanceof String string ? Spelling.quote(string) : String.valueOf(value);
    }
}
