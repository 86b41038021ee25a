package planar.geometry.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.math.DD;
import planar.geometry.Orientation;
import planar.geometry.Places;

/**
 * The point where the edges ab and cd cross properly. Its coordinates are rational and may not fit a double, so they
 * are approximated with an error bound, and computed exactly when that is not enough.
 */
final class CrossingPoint {
    /** The error of double-double arithmetic as a share of that of doubles. It has 52 bits more, and 12 are spare. */
    private static final double FINER_ERROR = 0x1p-40;
    /** Below this value, the low half of a double-double may underflow. */
    private static final double LEAST_FINE = 0x1p-900;

    private final Places places;
    private final int a;
    private final int b;
    private final int c;
    private final int d;
    private final Approximation x;
    private final Approximation y;
    private @Nullable EndWeights weights;

    /** A value with an error bound. After an overflow the bound is not finite, and decides no comparison. */
    private record Approximation(double value, double error) {}

    /** The point is the mean of a and b, each weighted by the other's distance from cd. */
    private record EndWeights(BigDecimal ofA, BigDecimal ofB) {
        BigDecimal total() {
            return ofA.add(ofB);
        }

        BigDecimal sum(double atA, double atB) {
            return ofA.multiply(new BigDecimal(atA)).add(ofB.multiply(new BigDecimal(atB)));
        }
    }

    CrossingPoint(Places places, int a, int b, int c, int d) {
        this.places = places;
        this.a = a;
        this.b = b;
        this.c = c;
        this.d = d;
        Approximation fromA = roughDistance(a);
        Approximation fromB = roughDistance(b);
        double total = fromA.value + fromB.value;
        double error = Double.isFinite(total) ? (fromA.error + fromB.error) / total : Double.NaN;
        Approximation share = new Approximation(fromA.value / total, error + 4 * Orientation.EPSILON);
        x = along(places.x(), share);
        y = along(places.y(), share);
    }

    private Approximation roughDistance(int node) {
        double[] xs = places.x();
        double[] ys = places.y();
        double first = (xs[d] - xs[c]) * (ys[node] - ys[c]);
        double second = (ys[d] - ys[c]) * (xs[node] - xs[c]);
        return new Approximation(Math.abs(first - second), Orientation.error(first, second));
    }

    private Approximation along(double[] axis, Approximation share) {
        if (axis[a] == axis[b] || axis[c] == axis[d]) {
            return new Approximation(axis[a] == axis[b] ? axis[a] : axis[c], 0);
        }
        double span = axis[b] - axis[a];
        double rounding = 2 * Orientation.EPSILON * (Math.abs(axis[a]) + Math.abs(axis[b])) + Double.MIN_NORMAL;
        return new Approximation(axis[a] + share.value * span, share.error * Math.abs(span) + rounding);
    }

    /** Returns whether this point comes strictly before a node in the order of {@link Places#compare}. */
    boolean isBefore(int node) {
        int order = compare(x, places.x(), node);
        return (order != 0 ? order : compare(y, places.y(), node)) < 0;
    }

    private int compare(Approximation estimate, double[] axis, int node) {
        double gap = estimate.value - axis[node];
        if (estimate.error == 0 || Math.abs(gap) > estimate.error) {
            return (int) Math.signum(gap);
        }
        EndWeights exact = weights();
        return exact.sum(axis[a], axis[b]).compareTo(exact.total().multiply(new BigDecimal(axis[node])));
    }

    /** Returns the x coordinate, rounded to the nearest double. */
    double x() {
        return rounded(x, places.x());
    }

    double y() {
        return rounded(y, places.y());
    }

    /** Rounds a coordinate. Double-doubles nearly always settle that, at a fiftieth of the cost of exact numbers. */
    private double rounded(Approximation estimate, double[] axis) {
        if (estimate.error == 0) {
            return estimate.value;
        }
        DD fromA = finerDistance(a);
        DD total = fromA.add(finerDistance(b));
        DD finer = fromA.divide(total).selfMultiply(difference(axis, a, b)).selfAdd(axis[a]);
        double nearest = finer.doubleValue();
        double rest = finer.selfSubtract(nearest).doubleValue();
        double error = FINER_ERROR * estimate.error;
        if (total.doubleValue() > LEAST_FINE
                && error > LEAST_FINE
                && nearest + (rest + error) == nearest + (rest - error)) {
            return nearest + rest;
        }
        EndWeights exact = weights();
        return exact.sum(axis[a], axis[b])
                .divide(exact.total(), MathContext.DECIMAL128)
                .doubleValue();
    }

    private DD finerDistance(int node) {
        return difference(places.x(), c, d)
                .selfMultiply(difference(places.y(), c, node))
                .selfSubtract(difference(places.y(), c, d).selfMultiply(difference(places.x(), c, node)))
                .abs();
    }

    private static DD difference(double[] axis, int from, int to) {
        return DD.valueOf(axis[to]).selfSubtract(axis[from]);
    }

    /** Returns the index, among a, b, c and d, of the end that is nearest to the line through the other edge. */
    int nearestEnd() {
        int[] ends = {a, b, c, d};
        double[] xs = places.x();
        double[] ys = places.y();
        int nearest = 0;
        BigDecimal least = null;
        for (int i = 0; i < ends.length; i++) {
            int from = ends[i ^ 2];
            int to = ends[i ^ 3];
            BigDecimal area = Orientation.exact(xs[from], ys[from], xs[to], ys[to], xs[ends[i]], ys[ends[i]]);
            BigDecimal squaredLength = Orientation.difference(xs[to], xs[from])
                    .pow(2)
                    .add(Orientation.difference(ys[to], ys[from]).pow(2));
            BigDecimal squaredDistance = area.pow(2).divide(squaredLength, MathContext.DECIMAL128);
            if (least == null || squaredDistance.compareTo(least) < 0) {
                least = squaredDistance;
                nearest = i;
            }
        }
        return nearest;
    }

    private EndWeights weights() {
        if (weights == null) {
            weights = new EndWeights(exactDistance(b), exactDistance(a));
        }
        return weights;
    }

    private BigDecimal exactDistance(int node) {
        double[] xs = places.x();
        double[] ys = places.y();
        return Orientation.exact(xs[c], ys[c], xs[d], ys[d], xs[node], ys[node]).abs();
    }
}
