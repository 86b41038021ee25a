package planar.pattern;

import java.util.Objects;

/** Forwards to the class of this name in {@code condition}. */
public final class CypherValues {
    private CypherValues() {}

    public static Object canonical(Object value) {
        return Objects.requireNonNull(planar.pattern.condition.CypherValues.canonical(value));
    }
}
