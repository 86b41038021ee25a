package planar.procedures.match;

import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.DateTimeValue;
import org.neo4j.values.storable.DateValue;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.LocalDateTimeValue;
import org.neo4j.values.storable.LocalTimeValue;
import org.neo4j.values.storable.TimeValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.virtual.MapValue;
import planar.pattern.condition.ServerFunction;

/**
 * Makes dates, times and durations with Neo4j's own code, so that every spelling means what it means in Cypher.
 *
 * @param zone the time zone for a value that names none
 */
record CypherTime(String name, ZoneId zone) implements ServerFunction {
    /** Bounds the input, since Neo4j's parser cannot be cancelled. No valid time is this long. */
    private static final int MAX_LENGTH = 10_000;

    @Override
    public @Nullable Object apply(Object argument) {
        return ServerFunctions.evaluate(
                name,
                argument,
                () -> argument instanceof String text
                        ? parse(text)
                        : argument instanceof Map<?, ?> map
                                ? build(ServerFunctions.fields(map))
                                : select(ServerFunctions.single(argument)));
    }

    private Value parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("It takes at most " + MAX_LENGTH + " characters");
        }
        return switch (name) {
            case "date" -> DateValue.parse(text);
            case "datetime" -> DateTimeValue.parse(text, this::zone);
            case "localdatetime" -> LocalDateTimeValue.parse(text);
            case "time" -> TimeValue.parse(text, this::zone);
            case "localtime" -> LocalTimeValue.parse(text);
            default -> DurationValue.parse(text);
        };
    }

    private Value build(MapValue fields) {
        return switch (name) {
            case "date" -> DateValue.build(fields, this::zone);
            case "datetime" -> DateTimeValue.build(fields, this::zone);
            case "localdatetime" -> LocalDateTimeValue.build(fields, this::zone);
            case "time" -> TimeValue.build(fields, this::zone);
            case "localtime" -> LocalTimeValue.build(fields, this::zone);
            default -> DurationValue.build(fields);
        };
    }

    private Value select(AnyValue other) {
        return switch (name) {
            case "date" -> DateValue.select(other, this::zone);
            case "datetime" -> DateTimeValue.select(other, this::zone);
            case "localdatetime" -> LocalDateTimeValue.select(other, this::zone);
            case "time" -> TimeValue.select(other, this::zone);
            case "localtime" -> LocalTimeValue.select(other, this::zone);
            default -> throw new IllegalArgumentException("It takes a text or a map");
        };
    }
}
