package planar.pattern.condition;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** The operations that need the values of all their operands, none of which is a {@link Failure}. */
public final class Functions {
    public static final int MAX_RANGE = 10_000;

    private Functions() {}

    static @Nullable Object apply(Op op, @Nullable Object value, Meter meter) {
        if (op == Op.IS_NULL || value == null) {
            return op == Op.IS_NULL ? (Object) (value == null) : null;
        }
        return switch (op) {
            case NOT -> value instanceof Boolean truth ? (Object) !truth : Failure.takes(op, "a boolean", value);
            case ABS -> {
                if (value instanceof Long whole) {
                    yield whole == Long.MIN_VALUE
                            ? new Failure("abs(" + whole + ") overflows")
                            : (Object) Math.abs(whole);
                }
                yield value instanceof Double real ? (Object) Math.abs(real) : Failure.takes(op, "a number", value);
            }
            case SIZE -> {
                if (value instanceof String text) {
                    meter.job.tick(text.length());
                    yield (long) text.codePointCount(0, text.length());
                }
                yield value instanceof List<?> items
                        ? (Object) (long) items.size()
                        : Failure.takes(op, "a string or a list", value);
            }
            case IS_EMPTY -> isEmpty(value);
            case SQRT, FLOOR, CEIL ->
                value instanceof Number number
                        ? (Object) real(op, number.doubleValue())
                        : Failure.takes(op, "a number", value);
            case TO_LOWER, TO_UPPER ->
                value instanceof String text ? Texts.changeCase(op, text, meter) : Failure.takes(op, "a string", value);
            case TO_STRING -> Conversions.toText(value);
            default -> throw new IllegalArgumentException(op.name());
        };
    }

    private static Object isEmpty(Object value) {
        if (value instanceof List<?> items) {
            return items.isEmpty();
        }
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty();
        }
        return value instanceof String text
                ? (Object) text.isEmpty()
                : Failure.takes(Op.IS_EMPTY, "a string, a list or a map", value);
    }

    private static double real(Op op, double value) {
        return op == Op.SQRT ? Math.sqrt(value) : op == Op.FLOOR ? Math.floor(value) : Math.ceil(value);
    }

    static @Nullable Object apply(Op op, @Nullable Object a, @Nullable Object b, Meter meter) {
        return switch (op) {
            case EQUAL -> Comparisons.equal(a, b, meter.job);
            case UNEQUAL -> {
                Object equal = Comparisons.equal(a, b, meter.job);
                yield equal instanceof Boolean truth ? (Object) !truth : equal;
            }
            case LESS, AT_MOST -> Comparisons.less(a, b, op == Op.AT_MOST, meter.job);
            case IN -> b == null ? null : in(a, asList(b), meter.job);
            case STARTS_WITH, ENDS_WITH, CONTAINS ->
                a instanceof String text && b instanceof String part ? holds(op, text, part, meter) : null;
            case INDEX -> a == null || b == null ? null : item(a, b, meter);
            default -> Arithmetic.apply(op, a, b, meter);
        };
    }

    private static Object holds(Op op, String text, String part, Meter meter) {
        meter.job.tick(part.length());
        return op == Op.STARTS_WITH
                ? text.startsWith(part)
                : op == Op.ENDS_WITH ? text.endsWith(part) : Texts.contains(text, part, meter);
    }

    /** Returns a list as it is, and wraps any other value in a list of one, as Cypher does where it needs a list. */
    public static List<?> asList(Object value) {
        return value instanceof List<?> items ? items : List.of(value);
    }

    static @Nullable Object in(@Nullable Object value, List<?> items, Job job) {
        Object result = false;
        for (int i = 0; i < items.size() && !Boolean.TRUE.equals(result); i++) {
            job.tick();
            Object equal = Comparisons.equal(value, items.get(i), job);
            result = Boolean.FALSE.equals(equal) ? result : equal;
        }
        return result;
    }

    private static @Nullable Object item(Object list, Object index, Meter meter) {
        if (list instanceof Map<?, ?> map && index instanceof String key) {
            meter.add(meter.measure(map.get(key), meter.job.memoryLimit()));
            return CypherValues.plain(map.get(key));
        }
        if (!(list instanceof List<?> items && index instanceof Long at)) {
            return new Failure("%s[%s] needs a list and an integer, or a map and a string"
                    .formatted(CypherValues.text(list), CypherValues.text(index)));
        }
        return at >= items.size() || at < -items.size() ? null : items.get(Math.floorMod(at, items.size()));
    }

    static Object range(List<?> bounds, Meter meter) {
        for (Object bound : bounds) {
            if (!(bound instanceof Long)) {
                return Failure.takes(Op.RANGE, "integers", bound);
            }
        }
        long first = (Long) bounds.get(0);
        long step = bounds.size() > 2 ? (Long) bounds.get(2) : 1;
        if (step == 0) {
            return Failure.takes(Op.RANGE, "a step other than zero", step);
        }
        BigInteger span = BigInteger.valueOf((Long) bounds.get(1)).subtract(BigInteger.valueOf(first));
        if (span.signum() * Long.signum(step) < 0) {
            return List.of();
        }
        BigInteger steps = span.divide(BigInteger.valueOf(step));
        if (steps.compareTo(BigInteger.valueOf(MAX_RANGE)) >= 0) {
            return new Failure("a range may have at most " + MAX_RANGE + " items");
        }
        meter.add(CypherValues.LIST_BYTES + CypherValues.ITEM_BYTES * (steps.longValue() + 1));
        return LongStream.rangeClosed(0, steps.longValue())
                .mapToObj(i -> first + i * step)
                .toList();
    }
}
