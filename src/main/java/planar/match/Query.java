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
 * @param boundRows for some relationship variables, the rows that may serve them, in any order
 * @param through an occurrence must hold one of these; null if any will do
 * @param without these count as absent. They must be removed from the graph instead if its components matter, and
 *     so must rows if occurrences are induced
 */
public record Query(
        WrittenPattern written,
        Map<Integer, int[]> bind,
        Set<Option> options,
        @Nullable Separation separation,
        Map<String, int[]> boundRows,
        @Nullable EntitySet through,
        EntitySet without) {
    public Query(
            WrittenPattern written, Map<Integer, int[]> bind, Set<Option> options, @Nullable Separation separation) {
        this(written, bind, options, separation, Map.of(), null, EntitySet.EMPTY);
    }

    public static Query of(Pattern pattern, Option... options) {
        return new Query(WrittenPattern.of(pattern), Map.of(), Set.of(options), null);
    }

    public Query binding(Map<Integer, int[]> nodes) {
        return new Query(written, nodes, options, separation, boundRows, through, without);
    }

    public Query separating(@Nullable Separation wanted) {
        return new Query(written, bind, options, wanted, boundRows, through, without);
    }

    public boolean induced() {
        return options.contains(Option.INDUCED);
    }

    /** Returns the pattern at its greatest lengths. */
    public Pattern pattern() {
        return written.longest().compiled(options).pattern();
    }
}
