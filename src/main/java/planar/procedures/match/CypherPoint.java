package planar.procedures.match;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.operations.CypherFunctions;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.values.storable.PointValue;
import org.neo4j.values.storable.Values;
import planar.pattern.condition.Failure;
import planar.pattern.condition.ServerFunction;

/** Cypher's {@code point} or {@code point.distance}, using Neo4j's own code. */
record CypherPoint(String name) implements ServerFunction {
    @Override
    public @Nullable Object apply(Object argument) {
        if (name.equals(DISTANCE)) {
            List<?> ends = (List<?>) argument;
            // Cypher gives null for whatever is no point, and for points of two systems.
            return ends.get(0) instanceof Point && ends.get(1) instanceof Point
                    ? ServerFunctions.evaluate(
                            name,
                            argument,
                            () -> CypherFunctions.distance(Values.of(ends.get(0)), Values.of(ends.get(1))))
                    : null;
        }
        if (!(argument instanceof Map<?, ?> map)) {
            return Failure.takes(name, "a map", argument);
        }
        return map.values().stream().anyMatch(Objects::isNull)
                ? null
                : ServerFunctions.evaluate(name, argument, () -> PointValue.fromMap(ServerFunctions.fields(map)));
    }
}
