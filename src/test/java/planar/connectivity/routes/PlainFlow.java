package planar.connectivity.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import planar.connectivity.LineFailures;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;

/**
 * The textbook minimum-cost flow, by Bellman and Ford's search for each unit. Every node and every line is an arc of
 * its own, with a capacity, and each row is a way into and out of its line.
 */
final class PlainFlow {
    private static final int PLENTY = 1 << 20;
    private static final int SOURCE = 0;
    private static final int SINK = 1;

    private final List<Arc> arcs = new ArrayList<>();
    private final List<Double> costs = new ArrayList<>(List.of(0.0));

    private static final class Arc {
        int tail;
        int head;
        int room;
        double cost;
    }

    PlainFlow(Multigraph graph, LineFailures failures, RouteQuery query) {
        int firstLine = entry(graph.size());
        IntStream.range(0, graph.size())
                .forEach(node -> add(entry(node), entry(node) + 1, query.sharesNodes() ? PLENTY : 1, 0));
        IntStream.of(query.sources()).forEach(node -> add(SOURCE, entry(node) + 1, PLENTY, 0));
        IntStream.of(query.targets()).forEach(node -> add(entry(node), SINK, PLENTY, 0));
        failures.lines().forEach(line -> add(firstLine + 2 * line, firstLine + 2 * line + 1, 1, 0));
        for (int i = 0; i < graph.rows().size(); i++) {
            Row row = graph.rows().get(i);
            int line = firstLine + 2 * failures.lineOf(i);
            int[] ends = {row.start(), row.end()};
            // Coming out where it went in gains a unit nothing, so only the way in needs the price.
            for (int way = 0; way < 2 && ends[0] != ends[1]; way++) {
                if (!graph.leads(i, ends[way], ends[1 - way])) {
                    continue;
                }
                add(entry(ends[way]) + 1, line, 1, query.weights() == null ? 1 : query.weights()[i]);
                add(line + 1, entry(ends[1 - way]), 1, 0);
            }
        }
        boolean sent = true;
        while (sent) {
            sent = sendOne(firstLine + 2 * graph.rows().size());
        }
    }

    /** The least cost of no route, of one, and so on as far as there are any. */
    List<Double> costs() {
        return costs;
    }

    private static int entry(int node) {
        return 2 + 2 * node;
    }

    private void add(int tail, int head, int room, double cost) {
        for (int way = 0; way < 2; way++) {
            Arc arc = new Arc();
            arc.tail = way == 0 ? tail : head;
            arc.head = way == 0 ? head : tail;
            arc.room = way == 0 ? room : 0;
            arc.cost = way == 0 ? cost : -cost;
            arcs.add(arc);
        }
    }

    private boolean sendOne(int size) {
        double[] distance = new double[size];
        int[] arcInto = new int[size];
        Arrays.fill(distance, SINK, size, Double.POSITIVE_INFINITY);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < arcs.size(); i++) {
                Arc arc = arcs.get(i);
                if (arc.room > 0 && distance[arc.tail] + arc.cost < distance[arc.head] - 1e-12) {
                    distance[arc.head] = distance[arc.tail] + arc.cost;
                    arcInto[arc.head] = i;
                    changed = true;
                }
            }
        }
        if (Double.isInfinite(distance[SINK])) {
            return false;
        }
        for (int vertex = SINK; vertex != SOURCE; vertex = arcs.get(arcInto[vertex]).tail) {
            arcs.get(arcInto[vertex]).room--;
            arcs.get(arcInto[vertex] ^ 1).room++;
        }
        return costs.add(costs.get(costs.size() - 1) + distance[SINK]);
    }
}
