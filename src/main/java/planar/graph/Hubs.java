package planar.graph;

import java.util.Arrays;

/** The degrees at which each stage treats a node as a hub. None of these thresholds changes an answer. */
public final class Hubs {
    /**
     * From this degree on, an anchor's search is split into parts, so that one hub cannot keep one thread busy alone.
     */
    public static final int SPLIT_DEGREE = 32;

    /** Above this degree, looking single edges up is cheaper than going through all of a node's neighbours. */
    public static final int LOOKUP_DEGREE = 48;

    /** A <em>giant</em> has at least this degree, and brings much of the graph within two steps of itself. */
    public static final int GIANT_DEGREE = 256;

    /** Below this degree, ordering a node before the others saves no time. */
    public static final int LEAST_LEADING_DEGREE = 16;

    private Hubs() {}

    /** Returns the degree, at least twice the mean, from which a node is numbered first in its cluster. */
    public static int leadingDegree(Graph graph) {
        return (int) Math.max(LEAST_LEADING_DEGREE, timesMeanDegree(2, graph));
    }

    public static boolean anyLeads(Graph graph) {
        return graph.maxDegree() >= leadingDegree(graph);
    }

    /** Returns the degree from which a node is left out of a sweep's fronts, which its neighbours would swell. */
    public static long sweepDegree(Graph graph) {
        return 1 + timesMeanDegree(4, graph);
    }

    private static long timesMeanDegree(int factor, Graph graph) {
        return 2L * factor * graph.edgeCount() / Math.max(1, graph.nodeCount());
    }

    /**
     * Returns the fewest nodes of highest degree, and at most {@code most}, such that each has {@code giantDegree} and
     * every other node's degree is a small share of theirs: a sixteenth, for {@link #GIANT_DEGREE}. Returns none if
     * there is no such gap. It takes a pass over the nodes.
     */
    public static int[] dominant(Graph graph, int giantDegree, int most) {
        int[] highest = highest(graph, most + 1);
        for (int count = 1; count < highest.length && graph.degree(highest[count - 1]) >= giantDegree; count++) {
            if (graph.degree(highest[count - 1])
                    >= (long) graph.degree(highest[count]) * giantDegree / LEAST_LEADING_DEGREE) {
                return Arrays.copyOf(highest, count);
            }
        }
        return new int[0];
    }

    /** Returns the {@code count} nodes of highest degree, by descending degree and then by number. */
    public static int[] highest(Graph graph, int count) {
        int[] best = new int[Math.min(count, graph.nodeCount())];
        for (int node = 0; node < graph.nodeCount(); node++) {
            int place = Math.min(node, best.length);
            for (; place > 0 && graph.degree(best[place - 1]) < graph.degree(node); place--) {
                if (place < best.length) {
                    best[place] = best[place - 1];
                }
            }
            if (place < best.length) {
                best[place] = node;
            }
        }
        return best;
    }
}
