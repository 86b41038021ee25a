package planar.pattern.condition;

import java.util.List;

/** One of Cypher's functions that make a date, a time or a duration. Two that give the same results are equal. */
public interface TimeFunction {
    /** The names of these functions. */
    List<String> NAMES = List.of("date", "datetime", "localdatetime", "time", "localtime", "duration");

    String name();

    /** The result for a text, a map or another time, or a {@link Failure}. Any thread may ask. */
    Object apply(Object argument);

    /** Whether the result can depend on the server's time zone. */
    static boolean needsZone(String name) {
        return name.equals("datetime") || name.equals("time");
    }
}
