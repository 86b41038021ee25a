package planar.geometry.faces;

import java.math.BigDecimal;
import planar.geometry.Orientation;
import planar.geometry.Places;
import planar.runtime.Job;

/** Computes the area inside a closed walk, relative to its first node so that a far origin costs no precision. */
final class EnclosedArea {

    /** A smaller sum may have lost digits in products that underflowed. */
    private static final double LEAST_SAFE_SUM = 0x1p-960;

    private EnclosedArea() {}

    /**
     * Returns the area in square metres for geographic places, else in their units squared, or NaN if it is too large
     * or too small for a double. The walk must hold a cycle.
     */
    static double of(int[] walk, Places places, Job job) {
        double[] x = places.x();
        double[] y = places.y();
        double base = y[walk[0]];
        double sum = 0;
        int from = walk[walk.length - 1];
        for (int i = 0; i < walk.length; from = walk[i++]) {
            job.tick();
            int to = walk[i];
            double height = ((y[from] - base) + (y[to] - base)) / 2;
            sum += (x[to] - x[from]) * (places.geographic() ? heightOnSphere(base, height, y[to] - y[from]) : height);
        }
        if (!Double.isFinite(sum) || Math.abs(sum) < LEAST_SAFE_SUM) {
            return exactlyEnclosed(walk, places, job);
        }
        return Math.abs(places.geographic() ? Math.toRadians(sum) * Places.EARTH_RADIUS * Places.EARTH_RADIUS : sum);
    }

    /** Computes the area in exact arithmetic. A geographic face gets here only if it is small enough to be flat. */
    private static double exactlyEnclosed(int[] walk, Places places, Job job) {
        double[] x = places.x();
        double[] y = places.y();
        int first = walk[0];
        BigDecimal twice = BigDecimal.ZERO;
        for (int i = 2; i < walk.length; i++) {
            job.check();
            twice = twice.add(
                    Orientation.exact(x[first], y[first], x[walk[i - 1]], y[walk[i - 1]], x[walk[i]], y[walk[i]]));
        }
        double unit = places.geographic()
                ? Math.pow(Math.toRadians(Places.EARTH_RADIUS), 2) * Math.cos(Math.toRadians(y[first]))
                : 1;
        double area = twice.abs().multiply(new BigDecimal(unit / 2)).doubleValue();
        return area > 0 && Double.isFinite(area) ? area : Double.NaN;
    }

    /** Returns the mean sine of the latitude along an edge that is straight in degrees, minus that of the base. */
    private static double heightOnSphere(double base, double middleAboveBase, double rise) {
        double half = Math.toRadians(rise) / 2;
        double middle = Math.sin(Math.toRadians(base + middleAboveBase));
        return (half == 0 ? middle : middle * (Math.sin(half) / half)) - Math.sin(Math.toRadians(base));
    }
}
