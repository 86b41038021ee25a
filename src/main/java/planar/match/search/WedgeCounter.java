package planar.match.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.match.core.Candidates;
import planar.match.core.PatternPlan;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/**
 * Counts the pattern K(2, t): the anchor, an opposite node, and t twins adjacent to both. One pass over the
 * <em>wedges</em>, the paths of two edges from the anchor, tells how many neighbours c each node has in common with it,
 * and that node then closes C(c, t) occurrences. With hubs numbered first, this is Chiba and Nishizeki's count of
 * 4-cycles, which is linear on a planar graph.
 */
final class WedgeCounter implements HalfwayCounter {
    private final int[] offsets;
    private final int[] targets;
    private final int twins;
    private final boolean anchorIsLowest;
    private final int countBits;
    /** A hub's work is split into parts. This count covers the whole hub at once, so only the first part runs it. */
    private final boolean isFirstPart;

    private final Arena arena;
    private int[] reached = {};

    private WedgeCounter(Search search, SearchPlan plan) {
        Arcs arcs = search.problem.candidates().arcs[plan.mainKind];
        offsets = arcs.offsets();
        targets = arcs.targets();
        twins = plan.levels.length - 2;
        anchorIsLowest = plan.anchorIsLowest;
        countBits = search.problem.call().tuning.countBits();
        arena = search.arena;
        isFirstPart = search.slice.part() == 0;
    }

    static @Nullable Kernel ifSuits(PatternPlan plan, SearchPlan searchPlan, Candidates candidates) {
        return !searchPlan.countsShorterRings() && hasShape(plan) && candidates.isBare()
                ? new Kernel(
                        StepName.WEDGES,
                        () -> "Paths of two edges are counted by their far ends.",
                        true,
                        search -> search.use(new WedgeCounter(search, searchPlan), StepName.WEDGES))
                : null;
    }

    private static boolean hasShape(PatternPlan plan) {
        Pattern pattern = plan.pattern();
        int[] between = pattern.neighbors(plan.anchor());
        return !plan.induced()
                && between.length >= 2
                && between.length == plan.size() - 2
                && Arrays.stream(between)
                        .allMatch(node -> pattern.degree(node) == 2 && PatternPlan.areTwins(pattern, node, between[0]))
                && Arrays.stream(plan.anchorOrbit())
                        .anyMatch(node -> node != plan.anchor() && !pattern.adjacent(node, plan.anchor()));
    }

    @Override
    public long count(int anchor, int[] common, Tally tally) {
        if (!isFirstPart) {
            return 0;
        }
        int first = offsets[anchor];
        int last = offsets[anchor + 1] - 1;
        int floor = anchorIsLowest ? anchor : Level.NO_FLOOR;
        int size = 0;
        long pairs = 0;
        for (int dart = last; dart >= first && targets[dart] > floor; dart--) {
            int start = offsets[targets[dart]];
            int end = offsets[targets[dart] + 1];
            if (reached.length < size + end - start) {
                reached = arena.grow(reached, (long) size + end - start + 64);
            }
            for (int next = end - 1; next >= start && targets[next] > anchor; next--) {
                reached[size++] = targets[next];
                pairs += common[targets[next]]++;
            }
        }
        for (int i = 0; i < size; i++) {
            if (twins > 2) {
                LeafCounter.addBinomial(common[reached[i]], twins, countBits, tally);
            }
            common[reached[i]] = 0;
        }
        tally.add(twins == 2 ? pairs : 0);
        return size + last - first + 1;
    }
}
