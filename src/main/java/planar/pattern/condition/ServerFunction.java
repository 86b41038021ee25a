package planar.pattern.condition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of Cypher's functions that the server evaluates, because its versions differ in the spellings that they accept,
 * or because only its own arithmetic gives the same last digit. Several arguments are passed as one list. Two that give
 * the same results are equal.
 */
public interface ServerFunction {
    List<String> NUMBERS = List.of("toFloat", "toInteger");
    List<String> TIMES = List.of("date", "datetime", "localdatetime", "time", "localtime", "duration");

    String ROUND = "round";
    String POINT = "point";
    String DISTANCE = "point.distance";

    /** Starts the name of the function that reads a field, which the field's key follows. */
    String FIELD_PREFIX = ".";

    /** The fields of points, times and durations. Cypher ignores their letter case. */
    List<String> FIELDS = List.of(("x y z longitude latitude height crs srid "
                    + "year quarter month week weekYear dayOfQuarter quarterDay day ordinalDay dayOfWeek weekDay "
                    + "hour minute second millisecond microsecond nanosecond "
                    + "timezone offset offsetMinutes offsetSeconds epochMillis epochSeconds "
                    + "years quarters months weeks days hours minutes seconds milliseconds microseconds nanoseconds "
                    + "quartersOfYear monthsOfYear monthsOfQuarter daysOfWeek minutesOfHour secondsOfMinute "
                    + "millisecondsOfSecond microsecondsOfSecond nanosecondsOfSecond")
            .split(" "));

    static boolean isField(String key) {
        return FIELDS.stream().anyMatch(key::equalsIgnoreCase);
    }

    /** Returns one of the names above. */
    String name();

    /** Returns the key of the field that it reads, or null if it is another function. */
    default @Nullable String field() {
        return null;
    }

    /** Returns the result, or a {@link Failure}. Thread-safe. */
    @Nullable
    Object apply(Object argument);

    /** Tests whether the result can depend on the server's time zone. */
    static boolean needsZone(String name) {
        return name.equals("datetime") || name.equals("time");
    }
}
