package planar.match.search;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import planar.match.core.Candidates;
import planar.match.core.PatternPlan;
import planar.match.core.StepName;

/**
 * A way in which a {@link Search} counts without placing every node. The class that does the counting says when it
 * suits, and how it is put into a search.
 *
 * @param text what {@code explain} says of it
 * @param needsBareShape whether it would ignore a test of nodes
 */
public record Kernel(StepName name, String text, boolean needsBareShape, Consumer<Search> install) {
    /** Returns those that suit a count in which each occurrence counts once. */
    public static List<Kernel> suiting(PatternPlan plan, SearchPlan search, Candidates candidates) {
        Kernel wedges = WedgeCounter.ifSuits(plan, search, candidates);
        return wedges != null
                ? List.of(wedges)
                : Stream.of(
                                RingCounter.ifSuits(search),
                                LeafCounter.ifSuits(search, candidates),
                                CycleCounter.ifSuits(plan, search, candidates))
                        .filter(Objects::nonNull)
                        .toList();
    }
}
