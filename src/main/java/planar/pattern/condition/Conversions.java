package planar.pattern.condition;

import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;

/** Cypher's {@code toString}, which also serves {@code +} between a string and another value. */
final class Conversions {
    private Conversions() {}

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
