package planar.match.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
public record Kernel(StepName name, Supplier<String> text, boolean needsBareShape, Consumer<Search> install) {
    /** Returns those that suit a count in which each occurrence counts once. */
    public static List<Kernel> suiting(PatternPlan plan, SearchPlan search, Candidates candidates) {
        Kernel wedges = WedgeCounter.ifSuits(plan, search, candidates);
        if (wedges != null) {
            return List.of(wedges);
        }
        List<Kernel> all = new ArrayList<>(3);
        for (Kernel kernel : Arrays.asList(
                RingCounter.ifSuits(search),
                LeafCounter.ifSuits(search, candidates),
                CycleCounter.ifSuits(plan, search, candidates))) {
            if (kernel != null) {
                all.add(kernel);
            }
        }
        return all;
    }
}
