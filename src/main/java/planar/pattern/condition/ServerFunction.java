package planar.pattern.condition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of Cypher's functions that read a number or a time from text. The server evaluates them, because its versions
 * differ in the spellings that they accept. Two that give the same results are equal.
 */
public interface ServerFunction {
    List<String> NUMBERS = List.of("toFloat", "toInteger");
    List<String> TIMES = List.of("date", "datetime", "localdatetime", "time", "localtime", "duration");

    /** Returns one of {@link #NUMBERS} or {@link #TIMES}. */
    String name();

    /** Returns the result, or a {@link Failure}. Thread-safe. */
    @Nullable
    Object apply(Object argument);

    /** Tests whether the result can depend on the server's time zone. */
    static boolean needsZone(String name) {
        return name.equals("datetime") || name.equals("time");
    }
}
