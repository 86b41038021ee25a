package planar.procedures.match;

import org.jspecify.annotations.Nullable;
import org.neo4j.values.AnyValue;
import org.neo4j.values.storable.DurationValue;
import org.neo4j.values.storable.PointValue;
import org.neo4j.values.storable.TemporalValue;
import planar.pattern.condition.ServerFunction;
import planar.runtime.Spelling;

/** Reads a field of a point, a time or a duration with Neo4j's own code. */
record CypherField(String field) implements ServerFunction {
    @Override
    public String name() {
        return FIELD_PREFIX + field;
    }

    @Override
    public @Nullable Object apply(Object argument) {
        return ServerFunctions.evaluate("the field " + Spelling.quote(field), argument, () -> {
            AnyValue value = ServerFunctions.single(argument);
            if (value instanceof TemporalValue<?, ?> time) {
                return time.get(field);
            }
            if (value instanceof DurationValue duration) {
                return duration.get(field);
            }
            if (value instanceof PointValue point) {
                return point.get(field);
            }
            throw new IllegalArgumentException("It is no point, time or duration");
        });
    }
}
