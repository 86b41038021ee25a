package planar.pattern;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns property values into objects that are {@code equals} exactly when Cypher's {@code =} is true. */
public final class CypherValues {
    private enum Special {
        UNEQUAL
    }

    private CypherValues() {}

    /** A property's value with each number as a {@code Long} or a {@code Double}, and an array as a list. */
    public static Object plain(Object value) {
        if (value.getClass().isArray()) {
            Object[] items = new Object[Array.getLength(value)];
            Arrays.setAll(items, i -> plain(Array.get(value, i)));
            return List.of(items);
        }
        if (value instanceof Float real) {
            return real.doubleValue();
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        return value instanceof Character ? value.toString() : value;
    }

    /** The form in which to compare a value. See {@link #equalsNothing}. */
    public static Object canonical(@Nullable Object value) {
        if (value instanceof List<?> list) {
            Object[] items = list.toArray();
            return sequence(items.length, i -> items[i]);
        }
        if (value != null && value.getClass().isArray()) {
            return sequence(Array.getLength(value), i -> Array.get(value, i));
        }
        return scalar(value);
    }

    /**
     * Whether no stored value equals this canonical one: null, NaN, a list that holds either, or a shape that a
     * property cannot have. All of these share one form, which the stored side must leave out.
     */
    public static boolean equalsNothing(Object canonical) {
        return canonical == Special.UNEQUAL;
    }

    private static Object sequence(int length, IntFunction<@Nullable Object> item) {
        Object[] items = new Object[length];
        for (int i = 0; i < length; i++) {
            items[i] = scalar(item.apply(i));
            if (equalsNothing(items[i])) {
                return Special.UNEQUAL;
            }
        }
        return List.of(items);
    }

    private static Object scalar(@Nullable Object value) {
        if (value == null
                || value instanceof List
                || value instanceof Map
                || value.getClass().isArray()) {
            return Special.UNEQUAL;
        }
        if (value instanceof Double || value instanceof Float) {
            return real(((Number) value).doubleValue());
        }
        if (value instanceof Number number) {
            return number.longValue();
        }
        return value instanceof Character ? value.toString() : value;
    }

    private static Object real(double value) {
        if (Double.isNaN(value)) {
            return Special.UNEQUAL;
        }
        // Neo4j holds 2^63 equal to the largest integer, which is where the cast takes it.
        if (value == Math.rint(value) && Math.abs(value) <= 0x1p63) {
            return (long) value;
        }
        return value;
    }
}
