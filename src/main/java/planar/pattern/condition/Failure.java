package planar.pattern.condition;

import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;

/**
 * The value of an expression that would raise an error in Cypher. It passes through operations as null does, so another
 * term can guard against it. It becomes an error only in an occurrence that no other term rules out.
 */
public record Failure(String problem) {
    static Failure takes(Op op, String wanted, @Nullable Object given) {
        return takes(op.symbol, wanted, given);
    }

    public static Failure takes(String function, String wanted, @Nullable Object given) {
        return new Failure("%s takes %s, not %s".formatted(function, wanted, CypherValues.text(given)));
    }

    public PlanarException toException() {
        return new PlanarException("The pattern's condition cannot be evaluated: " + problem);
    }
}
