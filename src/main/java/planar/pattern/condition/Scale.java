package planar.pattern.condition;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/**
 * The kind and range of one property's values, when they are mapped to numbers with times as seconds.
 *
 * @param magnitude no value is further from zero
 */
public record Scale(ValueKind kind, double magnitude) {
    static final double DAY = 86_400;

    /** Values of one kind can be compared with each other, and moved by a constant, without a failure. */
    public enum ValueKind {
        NUMBER,
        DATE,
        LOCAL_TIME,
        ZONED_TIME,
        /** No value at all, another type, or several kinds. */
        OTHER
    }

    /** Finds the scale of a property by reading all its {@code count} values. */
    public static Scale of(IntFunction<@Nullable Object> values, int count, Job job) {
        ValueKind kind = null;
        double magnitude = 0;
        for (int i = 0; i < count && kind != ValueKind.OTHER; i++) {
            job.tick();
            Object value = values.apply(i);
            if (value != null) {
                kind = kind == null || kind == kindOf(value) ? kindOf(value) : ValueKind.OTHER;
                double distance = Math.abs(position(value));
                magnitude = distance > magnitude ? distance : magnitude;
            }
        }
        return new Scale(Objects.requireNonNullElse(kind, ValueKind.OTHER), magnitude);
    }

    private static ValueKind kindOf(Object value) {
        if (value instanceof Number || value instanceof LocalDate) {
            return value instanceof Number ? ValueKind.NUMBER : ValueKind.DATE;
        }
        return value instanceof LocalDateTime
                ? ValueKind.LOCAL_TIME
                : value instanceof ZonedDateTime ? ValueKind.ZONED_TIME : ValueKind.OTHER;
    }

    /** Maps a value to a double, with rounding. Returns NaN, which fails every comparison, for null or another type. */
    public static double position(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof LocalDateTime time) {
            return position(time.atZone(ZoneOffset.UTC));
        }
        if (value instanceof ZonedDateTime time) {
            return time.toEpochSecond() + time.getNano() / 1e9;
        }
        return value instanceof LocalDate date ? DAY * date.toEpochDay() : Double.NaN;
    }
}
