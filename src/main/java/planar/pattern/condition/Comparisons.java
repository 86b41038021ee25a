package planar.pattern.condition;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** Cypher's equality and order. A result is true, false or null, where Cypher says that it is unknown. */
final class Comparisons {
    /** Longs of a smaller magnitude are exact as doubles. */
    private static final long EXACT_DOUBLES = 1L << 53;

    private Comparisons() {}

    static @Nullable Object equal(@Nullable Object a, @Nullable Object b, Job job) {
        if (a == null || b == null) {
            return null;
        }
        if (a instanceof List<?> left && b instanceof List<?> right) {
            Object result = left.size() == right.size();
            for (int i = 0; i < left.size() && !Boolean.FALSE.equals(result); i++) {
                job.tick();
                Object items = equal(left.get(i), right.get(i), job);
                result = Boolean.TRUE.equals(items) ? result : items;
            }
            return result;
        }
        if (a instanceof String text) {
            job.tick(text.length() / Long.BYTES);
            return text.equals(b);
        }
        if (a instanceof Double x && b instanceof Double y) {
            return x.doubleValue() == y.doubleValue();
        }
        if (a instanceof Number && b instanceof Number) {
            return Objects.equals(CypherValues.whole(a), CypherValues.whole(b));
        }
        if (a instanceof ZonedDateTime x && b instanceof ZonedDateTime y) {
            // The offset is ignored, so a local time that occurs twice when the clocks go back is equal in both.
            return x.toLocalDateTime().equals(y.toLocalDateTime())
                    && x.getZone().equals(y.getZone());
        }
        if (a instanceof TemporalAmount x && b instanceof TemporalAmount y) {
            return CypherDuration.of(x).equals(CypherDuration.of(y));
        }
        return a instanceof Map && b instanceof Map ? new Failure("two maps cannot be compared") : a.equals(b);
    }

    static @Nullable Object less(@Nullable Object a, @Nullable Object b, boolean orEqual, Job job) {
        if (a instanceof Long x && b instanceof Long y) {
            return orEqual ? x <= y : x < y;
        }
        if (a instanceof Number x
                && b instanceof Number y
                && (Double.isNaN(x.doubleValue()) || Double.isNaN(y.doubleValue()))) {
            return false;
        }
        boolean ordered = a instanceof Number
                || a instanceof String
                || a instanceof Boolean
                || a instanceof Temporal
                || a instanceof List;
        Integer order = ordered || orEqual ? order(a, b, job) : null;
        return order == null ? null : (Object) (orEqual ? order <= 0 : order < 0);
    }

    private static @Nullable Integer order(@Nullable Object a, @Nullable Object b, Job job) {
        if (a instanceof Number x && b instanceof Number y) {
            return numbers(x, y);
        }
        if (a instanceof String x && b instanceof String y) {
            job.tick(Math.min(x.length(), y.length()));
            return strings(x, y);
        }
        if (a instanceof List<?> left && b instanceof List<?> right) {
            for (int i = 0; i < Math.min(left.size(), right.size()); i++) {
                job.tick();
                Integer items = order(left.get(i), right.get(i), job);
                if (items == null || items != 0) {
                    return items;
                }
            }
            return left.size() - right.size();
        }
        if (a instanceof Boolean x && b instanceof Boolean y) {
            return x.compareTo(y);
        }
        if (a instanceof Temporal x && b instanceof Temporal y) {
            return times(x, y);
        }
        // Durations and points have no order, but <= holds between equal ones.
        return Boolean.TRUE.equals(equal(a, b, job)) ? 0 : null;
    }

    static @Nullable Integer numbers(Number a, Number b) {
        if (a instanceof Long x && b instanceof Long y) {
            return x.compareTo(y);
        }
        if (Double.isNaN(a.doubleValue()) || Double.isNaN(b.doubleValue())) {
            return null;
        }
        boolean inexact = (isInexact(a) && Double.isFinite(b.doubleValue()))
                || (isInexact(b) && Double.isFinite(a.doubleValue()));
        return inexact ? decimal(a).compareTo(decimal(b)) : Double.compare(a.doubleValue(), b.doubleValue());
    }

    private static boolean isInexact(Number number) {
        return number instanceof Long whole && (whole >= EXACT_DOUBLES || whole <= -EXACT_DOUBLES);
    }

    /** Converts a number exactly. A float counts as the decimal that it prints as, as it does in Neo4j. */
    private static BigDecimal decimal(Number number) {
        return number instanceof Long whole ? BigDecimal.valueOf(whole) : BigDecimal.valueOf(number.doubleValue());
    }

    /**
     * Compares by code point. {@link String#compareTo} compares UTF-16 units, which puts surrogate pairs before the
     * characters from U+E000 up.
     */
    private static int strings(String a, String b) {
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return a.length() - b.length();
    }

    private static @Nullable Integer times(Temporal a, Temporal b) {
        if (a instanceof ZonedDateTime x && b instanceof ZonedDateTime y) {
            return Comparator.comparing(ZonedDateTime::toInstant)
                    .thenComparingInt(time -> time.getOffset().getTotalSeconds())
                    .thenComparing(time -> !(time.getZone() instanceof ZoneOffset))
                    .thenComparing(time -> time.getZone().getId())
                    .compare(x, y);
        }
        if (a instanceof OffsetTime x && b instanceof OffsetTime y) {
            return x.compareTo(y);
        }
        if (a instanceof LocalDateTime x && b instanceof LocalDateTime y) {
            return x.compareTo(y);
        }
        if (a instanceof LocalDate x && b instanceof LocalDate y) {
            return x.compareTo(y);
        }
        return a instanceof LocalTime x && b instanceof LocalTime y ? x.compareTo(y) : null;
    }
}
