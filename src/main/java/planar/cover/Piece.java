package planar.cover;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run of consecutive nodes that owns the occurrences whose anchor, the lowest image of the anchor's orbit, is among
 * them. Their other nodes lie in its halo.
 *
 * @param to exclusive
 * @param anchors if not null, the only nodes of the run that an anchor can land on, in ascending order
 */
public record Piece(int from, int to, int @Nullable [] anchors) {
    public int size() {
        return anchors == null ? to - from : anchors.length;
    }

    public static long totalSize(List<Piece> pieces) {
        long total = 0;
        for (Piece piece : pieces) {
            total += piece.size();
        }
        return total;
    }

    public int anchor(int index) {
        return anchors == null ? from + index : anchors[index];
    }

    /** Returns the part of this piece from the anchor at {@code index} on. */
    public Piece rest(int index) {
        return new Piece(
                anchor(index), to, anchors == null ? null : Arrays.copyOfRange(anchors, index, anchors.length));
    }
}
