package planar.geometry;

import planar.runtime.Arena;

/** A growable list of places, from which {@link Places} are built. */
public final class PlaceList {
    private final Arena scratch;
    private double[] x = {};
    private double[] y = {};
    private int count;

    public PlaceList(Arena scratch) {
        this.scratch = scratch;
    }

    /** Returns the number of the new place. */
    public int add(double east, double north) {
        scratch.job().tick();
        x = scratch.grow(x, count + 1L);
        y = scratch.grow(y, count + 1L);
        x[count] = east;
        y[count] = north;
        return count++;
    }

    public int add(Places places, int place) {
        return add(places.x()[place], places.y()[place]);
    }

    public PlaceList addAll(Places places) {
        for (int place = 0; place < places.count(); place++) {
            add(places, place);
        }
        return this;
    }

    public int count() {
        return count;
    }

    public Places build(boolean geographic, Arena result) {
        Places places = new Places(result.doubles(count), result.doubles(count), geographic);
        System.arraycopy(x, 0, places.x(), 0, count);
        System.arraycopy(y, 0, places.y(), 0, count);
        return places;
    }
}
