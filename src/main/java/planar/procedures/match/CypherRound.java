package planar.procedures.match;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.operations.CypherFunctions;
import org.neo4j.values.AnyValue;
import planar.pattern.condition.ServerFunction;

/** Cypher's {@code round}, with its optional precision and mode, using Neo4j's own code. */
record CypherRound() implements ServerFunction {
    /** No float has more decimal places. Neo4j would compute that power of ten, which cannot be cancelled. */
    private static final long MAX_PRECISION = 1100;

    @Override
    public String name() {
        return ROUND;
    }

    @Override
    public @Nullable Object apply(Object argument) {
        List<?> given = (List<?>) argument;
        if (given.stream().anyMatch(Objects::isNull)) {
            return null;
        }
        return ServerFunctions.evaluate(ROUND, given.size() == 1 ? given.get(0) : given, () -> {
            AnyValue value = ServerFunctions.single(given.get(0));
            if (given.size() == 1) {
                return CypherFunctions.round(value);
            }
            if (given.get(1) instanceof Number places && Math.abs(places.doubleValue()) > MAX_PRECISION) {
                throw new IllegalArgumentException("It takes a precision of at most " + MAX_PRECISION);
            }
            AnyValue precision = ServerFunctions.single(given.get(1));
            return given.size() == 2
                    ? CypherFunctions.round(value, precision)
                    : CypherFunctions.round(value, precision, ServerFunctions.single(given.get(2)));
        });
    }
}
