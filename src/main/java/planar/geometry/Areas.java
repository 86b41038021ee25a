package planar.geometry;

import planar.runtime.Job;

/** What a closed walk encloses. It is measured from the walk's first node, so a far origin costs no precision. */
final class Areas {
    /** The Earth's mean radius in metres. */
    static final double RADIUS = 6_371_008.8;

    private Areas() {}

    /** In square metres for geographic places, else in their units squared. */
    static double enclosed(int[] walk, Places places, Job job) {
        double[] x = places.x();
        double[] y = places.y();
        double base = y[walk[0]];
        double sum = 0;
        int from = walk[walk.length - 1];
        for (int i = 0; i < walk.length; from = walk[i++]) {
            job.check(i + 1L);
            int to = walk[i];
            double height = ((y[from] - base) + (y[to] - base)) / 2;
            sum += (x[to] - x[from]) * (places.geographic() ? heightOnSphere(base, height, y[to] - y[from]) : height);
        }
        return Math.abs(places.geographic() ? Math.toRadians(sum) * RADIUS * RADIUS : sum);
    }

    /** The mean sine of the latitude along an edge that is straight in degrees, less that of the base. */
    private static double heightOnSphere(double base, double middleAboveBase, double rise) {
        double half = Math.toRadians(rise) / 2;
        double middle = Math.sin(Math.toRadians(base + middleAboveBase));
        return (half == 0 ? middle : middle * (Math.sin(half) / half)) - Math.sin(Math.toRadians(base));
    }
}
