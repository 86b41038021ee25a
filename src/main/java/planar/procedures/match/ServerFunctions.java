package planar.procedures.match;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import org.neo4j.values.virtual.MapValue;
import org.neo4j.values.virtual.MapValueBuilder;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Failure;
import planar.pattern.condition.ServerFunction;
import planar.runtime.Spelling;

/** Looks up the pattern functions that are evaluated by Neo4j's own code. */
public final class ServerFunctions {
    private ServerFunctions() {}

    /** Returns the named function. Calls {@code zone} only if the function depends on the time zone. */
    public static ServerFunction named(String name, Supplier<ZoneId> zone) {
        if (name.startsWith(ServerFunction.FIELD_PREFIX)) {
            return new CypherField(name.substring(ServerFunction.FIELD_PREFIX.length()));
        }
        if (name.equals(ServerFunction.ROUND)) {
            return new CypherRound();
        }
        if (name.equals(ServerFunction.POINT) || name.equals(ServerFunction.DISTANCE)) {
            return new CypherPoint(name);
        }
        return ServerFunction.NUMBERS.contains(name)
                ? new CypherNumber(name)
                : new CypherTime(name, ServerFunction.needsZone(name) ? zone.get() : ZoneOffset.UTC);
    }

    /** Runs Neo4j's code on an argument, and turns a refusal into a {@link Failure}. */
    static @Nullable Object evaluate(String name, Object argument, Supplier<AnyValue> function) {
        try {
            return CypherValues.plain(((Value) function.get()).asObjectCopy());
        } catch (RuntimeException e) {
            // Neo4j refuses a bad value with exceptions of many classes. Later lines of them repeat the input.
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            return new Failure(
                    "%s cannot take %s: %s".formatted(name, CypherValues.text(argument), Spelling.quote(reason)));
        }
    }

    static MapValue fields(Map<?, ?> map) {
        MapValueBuilder fields = new MapValueBuilder();
        map.forEach((key, value) -> fields.add(String.valueOf(key), single(value)));
        return fields.build();
    }

    /** Converts a scalar. Refuses a list or a map, which Neo4j would print in full in its own error. */
    static Value single(@Nullable Object value) {
        if (value instanceof List || value instanceof Map) {
            throw new IllegalArgumentException("It takes no list, and no map in a map");
        }
        return Values.of(value);
    }

    /** Returns the server's default time zone. It is a setting, which a procedure can read only by running Cypher. */
    static ZoneId defaultZone(Transaction transaction) {
        try (Result result = transaction.execute("RETURN datetime('2000-01-01T12:00') AS noon")) {
            return result.<ZonedDateTime>columnAs("noon").next().getZone();
        }
    }
}
