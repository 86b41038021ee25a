package planar.geometry.faces;

import planar.planarity.Face;

/**
 * A boundary walk of a map, with its face on its right: clockwise around an inner face, anticlockwise around a
 * component.
 *
 * @param area what the walk encloses, other components included; see {@link #hasArea}
 */
public record MapFace(Face walk, double area, boolean isOuter) {
    /** Returns false if the area is too large or too small for a double. */
    public boolean hasArea() {
        return !Double.isNaN(area);
    }
}
