package planar.connectivity.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Steps;
import planar.graph.ArcGraph;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A unit-capacity network together with its flow, in which each unit of flow is a route. It serves both routes that
 * share no line and routes that share no node.
 *
 * <p>Arcs come in opposite pairs, {@code arc} and {@code arc ^ 1}, and a pair carries at most one unit, in either
 * direction. A line is one pair, with a row for each direction in which it may be used. Sending a unit against the flow
 * cancels it, and refunds its cost.
 *
 * <p>If routes may not share nodes, node v is two vertices, an entry 2v and an exit 2v + 1, with a pair of cost zero
 * between them. Each edge then has a pair for each direction, from an exit to an entry. Routes start at exits and end
 * at entries.
 */
final class FlowNetwork {
    /** The row of an arc that can only cancel flow on its opposite. */
    private static final int CLOSED = Lines.NONE;
    /** The row of an arc that leads from a node's entry to its exit. */
    private static final int THROUGH = -2;

    private final Steps steps;
    private final Sides sides;
    private final Arena arena;
    private final Job job;
    /** The bit shift from a node's number to that of its vertices: 1 if nodes are split in two, else 0. */
    private final int split;

    private final int[] tails;
    private final int[] row;
    /** The flow on each arc: 1 along the flow, -1 against it, else 0. */
    private final byte[] flow;

    private final ArcGraph arcs;
    private int arcCount;

    /** What no two routes may have in common. */
    enum Disjointness {
        LINES,
        NODES
    }

    FlowNetwork(Steps steps, Sides sides, Disjointness disjoint, Arena arena) {
        boolean sharesNodes = disjoint == Disjointness.LINES;
        this.steps = steps;
        this.sides = sides;
        this.arena = arena;
        job = arena.job();
        split = sharesNodes ? 0 : 1;
        Lines lines = steps.lines();
        Graph graph = lines.graph();
        long pairs = sharesNodes
                ? (lines.merged() ? graph.edgeCount() : lines.rowCount())
                : graph.nodeCount() + 2L * graph.edgeCount();
        tails = arena.ints(2 * pairs);
        row = arena.ints(2 * pairs);

        // Routes that share no node have no use for a second line between two nodes.
        Steps usable = sharesNodes ? steps : new Steps(lines.merging(), steps.weights());
        Steps.LineVisitor addLine = this::addLine;
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (!sharesNodes && sides.isInner(node)) {
                addPair(entry(node), exit(node), THROUGH, CLOSED);
            }
            usable.visitLines(node, addLine, job);
        }
        flow = arena.bytes(arcCount);
        arcs = new ArcGraph(graph.nodeCount() << split, tails, arcCount, arena);
    }

    private void addLine(int a, int b, int there, int back) {
        if (split == 0) {
            addPair(a, b, there, back);
            return;
        }
        if (there != CLOSED) {
            addPair(exit(a), entry(b), there, CLOSED);
        }
        if (back != CLOSED) {
            addPair(exit(b), entry(a), back, CLOSED);
        }
    }

    private void addPair(int from, int to, int there, int back) {
        tails[arcCount] = from;
        row[arcCount++] = there;
        tails[arcCount] = to;
        row[arcCount++] = back;
    }

    private int entry(int node) {
        return node << split;
    }

    private int exit(int node) {
        return node << split | split;
    }

    int vertexCount() {
        return arcs.nodeCount();
    }

    int arcCount() {
        return arcCount;
    }

    int sourceCount() {
        return sides.sources.length;
    }

    /** Returns the vertex at which the routes from the source with this index start. */
    int source(int index) {
        return exit(sides.sources[index]);
    }

    /** Returns whether a vertex is a target's. Nothing leads to a target's exit, so it must be the entry. */
    boolean isTarget(int vertex) {
        return sides.isTarget(vertex >> split);
    }

    /** Returns the index of a vertex's first arc. Its arcs end before {@code start(vertex + 1)}. */
    int start(int vertex) {
        return arcs.start(vertex);
    }

    int arc(int place) {
        return arcs.arc(place);
    }

    int head(int arc) {
        return tails[ArcGraph.opposite(arc)];
    }

    int tail(int arc) {
        return tails[arc];
    }

    /** Returns the row of {@link Lines} that an arc follows, or a negative number if it follows none. */
    int row(int arc) {
        return row[arc];
    }

    boolean hasRoom(int arc) {
        return flow[arc] < 0 || (flow[arc] == 0 && row[arc] != CLOSED);
    }

    /** Returns the cost of one more unit along an arc with residual capacity. Cancelling flow has a negative cost. */
    double cost(int arc) {
        return flow[arc] < 0 ? -price(arc ^ 1) : price(arc);
    }

    private double price(int arc) {
        return row[arc] == THROUGH ? 0 : steps.cost(row[arc]);
    }

    void push(int arc) {
        flow[arc]++;
        flow[arc ^ 1]--;
    }

    void clear() {
        Arrays.fill(flow, (byte) 0);
    }

    /**
     * Decomposes the flow into routes by following each unit from its source, dropping any cycle on the way. The routes
     * are charged to the network's arena.
     */
    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        try (Arena scratch = job.arena("the routes")) {
            int[] cursor = scratch.ints(vertexCount());
            Arrays.setAll(cursor, arcs::start);
            // The arcs of the current route, and for each vertex on it how many of them lead there.
            int[] trail = scratch.ints(vertexCount());
            int[] depth = scratch.ints(vertexCount());
            for (int i = 0; i < sourceCount(); i++) {
                for (int place = start(source(i)); place < start(source(i) + 1); place++) {
                    if (flow[arc(place)] > 0) {
                        routes.add(route(trail, follow(arc(place), cursor, trail, depth)));
                    }
                }
            }
        }
        return routes;
    }

    private int follow(int firstArc, int[] cursor, int[] trail, int[] depth) {
        int length = 0;
        for (int arc = firstArc; ; ) {
            int vertex = head(arc);
            int known = depth[vertex];
            if (known > 0 && known <= length && head(trail[known - 1]) == vertex) {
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
                arc = arc(cursor[vertex]++);
            } while (flow[arc] <= 0);
        }
    }

    private Route route(int[] trail, int length) {
        arena.reserve(Route.OVERHEAD_BYTES);
        // Where nodes are split, every second arc leads from an entry to an exit and is not a step of the route.
        int[] rows = arena.ints((length + split) >> split);
        int[] nodes = arena.ints(rows.length + 1L);
        nodes[0] = tail(trail[0]) >> split;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = row[trail[i << split]];
            nodes[i + 1] = head(trail[i << split]) >> split;
        }
        return new Route(nodes, rows, steps.cost(rows));
    }
}
