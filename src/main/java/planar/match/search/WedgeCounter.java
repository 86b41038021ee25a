package planar.match.search;

import java.util.Arrays;
import planar.graph.Graph;
import planar.match.core.PatternPlan;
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
    private final LeafCounter binomials;
    private final Arena arena;
    private int[] reached = {};

    WedgeCounter(Graph graph, SearchPlan plan, LeafCounter binomials, Arena arena) {
        offsets = graph.offsets();
        targets = graph.targets();
        twins = plan.levels.length - 2;
        anchorIsLowest = plan.anchorIsLowest;
        this.binomials = binomials;
        this.arena = arena;
    }

    static boolean suits(PatternPlan plan) {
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
                binomials.addBinomial(common[reached[i]], twins, tally);
            }
            common[reached[i]] = 0;
        }
        tally.add(twins == 2 ? pairs : 0);
        return size + last - first + 1;
    }
}
