package planar.pattern.condition;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cypher's {@code toFloat}, {@code toInteger} and {@code toString}. Text that is no number becomes null. */
final class Conversions {
    /** Reading a decimal takes time in the square of its length. */
    private static final int MAX_DIGITS = 10_000;

    private static final BigDecimal LEAST = BigDecimal.valueOf(Long.MIN_VALUE);
    private static final BigDecimal GREATEST = BigDecimal.valueOf(Long.MAX_VALUE);

    private Conversions() {}

    static @Nullable Object toFloat(Object value) {
        if (value instanceof String text) {
            try {
                return Double.parseDouble(text);
            } catch (NumberFormatException e) {
                return null;
            }
        }
        return value instanceof Number number
                ? (Object) number.doubleValue()
                : Failure.takes(Op.TO_FLOAT, "a number or a string", value);
    }

    static @Nullable Object toInteger(Object value) {
        if (value instanceof String text) {
            return text.length() > MAX_DIGITS
                    ? Failure.takes(Op.TO_INTEGER, "at most " + MAX_DIGITS + " characters", text)
                    : parseInteger(text);
        }
        if (value instanceof Boolean truth) {
            return truth ? 1L : 0L;
        }
        return value instanceof Number number
                ? (Object) number.longValue()
                : Failure.takes(Op.TO_INTEGER, "a number, a string or a boolean", value);
    }

    private static @Nullable Object parseInteger(String text) {
        try {
            BigDecimal number = new BigDecimal(text);
            if (number.compareTo(LEAST) < 0 || number.compareTo(GREATEST) > 0) {
                return Failure.takes(Op.TO_INTEGER, "a number that fits in 64 bits", text);
            }
            // Rounding 1e-999999999 would first work out that power of ten.
            return number.abs().compareTo(BigDecimal.ONE) < 0 ? 0L : number.longValue();
        } catch (NumberFormatException e) {
            return null;
        }
    }

    static Object toText(Object value) {
        return value instanceof List || value instanceof Map
                ? Failure.takes(Op.TO_STRING, "a single value", value)
                : printed(value);
    }

    static String printed(Object value) {
        if (value instanceof Temporal time && time.isSupported(ChronoUnit.HOURS)) {
            return (time.isSupported(ChronoUnit.DAYS) ? DateTimeFormatter.ISO_DATE_TIME : DateTimeFormatter.ISO_TIME)
                    .format(time);
        }
        return value.toString();
    }
}
