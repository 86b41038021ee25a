package planar.connectivity.network;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * In which directions a path may follow each row of {@link Lines}.
 *
 * @param oneWay the rows that may be followed in one direction only, or null if directions are ignored
 * @param reversed whether that direction is against the arrow
 */
public record Directions(@Nullable IntPredicate oneWay, boolean reversed) {
    public static final Directions BOTH = new Directions(null, false);
    public static final Directions ARROWS = new Directions(row -> true, false);

    public boolean directed() {
        return oneWay != null;
    }

    /** Returns whether a path may go from the row's start to its end. */
    public boolean along(int row) {
        return oneWay == null || !reversed || !oneWay.test(row);
    }

    /** Returns whether a path may go from the row's end to its start. */
    public boolean against(int row) {
        return oneWay == null || reversed || !oneWay.test(row);
    }

    public Directions opposite() {
        return new Directions(oneWay, !reversed);
    }
}
