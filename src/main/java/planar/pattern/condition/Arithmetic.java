package planar.pattern.condition;

import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cypher's {@code + - * / %} on numbers, strings, lists, times and durations. */
final class Arithmetic {
    /**
     * The most characters or items in a result of {@code +}. Each nested concatenation can double the length, so a
     * short expression could otherwise fill the heap.
     */
    private static final int MAX_LENGTH = 1 << 20;

    private static final long MAX_LIST_BYTES = 32L * MAX_LENGTH;

    private Arithmetic() {}

    static @Nullable Object apply(Op op, @Nullable Object a, @Nullable Object b, Meter meter) {
        if (op == Op.DIVIDE && b instanceof Long divisor && divisor == 0) {
            return failure(op, a, b, "divides by zero");
        }
        if (a == null || b == null) {
            return null;
        }
        try {
            if (a instanceof Long x && b instanceof Long y) {
                return op == Op.MODULO && y == 0 ? failure(op, a, b, "divides by zero") : integers(op, x, y);
            }
            if (a instanceof Number x && b instanceof Number y) {
                return floats(op, x.doubleValue(), y.doubleValue());
            }
            Object result = op == Op.PLUS ? concatenated(a, b, meter) : null;
            result = result != null ? result : temporal(op, a, b);
            return result != null ? result : failure(op, a, b, "is not defined for these types");
        } catch (ArithmeticException | DateTimeException e) {
            return failure(op, a, b, "overflows");
        }
    }

    private static Failure failure(Op op, @Nullable Object a, @Nullable Object b, String problem) {
        return new Failure(CypherValues.text(a) + " " + op.symbol + " " + CypherValues.text(b) + " " + problem);
    }

    private static Object integers(Op op, long a, long b) {
        return switch (op) {
            case PLUS -> Math.addExact(a, b);
            case MINUS -> Math.subtractExact(a, b);
            case TIMES -> Math.multiplyExact(a, b);
            case DIVIDE -> a / b;
            default -> a % b;
        };
    }

    private static Object floats(Op op, double a, double b) {
        return switch (op) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            default -> a % b;
        };
    }

    /** Concatenates lists or strings, or returns null if the operands make neither. */
    private static @Nullable Object concatenated(Object a, Object b, Meter meter) {
        if (a instanceof List || b instanceof List) {
            return joined(Functions.asList(a), Functions.asList(b), meter);
        }
        if (!(a instanceof String || b instanceof String) || a instanceof Map || b instanceof Map) {
            return null;
        }
        String first = Conversions.printed(a);
        String second = Conversions.printed(b);
        long length = (long) first.length() + second.length();
        if (length > MAX_LENGTH) {
            return tooLong();
        }
        meter.add(CypherValues.TEXT_BYTES + Character.BYTES * length);
        return first + second;
    }

    private static Object joined(List<?> first, List<?> second, Meter meter) {
        long least = CypherValues.ITEM_BYTES * ((long) first.size() + second.size());
        if (least > MAX_LIST_BYTES) {
            return tooLong();
        }
        meter.add(least);
        List<@Nullable Object> items = new ArrayList<>(first.size() + second.size());
        first.forEach(items::add);
        second.forEach(items::add);
        long bytes = meter.measure(items, MAX_LIST_BYTES);
        if (bytes > MAX_LIST_BYTES) {
            return tooLong();
        }
        meter.add(bytes - least);
        return items;
    }

    private static Failure tooLong() {
        return new Failure("+ may make a string or list of at most about " + MAX_LENGTH + " characters or items");
    }

    /** Applies an operation that involves a duration, or returns null if Cypher has none for these operands. */
    private static @Nullable Object temporal(Op op, Object a, Object b) {
        if (a instanceof TemporalAmount x && b instanceof TemporalAmount y) {
            return op == Op.PLUS || op == Op.MINUS
                    ? CypherDuration.of(x).plus(CypherDuration.of(y).times(op == Op.PLUS ? 1 : -1))
                    : null;
        }
        if (a instanceof Temporal time && b instanceof TemporalAmount amount) {
            return op == Op.PLUS
                    ? time.plus(CypherDuration.of(amount))
                    : op == Op.MINUS ? time.minus(CypherDuration.of(amount)) : null;
        }
        if (a instanceof TemporalAmount amount && b instanceof Number number) {
            double by = number.doubleValue();
            if (op == Op.TIMES) {
                return b instanceof Long factor
                        ? CypherDuration.of(amount).times(factor)
                        : CypherDuration.of(amount).scaled(part -> part * by);
            }
            return op == Op.DIVIDE ? CypherDuration.of(amount).scaled(part -> part / by) : null;
        }
        return a instanceof TemporalAmount && op == Op.PLUS && b instanceof Temporal
                        || b instanceof TemporalAmount && op == Op.TIMES && a instanceof Number
                ? temporal(op, b, a)
                : null;
    }
}
