package planar.match;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    public Query(
            Pattern pattern,
            Map<Integer, int[]> bind,
            boolean induced,
            boolean mappings,
            @Nullable Separation separation) {
        this(
                WrittenPattern.of(pattern),
                bind,
                Stream.of(induced ? Option.INDUCED : null, mappings ? Option.MAPPINGS : null)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet()),
                separation);
    }

    public static Query of(Pattern pattern) {
        return new Query(pattern, Map.of(), false, false, null);
    }

    public boolean induced() {
        return options.contains(Option.INDUCED);
    }

    /** At its greatest lengths. */
    public Pattern pattern() {
        return written.longest().reading(options).pattern();
    }
}
