package planar.pattern.condition;

import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A Cypher duration, whose months, days and seconds do not convert into each other. Arithmetic that overflows throws.
 *
 * @param nanos from 0 up to a second
 */
record CypherDuration(long months, long days, long seconds, long nanos) implements TemporalAmount {
    private static final long SECOND = 1_000_000_000;
    private static final long DAY_SECONDS = 86_400;
    /** A twelfth of a Gregorian year. */
    private static final long MONTH_SECONDS = 2_629_746;

    private static final List<TemporalUnit> UNITS =
            List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.SECONDS, ChronoUnit.NANOS);

    CypherDuration {
        seconds = Math.addExact(seconds, Math.floorDiv(nanos, SECOND));
        nanos = Math.floorMod(nanos, SECOND);
        if (Math.abs((double) months * MONTH_SECONDS + (double) days * DAY_SECONDS + (double) seconds) > 0x1p63) {
            throw new ArithmeticException("overflow");
        }
    }

    static CypherDuration of(TemporalAmount amount) {
        long[] parts = UNITS.stream().mapToLong(amount::get).toArray();
        return new CypherDuration(parts[0], parts[1], parts[2], parts[3]);
    }

    CypherDuration plus(CypherDuration other) {
        return new CypherDuration(
                Math.addExact(months, other.months),
                Math.addExact(days, other.days),
                Math.addExact(seconds, other.seconds),
                nanos + other.nanos);
    }

    CypherDuration times(long factor) {
        return new CypherDuration(
                Math.multiplyExact(months, factor),
                Math.multiplyExact(days, factor),
                Math.multiplyExact(seconds, factor),
                Math.multiplyExact(nanos, factor));
    }

    /**
     * Applies a floating-point function to each unit. The fraction left in a unit carries into the next smaller one.
     */
    CypherDuration scaled(DoubleUnaryOperator change) {
        double inMonths = change.applyAsDouble((double) months);
        double inDays =
                change.applyAsDouble((double) days) + fractionInNanos(inMonths, MONTH_SECONDS) / (DAY_SECONDS * SECOND);
        double inSeconds = change.applyAsDouble((double) seconds) + fractionInNanos(inDays, DAY_SECONDS) / SECOND;
        double inNanos = change.applyAsDouble((double) nanos) + fractionInNanos(inSeconds, 1);
        return new CypherDuration(whole(inMonths), whole(inDays), whole(inSeconds), whole(inNanos));
    }

    /** Returns the fractional part of an amount of some unit, in nanoseconds. */
    private static double fractionInNanos(double amount, long unitSeconds) {
        return (double) (unitSeconds * SECOND) * (amount - (double) whole(amount));
    }

    private static long whole(double amount) {
        if (Math.abs(amount) > 0x1p63) {
            throw new ArithmeticException("overflow");
        }
        return (long) amount;
    }

    @Override
    public Temporal addTo(Temporal time) {
        return moved(time, 1);
    }

    @Override
    public Temporal subtractFrom(Temporal time) {
        return moved(time, -1);
    }

    private Temporal moved(Temporal time, int sign) {
        if (time instanceof LocalDate date) {
            return date.plusMonths(sign * months).plusDays(sign * (days + seconds / DAY_SECONDS));
        }
        Temporal moved = time;
        for (TemporalUnit unit : UNITS) {
            moved = get(unit) != 0 && moved.isSupported(unit) ? moved.plus(sign * get(unit), unit) : moved;
        }
        return moved;
    }

    @Override
    public long get(TemporalUnit unit) {
        return new long[] {months, days, seconds, nanos}[UNITS.indexOf(unit)];
    }

    @Override
    public List<TemporalUnit> getUnits() {
        return UNITS;
    }

    @Override
    public String toString() {
        String date = (months / 12 == 0 ? "" : months / 12 + "Y")
                + (months % 12 == 0 ? "" : months % 12 + "M")
                + (days == 0 ? "" : days + "D");
        Duration time = Duration.ofSeconds(seconds, nanos);
        return "P" + date
                + (time.isZero() && !date.isEmpty() ? "" : time.toString().substring(1));
    }
}
