package planar.match;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.pattern.Pattern;

/**
 * Which occurrences are wanted.
 *
 * @param bind for some pattern nodes, the graph nodes where they may land, in any order
 * @param mappings whether mappings that differ by a symmetry of the pattern each count
 */
public record Query(
        Pattern pattern,
        Map<Integer, int[]> bind,
        boolean induced,
        boolean mappings,
        @Nullable Separation separation) {
    public static Query of(Pattern pattern) {
        return new Query(pattern, Map.of(), false, false, null);
    }
}
