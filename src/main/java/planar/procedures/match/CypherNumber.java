package planar.procedures.match;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.neo4j.cypher.operations.CypherFunctions;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Failure;
import planar.pattern.condition.ServerFunction;

/** Cypher's {@code toFloat} or {@code toInteger}, using Neo4j's own code. Text that is not a number becomes null. */
record CypherNumber(String name) implements ServerFunction {
    /** Bounds the input, since parsing a decimal takes time quadratic in its length. */
    private static final int MAX_DIGITS = 10_000;

    @Override
    public @Nullable Object apply(Object argument) {
        boolean whole = name.equals("toInteger");
        if (argument instanceof Number number) {
            return whole ? (Object) number.longValue() : (Object) number.doubleValue();
        }
        if (whole && argument instanceof Boolean truth) {
            return truth ? 1L : 0L;
        }
        if (!(argument instanceof String text)) {
            return Failure.takes(name, whole ? "a number, a string or a boolean" : "a number or a string", argument);
        }
        return whole
                ? toInteger(text)
                : CypherFunctions.toFloat(Values.of(text)).asObjectCopy();
    }

    private @Nullable Object toInteger(String text) {
        if (text.length() > MAX_DIGITS) {
            return Failure.takes(name, "at most " + MAX_DIGITS + " characters", text);
        }
        if (roundsToZero(text)) {
            return 0L;
        }
        try {
            Value number = CypherFunctions.toInteger(Values.of(text));
            return CypherValues.plain(number.asObjectCopy());
        } catch (RuntimeException e) {
            // The class of Neo4j's exception depends on its version, and nothing else can go wrong with a text.
            return Failure.takes(name, "a number that fits in 64 bits", text);
        }
    }

    /**
     * Tests for a number below 1 with a negative exponent. To round 1e-999999999, Neo4j would compute that power of
     * ten, which cannot be cancelled.
     */
    private static boolean roundsToZero(String text) {
        if (!text.contains("e-") && !text.contains("E-")) {
            return false;
        }
        try {
            return new BigDecimal(text.strip()).abs().compareTo(BigDecimal.ONE) < 0;
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
