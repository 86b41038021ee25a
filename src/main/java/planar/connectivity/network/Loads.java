package planar.connectivity.network;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A table of node weights, or of sums of them, that are added and subtracted without rounding. Most totals are found
 * by subtraction, where floats would give 1e-13 for a dead end without customers, and settle ties by noise.
 *
 * <p>An entry is a fixed-point number of {@code width} digits, with the lowest first. The digits span the bits that the
 * given weights use: one digit for whole numbers, and usually two for measurements. Each leaves room for the sum over
 * all nodes, so nothing is carried until a total is read. Without weights the width is 0, and no operation costs
 * anything.
 */
public final class Loads {
    /** The table in which every entry is zero. */
    public static final Loads NONE = new Loads(0, 0, 0, new long[0]);

    static final int FRACTION_BITS = 52;

    final int width;
    final int digitBits;
    /** The lowest digit counts units of 2 to this power. */
    final int exponent;

    final long[] digits;

    private Loads(int width, int digitBits, int exponent, long[] digits) {
        this.width = width;
        this.digitBits = digitBits;
        this.exponent = exponent;
        this.digits = digits;
    }

    /** Builds the table of the given weights, which must be finite. A null weight counts as zero. */
    public static Loads of(int count, IntFunction<@Nullable Number> weights, Arena arena) {
        return of(count, weights, false, arena);
    }

    /** As {@link #of}, but the digits start at the highest bit, so that the highest digit alone is nearly exact. */
    public static Loads alignedAtTop(int count, IntFunction<@Nullable Number> weights, Arena arena) {
        return of(count, weights, true, arena);
    }

    private static Loads of(int count, IntFunction<@Nullable Number> weights, boolean alignedAtTop, Arena arena) {
        int lowest = Integer.MAX_VALUE;
        int highest = Integer.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            arena.job().tick();
            Number weight = weights.apply(i);
            long bits = weight == null ? 0 : significand(weight);
            if (weight != null && bits != 0) {
                lowest = Math.min(lowest, exponent(weight) + Long.numberOfTrailingZeros(bits));
                highest = Math.max(highest, exponent(weight) + Long.SIZE - Long.numberOfLeadingZeros(bits));
            }
        }
        if (lowest > highest) {
            return NONE;
        }
        int digitBits = Math.min(FRACTION_BITS, Long.numberOfLeadingZeros(count) - 2);
        int width = (highest - lowest + digitBits - 1) / digitBits;
        int exponent = alignedAtTop ? highest - width * digitBits : lowest;
        Loads loads = new Loads(width, digitBits, exponent, arena.longs((long) count * width));
        for (int i = 0; i < count; i++) {
            arena.job().tick();
            Number weight = weights.apply(i);
            if (weight != null) {
                loads.write(i, weight);
            }
        }
        return loads;
    }

    private static boolean isFloat(Number weight) {
        return weight instanceof Double || weight instanceof Float;
    }

    /** Returns the unsigned number that, times 2 to the power {@link #exponent(Number)}, is the weight's magnitude. */
    private static long significand(Number weight) {
        return Math.abs(
                isFloat(weight) ? (long) Math.scalb(weight.doubleValue(), -exponent(weight)) : weight.longValue());
    }

    private static int exponent(Number weight) {
        return isFloat(weight) ? Math.getExponent(weight.doubleValue()) - FRACTION_BITS : 0;
    }

    private void write(int entry, Number weight) {
        long bits = significand(weight);
        int shift = exponent - exponent(weight);
        for (int digit = 0; digit < width; digit++, shift += digitBits) {
            if (shift > -digitBits && shift < Long.SIZE) {
                long part = (shift < 0 ? bits << -shift : bits >>> shift) & ((1L << digitBits) - 1);
                digits[entry * width + digit] = weight.doubleValue() < 0 ? -part : part;
            }
        }
    }

    public boolean areAllZero() {
        return width == 0;
    }

    /** Returns the number of digits in an entry. */
    public int width() {
        return width;
    }

    public int digitBits() {
        return digitBits;
    }

    /** Returns a digit of an entry, counted from the lowest. Those beyond the width are zero. */
    public long digit(int entry, int place) {
        return place < width ? digits[entry * width + place] : 0;
    }

    /** Returns a table of zeros that can hold sums of these weights. */
    public Loads zeros(long count, Arena arena) {
        return width == 0 ? NONE : new Loads(width, digitBits, exponent, arena.longs(count * width));
    }

    /** Returns a table of the entries that {@code entryAt} selects. A negative index gives a zero. */
    public Loads gather(int count, IntUnaryOperator entryAt, Arena arena) {
        Loads gathered = zeros(count, arena);
        // Digit by digit, the loop is short enough for the processor to fetch many scattered entries at once.
        for (int digit = 0; digit < width; digit++) {
            arena.job().check();
            for (int i = 0; i < count; i++) {
                int entry = entryAt.applyAsInt(i);
                gathered.digits[i * width + digit] = entry < 0 ? 0 : digits[entry * width + digit];
            }
        }
        return gathered;
    }

    /** Adds each entry to its parent's, so that it holds the total of its subtree. Parents must be lower, or -1. */
    public Loads sumSubtrees(int[] parent, Job job) {
        for (int v = width == 0 ? 0 : digits.length / width - 1; v > 0; v--) {
            job.tick();
            if (parent[v] >= 0) {
                add(parent[v], this, v);
            }
        }
        return this;
    }

    /** Adds an entry of another table, which must derive from the same weights, to an entry of this one. */
    public void add(int entry, Loads other, int otherEntry) {
        addDigits(digits, entry * width, other.digits, otherEntry * width, 1);
    }

    void addDigits(long[] target, int at, long[] source, int from, int sign) {
        // Setting up a loop costs more than the two digits that most weights have.
        if (width == 2) {
            target[at] += sign * source[from];
            target[at + 1] += sign * source[from + 1];
            return;
        }
        for (int digit = 0; digit < width; digit++) {
            target[at + digit] += sign * source[from + digit];
        }
    }

    public void set(int entry, Load load) {
        System.arraycopy(load.digits, 0, digits, entry * width, width);
    }

    public long bytes() {
        return (long) Long.BYTES * digits.length;
    }
}
