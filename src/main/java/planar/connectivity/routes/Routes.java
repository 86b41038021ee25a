package planar.connectivity.routes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Steps;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Routes between two sets of nodes that share no inner node, or no line, and a cut that proves that there are no more.
 * A maximum flow gives their number and the cut, even if fewer routes are wanted. With weights, a minimum-cost flow
 * then finds the cheapest routes.
 *
 * @param connectivity the most routes that there can be
 * @param cut {@code connectivity} inner nodes in ascending order, or the rows of that many lines, that block all
 *     routes; null if routes may not share nodes and an edge leads straight from a source to a target
 * @param routes the routes, the cheapest first if there are weights
 */
public record Routes(int connectivity, int @Nullable [] cut, List<Route> routes) {
    private static final Comparator<Route> CHEAPEST_FIRST = Comparator.comparingDouble(Route::cost);

    public static Routes between(Lines lines, RouteQuery query, Job job) {
        job.progress().begin("finding disjoint paths", 0);
        try (Arena arena = job.arena("the search for disjoint paths")) {
            Sides sides = new Sides(lines.graph().nodeCount(), query.sources(), query.targets(), arena);
            Steps steps = new Steps(lines, query.weights());
            return query.sharesNodes()
                    ? sharingNoLine(steps, sides, query.most(), arena)
                    : sharingNoNode(steps, sides, query.most(), arena);
        }
    }

    /** Returns the total cost of the routes. */
    public double cost() {
        return routes.stream().mapToDouble(Route::cost).sum();
    }

    private static Routes sharingNoNode(Steps steps, Sides sides, int most, Arena arena) {
        Lines lines = steps.lines();
        DisjointPaths.PathsAndCut found = DisjointPaths.between(
                lines.graph(), lines.directions().directed() ? lines.arrows(arena) : null, sides, arena);
        int count = found.paths().size();
        if (steps.weights() != null && Math.min(most, count) > 0) {
            // Routes that share no node have no use for a second line between two nodes.
            FlowNetwork network = new FlowNetwork(new Steps(lines.merging(), steps.weights()), sides::isInner, arena);
            return new Routes(
                    count, found.cut(), cheapest(new UnitFlow(network, sides, arena), Math.min(most, count), arena));
        }
        List<Route> routes = new ArrayList<>();
        for (int[] path : found.paths()) {
            int[] rows = arena.ints(path.length - 1L);
            for (int i = 0; i < rows.length; i++) {
                arena.job().tick();
                rows[i] = steps.best(path[i], path[i + 1], row -> true);
            }
            routes.add(new Route(path, rows, steps.cost(rows)));
        }
        return new Routes(count, found.cut(), shortest(routes, most));
    }

    private static Routes sharingNoLine(Steps steps, Sides sides, int most, Arena arena) {
        UnitFlow flow = new UnitFlow(new FlowNetwork(steps, node -> false, arena), sides, arena);
        int[] arcs;
        try (Arena scratch = arena.job().arena("the search for disjoint paths")) {
            arcs = new MaximumFlow(flow, scratch).cut(arena);
        }
        int[] cut = MixedCut.of(flow.network, arcs, arena).rows();
        if (steps.weights() == null) {
            return new Routes(arcs.length, cut, shortest(flow.routes(arena), most));
        }
        flow.clear();
        return new Routes(arcs.length, cut, cheapest(flow, Math.min(most, arcs.length), arena));
    }

    private static List<Route> cheapest(UnitFlow flow, int count, Arena arena) {
        CheapestFlow.send(flow, count, arena.job());
        List<Route> routes = flow.routes(arena);
        routes.sort(CHEAPEST_FIRST);
        return routes;
    }

    /** Keeps at most {@code most} routes, dropping the longest. */
    private static List<Route> shortest(List<Route> routes, int most) {
        if (routes.size() <= most) {
            return routes;
        }
        routes.sort(CHEAPEST_FIRST);
        return routes.subList(0, most);
    }
}
