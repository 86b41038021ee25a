package planar.procedures.match;

import java.time.ZoneId;
import java.util.List;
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
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import org.neo4j.values.virtual.MapValueBuilder;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Failure;
import planar.pattern.condition.ServerFunction;
import planar.runtime.Spelling;

/**
 * Makes dates, times and durations with Neo4j's own code, so that every spelling means what it means in Cypher.
 *
 * @param zone the time zone for a value that names none
 */
record CypherTime(String name, ZoneId zone) implements ServerFunction {
    /** Bounds the input, since Neo4j's parser cannot be cancelled. No valid time is this long. */
    private static final int MAX_LENGTH = 10_000;

    @Override
    public Object apply(Object argument) {
        try {
            Value time = argument instanceof String text
                    ? parse(text)
                    : argument instanceof Map<?, ?> map ? build(fields(map)) : select(single(argument));
            return time.asObjectCopy();
        } catch (RuntimeException e) {
            // Neo4j refuses a bad value with exceptions of many classes, and does nothing else here that could fail.
            return new Failure("%s cannot take %s: %s".formatted(name, CypherValues.text(argument), firstLine(e)));
        }
    }

    /** Quotes the first line of Neo4j's message. Later lines repeat the input, which may be long. */
    private static String firstLine(RuntimeException e) {
        return Spelling.quote(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }

    private static MapValue fields(Map<?, ?> map) {
        MapValueBuilder fields = new MapValueBuilder();
        map.forEach((key, value) -> fields.add(String.valueOf(key), single(value)));
        return fields.build();
    }

    /** Converts a scalar. Refuses a list or a map, which Neo4j would print in full in its own error. */
    private static Value single(@Nullable Object value) {
        if (value instanceof List || value instanceof Map) {
            throw new IllegalArgumentException("It takes no list, and no map in a map");
        }
        return Values.of(value);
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
