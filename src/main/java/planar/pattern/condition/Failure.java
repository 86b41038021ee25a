package planar.pattern.condition;

import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;

/**
 * The value of what would raise an error in Cypher. It passes through operations as null does, so another term can
 * guard against it, and it matters only in an occurrence that nothing else rules out.
 */
public record Failure(String problem) {
    static Failure takes(Op op, String wanted, @Nullable Object given) {
        return new Failure("%s takes %s, not %s".formatted(op.symbol, wanted, CypherValues.text(given)));
    }

    public PlanarException toException() {
        return new PlanarException("The pattern's condition cannot be evaluated: " + problem);
    }
}
