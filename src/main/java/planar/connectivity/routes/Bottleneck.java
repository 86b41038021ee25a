package planar.connectivity.routes;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Steps;
import planar.graph.ArcGraph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The cheapest failure that leaves no path from sources to targets, which is a minimum cut. Of equally cheap ones it is
 * the nearest to the targets, and each of its members is needed, even one that costs nothing.
 *
 * @param capacity the exact total of its prices, rounded once
 */
public record Bottleneck(double capacity, MixedCut failure) {
    /**
     * What each node and each row costs: a finite number of at least 0. Only what can fail is asked for. A line costs
     * as much as its dearest row.
     */
    public record Prices(IntFunction<Number> ofNode, IntFunction<Number> ofRow) {}

    /** Returns the bottleneck, or null if no failure blocks all paths. Sources and targets cannot fail. */
    public static @Nullable Bottleneck between(
            Lines lines, int[] sources, int[] targets, Fallible fallible, Prices prices, Job job) {
        job.progress().begin("finding the maximum flow", 0);
        try (Arena arena = job.arena("the search for the bottleneck")) {
            Sides sides = new Sides(lines.graph().nodeCount(), sources, targets, arena);
            FlowNetwork network = new FlowNetwork(
                    new Steps(lines, null),
                    node -> sides.isInner(node) && fallible.nodes().test(node),
                    arena);
            IntPredicate canFail = network.fallibleArcs(fallible, arena);
            Loads capacities = Loads.alignedAtTop(
                    network.arcCount() / 2,
                    pair -> canFail.test(2 * pair) ? price(network, pair, prices) : null,
                    arena);

            Preflow flow = new Preflow(network, sides, arena);
            Pseudoflow solver = new Pseudoflow(flow, arena);
            for (int place = Math.max(1, capacities.width()) - 1; place >= 0; place--) {
                int digit = place;
                IntToLongFunction digitOfArc =
                        arc -> canFail.test(arc) ? capacities.digit(ArcGraph.edge(arc), digit) : Preflow.ENDLESS;
                if (!flow.appendDigit(capacities.digitBits(), digitOfArc)) {
                    return null;
                }
                solver.maximize();
            }

            // Searching from the sources leaves out arcs that cost nothing and that no path would have used.
            IntPredicate isSource = vertex -> sides.isSource(network.node(vertex));
            IntPredicate beforeCut = arc -> network.isOpen(arc) && !solver.reachesTarget(network.head(arc));
            int[] cut = new ReachedRegion(network, isSource, beforeCut, arena).boundary(arena);
            Load total = new Load(capacities);
            for (int arc : cut) {
                total.plus(capacities, ArcGraph.edge(arc));
            }
            return new Bottleneck(total.value(), MixedCut.of(network, cut, arena));
        }
    }

    private static Number price(FlowNetwork network, int pair, Prices prices) {
        int arc = network.openArc(pair);
        if (network.isThroughNode(arc)) {
            return prices.ofNode.apply(network.node(network.tail(arc)));
        }
        Lines lines = network.steps().lines();
        if (lines.standsAlone(network.row(arc))) {
            return prices.ofRow.apply(network.row(arc));
        }
        Number[] dearest = {0};
        lines.forEachRowOfLine(network.row(arc), row -> {
            Number price = prices.ofRow.apply(row);
            dearest[0] = isLess(dearest[0], price) ? price : dearest[0];
        });
        return dearest[0];
    }

    /** Compares exactly, also where large integers round to the same double. */
    private static boolean isLess(Number a, Number b) {
        return a.doubleValue() == b.doubleValue() ? a.longValue() < b.longValue() : a.doubleValue() < b.doubleValue();
    }
}
