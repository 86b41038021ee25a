package planar.pattern.condition;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The values of conditions: null, {@code Boolean}, {@code Long}, {@code Double}, {@code String}, lists, and the dates,
 * times, durations and points that Neo4j hands over.
 */
public final class CypherValues {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_ACCUMULATED_ITEMS = 1 << 20;
    private static final int SHOWN_ITEMS = 5;

    private CypherValues() {}

    /** A property or parameter with each number as a {@code Long} or a {@code Double}, and an array as a list. */
    public static @Nullable Object plain(@Nullable Object value) {
        return plain(value, 0);
    }

    private static @Nullable Object plain(@Nullable Object value, int depth) {
        if (value instanceof List || (value != null && value.getClass().isArray())) {
            if (depth == MAX_DEPTH) {
                throw new PlanarException("Lists may be nested at most " + MAX_DEPTH + " deep");
            }
            Object array = value instanceof List<?> list ? list.toArray() : value;
            @Nullable Object[] items = new Object[Array.getLength(array)];
            for (int i = 0; i < items.length; i++) {
                items[i] = plain(Array.get(array, i), depth + 1);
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

    /** As {@link #plain}, with a whole float as the integer that Cypher holds equal to it. */
    public static @Nullable Object canonical(@Nullable Object value) {
        return whole(plain(value));
    }

    static @Nullable Object whole(@Nullable Object value) {
        // Neo4j holds 2^63 equal to the largest integer, which is where the cast takes it.
        if (value instanceof Double real && real == Math.rint(real) && Math.abs(real) <= 0x1p63) {
            return real.longValue();
        }
        return value instanceof List<?> items
                ? items.stream().map(CypherValues::whole).toList()
                : value;
    }

    /**
     * The value of an accumulator, or a failure if it is too deep or too large a list. Each step of {@code reduce} can
     * wrap a list once more, or double it.
     */
    public static @Nullable Object bounded(@Nullable Object value) {
        return roomLeft(value, 0, MAX_ACCUMULATED_ITEMS) >= 0
                ? value
                : new Failure("reduce may make lists of at most %d items, nested at most %d deep"
                        .formatted(MAX_ACCUMULATED_ITEMS, MAX_DEPTH));
    }

    /** Negative if the value does not fit. */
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

    /** An estimate of the heap that a value takes. */
    public static long bytes(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return 40 + items.stream().mapToLong(item -> 4 + bytes(item)).sum();
        }
        if (value instanceof String text) {
            return 48 + (long) text.length() * (text.chars().allMatch(letter -> letter < 256) ? 1 : 2);
        }
        return value == null || value instanceof Number || value instanceof Boolean ? 24 : 128;
    }

    /** A short rendering of a value for messages. */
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
