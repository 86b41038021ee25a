package planar.connectivity.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A flow in a {@link FlowNetwork} in which each unit is a route. A pair of arcs carries at most one unit, in either
 * direction. Sending a unit against the flow cancels it, and refunds its cost. Sources and targets must not be split.
 */
final class UnitFlow {
    final FlowNetwork network;
    final Sides sides;
    /** The residual capacity of each arc. */
    private final byte[] room;

    private final boolean[] isTarget;

    UnitFlow(FlowNetwork network, Sides sides, Arena arena) {
        this.network = network;
        this.sides = sides;
        room = arena.bytes(network.arcCount());
        isTarget = arena.booleans(network.vertexCount());
        for (int target : sides.targets) {
            isTarget[network.entry(target)] = true;
        }
        clear();
    }

    boolean isTarget(int vertex) {
        return isTarget[vertex];
    }

    boolean hasRoom(int arc) {
        return room[arc] > 0;
    }

    /** Returns 1 along the flow, -1 against it, and else 0. */
    private int flow(int arc) {
        return (network.isOpen(arc) ? 1 : 0) - room[arc];
    }

    /** Returns the cost of one more unit along an arc with residual capacity. Cancelling flow has a negative cost. */
    double cost(int arc) {
        return flow(arc) < 0 ? -price(arc ^ 1) : price(arc);
    }

    private double price(int arc) {
        return network.isThroughNode(arc) ? 0 : network.steps().cost(network.row(arc));
    }

    void push(int arc) {
        room[arc]--;
        room[arc ^ 1]++;
    }

    void clear() {
        for (int arc = 0; arc < room.length; arc++) {
            room[arc] = (byte) (network.isOpen(arc) ? 1 : 0);
        }
    }

    /** Decomposes the flow into routes by following each unit from its source, dropping any cycle on the way. */
    List<Route> routes(Arena arena) {
        List<Route> routes = new ArrayList<>();
        try (Arena scratch = arena.job().arena("the routes")) {
            int[] cursor = scratch.ints(network.vertexCount());
            Arrays.setAll(cursor, network::start);
            // The arcs of the current route, and for each vertex on it how many of them lead there.
            int[] trail = scratch.ints(cursor.length);
            int[] depth = scratch.ints(cursor.length);
            for (int source : sides.sources) {
                int vertex = network.exit(source);
                for (int place = network.start(vertex); place < network.start(vertex + 1); place++) {
                    if (flow(network.arc(place)) > 0) {
                        routes.add(route(trail, follow(network.arc(place), cursor, trail, depth, arena.job()), arena));
                    }
                }
            }
        }
        return routes;
    }

    private int follow(int firstArc, int[] cursor, int[] trail, int[] depth, Job job) {
        int length = 0;
        for (int arc = firstArc; ; ) {
            int vertex = network.head(arc);
            int known = depth[vertex];
            if (known > 0 && known <= length && network.head(trail[known - 1]) == vertex) {
                length = known;
            } else {
                trail[length++] = arc;
                depth[vertex] = length;
            }
            if (isTarget(vertex)) {
                return length;
            }
            do {
                job.tick();
                arc = network.arc(cursor[vertex]++);
            } while (flow(arc) <= 0);
        }
    }

    private Route route(int[] trail, int length, Arena arena) {
        arena.reserve(Route.OVERHEAD_BYTES);
        int steps = 0;
        for (int i = 0; i < length; i++) {
            steps += network.isThroughNode(trail[i]) ? 0 : 1;
        }
        int[] rows = arena.ints(steps);
        int[] nodes = arena.ints(steps + 1L);
        nodes[0] = network.node(network.tail(trail[0]));
        for (int i = 0, filled = 0; i < length; i++) {
            if (!network.isThroughNode(trail[i])) {
                rows[filled++] = network.row(trail[i]);
                nodes[filled] = network.node(network.head(trail[i]));
            }
        }
        return new Route(nodes, rows, network.steps().cost(rows));
    }
}
