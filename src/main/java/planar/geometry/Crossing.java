package planar.geometry;

/**
 * Two edges, ab and cd, that meet anywhere but at a node that both end at.
 *
 * @param at a node whose place lies on both, or {@link #INSIDE}
 */
public record Crossing(int a, int b, int c, int d, int at) {
    /** They cross in one point, which is an end of neither. */
    static final int INSIDE = -1;

    public int[] ends() {
        return new int[] {a, b, c, d};
    }

    /** The x and y of a point on both, to the nearest doubles. */
    public double[] location(Places places) {
        double x;
        double y;
        if (at == INSIDE) {
            CrossingPoint point = new CrossingPoint(places, a, b, c, d);
            x = point.rounded(places.x());
            y = point.rounded(places.y());
        } else {
            x = places.x()[at];
            y = places.y()[at];
        }
        return new double[] {places.geographic() ? Longitudes.wrap(x) : x, y};
    }
}
