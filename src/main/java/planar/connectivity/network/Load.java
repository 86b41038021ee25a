package planar.connectivity.network;

import java.util.Arrays;

/** One exact sum of {@link Loads}, changed in place. The methods that change it return it. */
public final class Load {
    private final Loads format;
    final long[] digits;

    /** Creates a zero that can hold sums of these loads. */
    public Load(Loads loads) {
        format = loads;
        digits = new long[loads.width];
    }

    public Load clear() {
        Arrays.fill(digits, 0);
        return this;
    }

    public Load plus(Loads loads, int entry) {
        return add(loads.digits, entry * digits.length, 1);
    }

    public Load plus(Loads loads, int[] entries) {
        for (int entry : entries) {
            plus(loads, entry);
        }
        return this;
    }

    public Load minus(Loads loads, int entry) {
        return add(loads.digits, entry * digits.length, -1);
    }

    public Load plus(Load other) {
        return add(other.digits, 0, 1);
    }

    public Load minus(Load other) {
        return add(other.digits, 0, -1);
    }

    private Load add(long[] source, int start, int sign) {
        format.addDigits(digits, 0, source, start, sign);
        return this;
    }

    public boolean isLessThan(Load other) {
        // The last carry of the difference has its sign, since the digits that it leaves behind are not negative.
        long carry = 0;
        for (int digit = 0; digit < digits.length; digit++) {
            carry = (carry + digits[digit] - other.digits[digit]) >> format.digitBits;
        }
        return carry < 0;
    }

    /** Returns the double that is nearest to the sum. */
    public double value() {
        int bits = format.digitBits;
        long low = digits.length == 0 ? 0 : digits[0];
        long high = (low >> bits) + (digits.length > 1 ? digits[1] : 0);
        if (digits.length > 2 || Math.abs(high) >> Loads.FRACTION_BITS > 0) {
            return valueOfAnyWidth();
        }
        // Both terms are exact doubles, so their sum is rounded once. Without this path, cuts take a tenth longer.
        return Math.scalb((double) high * (1L << bits) + (low & ((1L << bits) - 1)), format.exponent);
    }

    private double valueOfAnyWidth() {
        int bits = format.digitBits;
        int top = digits.length - 1;
        long[] magnitude = carried(1);
        int sign = magnitude[top] < 0 ? -1 : 1;
        magnitude = sign < 0 ? carried(sign) : magnitude;
        long leading = magnitude[top];
        int exponent = format.exponent + top * bits;
        for (int digit = top - 1; digit >= 0; digit--) {
            int room = Math.min(bits, Long.numberOfLeadingZeros(leading) - 1);
            long dropped = magnitude[digit] & ((1L << (bits - room)) - 1);
            // The lowest of the 63 bits records that something was dropped, which is all that rounding needs of it.
            leading = leading << room | magnitude[digit] >>> (bits - room) | Long.signum(dropped);
            exponent -= room;
        }
        return sign * Math.scalb((double) leading, exponent);
    }

    /** Returns the digits of the sum times {@code sign}, with all carries propagated to the highest. */
    private long[] carried(int sign) {
        long[] result = new long[digits.length];
        long carry = 0;
        for (int digit = 0; digit < digits.length; digit++) {
            long sum = carry + sign * digits[digit];
            carry = sum >> format.digitBits;
            result[digit] = digit == digits.length - 1 ? sum : sum - (carry << format.digitBits);
        }
        return result;
    }
}
