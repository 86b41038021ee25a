package planar.motif;

import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A graph renumbered in a degeneracy order, so that every node has few higher neighbours: at most 5 if the graph is
 * planar, however large its hubs. So a pass may read all edges of each node's lower neighbours in linear time.
 *
 * @param offsets as in {@link Graph}
 * @param targets as in {@link Graph}, and so ascending for each node
 * @param firstHigher each node's first dart to a higher node, or the end of its darts
 * @param node the original number of each node
 */
record Ranked(int[] offsets, int[] targets, int[] firstHigher, int[] node) {
    static Ranked of(Graph graph, Arena arena) {
        Job job = arena.job();
        job.progress().begin("ordering the nodes", 0);
        int size = graph.nodeCount();
        Ranked ranked = new Ranked(
                arena.ints(size + 1L), arena.ints(2L * graph.edgeCount()), arena.ints(size), arena.ints(size));
        try (Arena scratch = job.arena("the order of the nodes")) {
            int[] cursor = scratch.ints(size);
            int[] rank = scratch.ints(size);
            // Peeling uses both arrays as scratch space.
            peel(graph, ranked.node, cursor, rank, job);
            for (int v = 0; v < size; v++) {
                rank[ranked.node[v]] = v;
                cursor[v] = ranked.offsets[v];
                ranked.offsets[v + 1] = ranked.offsets[v] + graph.degree(ranked.node[v]);
            }
            for (int v = 0; v < size; v++) {
                job.tick();
                ranked.firstHigher[v] = cursor[v];
                for (int dart = graph.start(ranked.node[v]), end = graph.end(ranked.node[v]); dart < end; dart++) {
                    ranked.targets[cursor[rank[graph.target(dart)]]++] = v;
                }
            }
        }
        return ranked;
    }

    /**
     * Computes the degeneracy order by removing nodes of degree at most a rising limit. A node waits for no more rounds
     * than its degree. Scanning in the graph's own order, not by buckets, keeps neighbours close in memory.
     */
    private static void peel(Graph graph, int[] order, int[] degree, int[] waiting, Job job) {
        int waitingCount = order.length;
        for (int node = 0; node < waitingCount; node++) {
            degree[node] = graph.degree(node);
            waiting[node] = node;
        }
        int taken = 0;
        int done = 0;
        for (int limit = 0; taken < order.length; limit++) {
            int kept = 0;
            for (int i = 0; i < waitingCount; i++) {
                job.tick();
                int node = waiting[i];
                if (degree[node] > limit) {
                    waiting[kept++] = node;
                } else if (degree[node] >= 0) {
                    // A negative degree marks a node that has been removed.
                    degree[node] = -1;
                    order[taken++] = node;
                }
                for (; done < taken; done++) {
                    job.tick();
                    for (int dart = graph.start(order[done]), end = graph.end(order[done]); dart < end; dart++) {
                        int next = graph.target(dart);
                        if (degree[next] >= 0 && --degree[next] <= limit) {
                            degree[next] = -1;
                            order[taken++] = next;
                        }
                    }
                }
            }
            waitingCount = kept;
        }
    }

    int size() {
        return node.length;
    }
}
