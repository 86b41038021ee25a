package planar.geometry.sweep;

import planar.geometry.Places;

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
        if (at != INSIDE) {
            return places.location(places.x()[at], places.y()[at]);
        }
        CrossingPoint point = new CrossingPoint(places, a, b, c, d);
        return places.location(point.x(), point.y());
    }
}
