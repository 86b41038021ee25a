package planar.geometry;

import java.math.BigDecimal;

/**
 * Decides on which side of a line a point lies, for any finite doubles. The determinant is tried in floating point with
 * a bound on its error, and settled without rounding if that leaves its sign open. Double-double arithmetic, as in JTS,
 * would only make wrong signs rare, and one is enough to put a sweep out of order.
 */
public final class Orientation {
    /** Twice the relative error of one rounded operation. */
    public static final double EPSILON = 0x1p-52;

    private Orientation() {}

    /** Returns 1 if a, b and c turn left, -1 if they turn right, and 0 if they are collinear. */
    static int of(double ax, double ay, double bx, double by, double cx, double cy) {
        double first = (bx - ax) * (cy - ay);
        double second = (by - ay) * (cx - ax);
        if (Math.abs(first - second) > error(first, second)) {
            return first > second ? 1 : -1;
        }
        // A rounded difference has the right sign, which settles lines along an axis.
        int firstSign = (int) (Math.signum(bx - ax) * Math.signum(cy - ay));
        int secondSign = (int) (Math.signum(by - ay) * Math.signum(cx - ax));
        if (firstSign != secondSign || firstSign == 0) {
            return Integer.compare(firstSign, secondSign);
        }
        return bx == cx && by == cy ? 0 : exact(ax, ay, bx, by, cx, cy).signum();
    }

    /** Bounds the error of {@code first - second}, two products of differences. An overflow gives no finite bound. */
    public static double error(double first, double second) {
        return 3 * EPSILON * (Math.abs(first) + Math.abs(second)) + Double.MIN_NORMAL;
    }

    /** Returns twice the signed area of the triangle, without rounding. */
    public static BigDecimal exact(double ax, double ay, double bx, double by, double cx, double cy) {
        return difference(bx, ax)
                .multiply(difference(cy, ay))
                .subtract(difference(by, ay).multiply(difference(cx, ax)));
    }

    public static BigDecimal difference(double a, double b) {
        return new BigDecimal(a).subtract(new BigDecimal(b));
    }
}
