package planar.match.steps.connected;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/**
 * The part of the graph in which a connected pattern is listed, on the target's node numbers.
 *
 * @param allowed the only nodes that may be used, or null for all
 * @param near knows where the anchor can be, so that the time need not grow with the graph
 * @param round of a sampled cover, whose clusters the occurrences must keep to
 */
public record Region(
        @Nullable IntPredicate allowed,
        @Nullable Anchors near,
        @Nullable Round round) {
    static final Region ALL = among(null);

    /** Finds the anchors of a region. */
    public interface Anchors {
        /** Returns them in ascending order, for a pattern of some radius. It may return null instead of over {@code most}. */
        int @Nullable [] find(int radius, int most);
    }

    /** The arena is charged for the round's covers. */
    public record Round(long seed, int patternSize, Arena arena) {}

    public static Region among(@Nullable IntPredicate allowed) {
        return new Region(allowed, null, null);
    }

    int @Nullable [] anchors(int radius, int most) {
        return near == null ? null : near.find(radius, most);
    }
}
