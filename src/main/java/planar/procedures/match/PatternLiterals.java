package planar.procedures.match;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.spatial.Point;

/** Writes names and property values as pattern text that the parser reads back as the same. */
final class PatternLiterals {
    private PatternLiterals() {}

    /** Returns a label, type or key, in backticks unless it is a plain word. */
    static String name(String name) {
        // Cypher reads Unicode escapes inside backticks too, so a backslash is written as one.
        return name.matches("[A-Za-z][A-Za-z0-9_]*+")
                ? name
                : "`" + name.replace("\\", "\\" + "u005C").replace("`", "``") + "`";
    }

    /** Returns a value that is no list, or null if no text is equal to it. */
    static @Nullable String single(@Nullable Object value) {
        if (value instanceof String text) {
            return "'"
                    + text.replace("\\", "\\\\")
                            .replace("'", "\\'")
                            .replace("\n", "\\n")
                            .replace("\r", "\\r") + "'";
        }
        if (value instanceof Long || value instanceof Boolean || (value instanceof Double real && !real.isNaN())) {
            return value.toString();
        }
        if (value instanceof Point point) {
            double[] at = point.getCoordinate().getCoordinate();
            return "point({x: %s, y: %s%s, srid: %s})"
                    .formatted(
                            at[0],
                            at[1],
                            at.length > 2 ? ", z: " + at[2] : "",
                            point.getCRS().getCode());
        }
        if (value instanceof TemporalAmount amount) {
            return "duration({months: %s, days: %s, seconds: %s, nanoseconds: %s})"
                    .formatted(
                            amount.get(ChronoUnit.MONTHS),
                            amount.get(ChronoUnit.DAYS),
                            amount.get(ChronoUnit.SECONDS),
                            amount.get(ChronoUnit.NANOS));
        }
        return value instanceof Temporal time ? temporal(time) : null;
    }

    private static @Nullable String temporal(Temporal time) {
        if (!time.isSupported(ChronoField.OFFSET_SECONDS) || time.get(ChronoField.OFFSET_SECONDS) % 60 == 0) {
            return function(time) + "('" + time + "')";
        }
        // Cypher reads no seconds in an offset, which zones had before standard time. The zone's name implies them.
        return time instanceof ZonedDateTime zoned
                        && !(zoned.getZone() instanceof ZoneOffset)
                        && zoned.equals(zoned.withEarlierOffsetAtOverlap())
                ? "datetime('%s[%s]')".formatted(zoned.toLocalDateTime(), zoned.getZone())
                : null;
    }

    private static String function(Temporal time) {
        boolean hasZone = time.isSupported(ChronoField.OFFSET_SECONDS);
        if (!time.isSupported(ChronoUnit.HOURS)) {
            return "date";
        }
        return (hasZone ? "" : "local") + (time.isSupported(ChronoUnit.DAYS) ? "datetime" : "time");
    }
}
