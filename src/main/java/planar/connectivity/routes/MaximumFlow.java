package planar.connectivity.routes;

import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Makes a {@link UnitFlow} maximal by Dinic's algorithm. As in {@link DisjointPaths}, a phase augments to targets at any
 * depth. For k routes there are O(min(k, sqrt m)) phases of linear time. {@link Pseudoflow} cannot serve here, since it
 * leaves excess behind, and so gives a cut but no routes.
 */
final class MaximumFlow {
    private static final int UNREACHED = -1;

    private final UnitFlow flow;
    private final FlowNetwork network;
    private final Job job;
    /**
     * The breadth-first level of each vertex in the current phase; targets get none. After the last phase, the vertices
     * with a level are the sources' side of a minimum cut.
     */
    private final int[] level;

    private final int[] cursor;
    private final int[] queue;
    /** The arcs from a source to the current vertex. */
    private final int[] trail;

    private int reachedCount;
    private int value;

    MaximumFlow(UnitFlow flow, Arena arena) {
        this.flow = flow;
        network = flow.network;
        job = arena.job();
        level = arena.ints(network.vertexCount(), UNREACHED);
        cursor = arena.ints(network.vertexCount());
        queue = arena.ints(network.vertexCount());
        trail = arena.ints(network.vertexCount());
        while (assignLevels()) {
            for (int source : flow.sides.sources) {
                augmentFrom(network.exit(source));
            }
        }
    }

    /** Returns the arcs of the minimum cut that is nearest the sources, one for each unit of flow. */
    int[] cut(Arena arena) {
        int[] cut = arena.ints(value);
        int count = 0;
        for (int i = 0; i < reachedCount; i++) {
            for (int place = network.start(queue[i]); place < network.start(queue[i] + 1); place++) {
                job.tick();
                int arc = network.arc(place);
                if (level[network.head(arc)] == UNREACHED && network.isOpen(arc)) {
                    cut[count++] = arc;
                }
            }
        }
        return cut;
    }

    /** Starts a phase with a breadth-first search, and returns whether it reached a target. */
    private boolean assignLevels() {
        while (reachedCount > 0) {
            level[queue[--reachedCount]] = UNREACHED;
        }
        for (int source : flow.sides.sources) {
            reach(network.exit(source), 0);
        }
        boolean found = false;
        for (int next = 0; next < reachedCount; next++) {
            job.tick();
            int vertex = queue[next];
            for (int place = network.start(vertex), end = network.start(vertex + 1); place < end; place++) {
                int arc = network.arc(place);
                int head = network.head(arc);
                if (level[head] != UNREACHED || !flow.hasRoom(arc)) {
                    continue;
                }
                if (flow.isTarget(head)) {
                    found = true;
                } else {
                    reach(head, level[vertex] + 1);
                }
            }
        }
        return found;
    }

    private void reach(int vertex, int depth) {
        level[vertex] = depth;
        cursor[vertex] = network.start(vertex);
        queue[reachedCount++] = vertex;
    }

    private void augmentFrom(int source) {
        int depth = 0;
        while (depth >= 0) {
            int vertex = depth == 0 ? source : network.head(trail[depth - 1]);
            job.tick();
            if (cursor[vertex] == network.start(vertex + 1)) {
                depth--;
                continue;
            }
            int arc = network.arc(cursor[vertex]++);
            if (!flow.hasRoom(arc)) {
                continue;
            }
            trail[depth] = arc;
            if (flow.isTarget(network.head(arc))) {
                for (int i = 0; i <= depth; i++) {
                    flow.push(trail[i]);
                }
                value++;
                depth = 0;
            } else if (level[network.head(arc)] == depth + 1) {
                depth++;
            }
        }
    }
}
