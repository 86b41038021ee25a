package planar.geometry.sweep;

import planar.geometry.Places;

/**
 * Two edges, ab and cd, that meet anywhere except at a common end node.
 *
 * @param at a node whose place lies on both, or {@link #INSIDE}
 */
public record Crossing(int a, int b, int c, int d, int at) {
    /** The value of {@code at} if the edges cross properly, at one point that is an end of neither. */
    static final int INSIDE = -1;

    public int[] ends() {
        return new int[] {a, b, c, d};
    }

    /** Returns the x and y of a point on both edges, rounded to the nearest doubles. */
    public double[] location(Places places) {
        if (at != INSIDE) {
            return places.location(places.x()[at], places.y()[at]);
        }
        CrossingPoint point = new CrossingPoint(places, a, b, c, d);
        return places.location(point.x(), point.y());
    }
}
