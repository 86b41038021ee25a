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
            FlowNetwork network = new FlowNetwork(steps, sides, FlowNetwork.Disjointness.NODES, arena);
            return new Routes(count, found.cut(), cheapest(network, Math.min(most, count), arena.job()));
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
        FlowNetwork network = new FlowNetwork(steps, sides, FlowNetwork.Disjointness.LINES, arena);
        int[] arcs;
        try (Arena scratch = arena.job().arena("the search for disjoint paths")) {
            arcs = new MaximumFlow(network, scratch).cut(arena);
        }
        int[] cut = rows(steps.lines(), network, arcs, arena);
        if (steps.weights() == null) {
            return new Routes(arcs.length, cut, shortest(network.routes(), most));
        }
        network.clear();
        return new Routes(arcs.length, cut, cheapest(network, Math.min(most, arcs.length), arena.job()));
    }

    private static int[] rows(Lines lines, FlowNetwork network, int[] arcs, Arena arena) {
        int[] members = arena.ints(arcs.length);
        for (int i = 0; i < arcs.length; i++) {
            members[i] = network.row(arcs[i]);
        }
        return lines.rowsOfLines(members, arena);
    }

    private static List<Route> cheapest(FlowNetwork network, int count, Job job) {
        CheapestFlow.send(network, count, job);
        List<Route> routes = network.routes();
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
