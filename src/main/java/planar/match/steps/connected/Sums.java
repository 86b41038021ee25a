package planar.match.steps.connected;

import java.util.Arrays;
import java.util.Objects;
import planar.graph.Arcs;
import planar.graph.NodeSet;
import planar.match.core.Candidates;
import planar.match.core.Counting;
import planar.match.core.PatternPlan;
import planar.match.core.Solvers;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.steps.Step;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/**
 * Counts a tree by passing sums from its leaves to its anchor, without placing any node. That is exact because no two of
 * its nodes have a place in common, so every walk is an occurrence.
 */
public final class Sums extends Step<Tally> {
    private final Candidates candidates;
    private final int[] order;
    private final Step<Tally> rival;

    public Sums(Pieces.Setup setup, Step<Tally> rival) {
        super(setup.call(), StepName.SUMS);
        candidates = setup.candidates();
        order = setup.prepared().plan.order();
        this.rival = rival;
    }

    public static boolean suits(Pieces.Setup setup, Counting counting) {
        PatternPlan plan = setup.prepared().plan;
        Pattern pattern = plan.pattern();
        return counting.isPlain()
                && setup.separator() == null
                && setup.solvers() == Solvers.BOTH
                && !plan.induced()
                && plan.diameter() > 2
                && pattern.wide().isEmpty()
                && Arrays.stream(plan.order()).map(pattern::degree).sum() == 2 * (plan.size() - 1)
                && setup.candidates().areDisjoint(plan.order());
    }

    @Override
    protected Tally execute() {
        try (Arena arena = call.job.arena("the sums of a tree")) {
            long[] ways = arena.longs(candidates.nodeCount());
            Arrays.fill(ways, 1);
            boolean[] summed = new boolean[order.length];
            for (int level = order.length - 1; level > 0; level--) {
                summed[order[level]] = true;
                for (int parent : candidates.pattern.neighbors(order[level])) {
                    if (!summed[parent]) {
                        multiply(parent, order[level], ways);
                    }
                }
            }
            Tally tally = new Tally(call.job);
            Arrays.stream(places(order[0]).members()).forEach(node -> tally.add(ways[node]));
            return tally;
        } catch (ArithmeticException overflow) {
            return rival.run();
        }
    }

    private NodeSet places(int node) {
        return Objects.requireNonNull(candidates.places[node]);
    }

    private void multiply(int parent, int child, long[] ways) {
        Arcs arcs = candidates.arcs(parent, child);
        NodeSet below = places(child);
        for (int node : places(parent).members()) {
            call.job.tick(arcs.degree(node));
            long sum = 0;
            for (int dart = arcs.start(node); dart < arcs.end(node); dart++) {
                sum = Math.addExact(sum, below.test(arcs.target(dart)) ? ways[arcs.target(dart)] : 0);
            }
            ways[node] = Math.multiplyExact(ways[node], sum);
        }
    }

    @Override
    public Outline outline() {
        return outline("The tree is counted by sums from its leaves. The next step runs only if one overflows.", rival);
    }
}
