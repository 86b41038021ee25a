package planar.geometry;

import planar.runtime.Arena;

/**
 * The coordinates of each node, its <em>place</em>: finite numbers, with x to the east and y to the north.
 *
 * @param geographic whether they are degrees of longitude and latitude
 */
public record Places(double[] x, double[] y, boolean geographic) {
    /** The Earth's mean radius in metres. */
    public static final double EARTH_RADIUS = 6_371_008.8;

    /** Returns places that are not geographic, all at the origin, for the caller to fill. */
    public static Places flat(int count, Arena arena) {
        return new Places(arena.doubles(count), arena.doubles(count), false);
    }

    public int count() {
        return x.length;
    }

    /** Compares two nodes from west to east, and then from south to north. Returns 0 if they coincide. */
    public int compare(int a, int b) {
        if (x[a] != x[b]) {
            return x[a] < x[b] ? -1 : 1;
        }
        return y[a] == y[b] ? 0 : y[a] < y[b] ? -1 : 1;
    }

    /** Returns a point as it is reported to the user, with its longitude wrapped into the usual range. */
    public double[] location(double east, double north) {
        return new double[] {geographic ? Longitudes.wrap(east) : east, north};
    }

    /** Returns, exactly, 1 if {@code c} is left of the line from {@code a} to {@code b}, -1 if right, 0 if on it. */
    public int turn(int a, int b, int c) {
        return Orientation.of(x[a], y[a], x[b], y[b], x[c], y[c]);
    }
}
