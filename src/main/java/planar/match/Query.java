package planar.match;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.WrittenPattern;

/**
 * Which occurrences are wanted.
 *
 * @param bind for some of the written nodes, the graph nodes where they may land, in any order
 */
public record Query(
        WrittenPattern written,
        Map<Integer, int[]> bind,
        Set<Option> options,
        @Nullable Separation separation) {
    public static Query of(Pattern pattern, Option... options) {
        return new Query(WrittenPattern.of(pattern), Map.of(), Set.of(options), null);
    }

    public Query binding(Map<Integer, int[]> nodes) {
        return new Query(written, nodes, options, separation);
    }

    public Query separating(@Nullable Separation wanted) {
        return new Query(written, bind, options, wanted);
    }

    public boolean induced() {
        return options.contains(Option.INDUCED);
    }

    /** Returns the pattern at its greatest lengths. */
    public Pattern pattern() {
        return written.longest().compiled(options).pattern();
    }
}
