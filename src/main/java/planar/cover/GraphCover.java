package planar.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.Scratch;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A graph renumbered cluster by cluster and divided into pieces.
 *
 * <p>Clusters with the largest hubs come first. Within a cluster the hubs lead, by falling degree, so that a search
 * which keeps its anchor lowest leaves them behind early; the rest follow breadth-first, so that neighbours are close
 * in memory. Small clusters share a piece, and hubs whose halo is a small part of their cluster get their own.
 */
public final class GraphCover {
    private static final int[] NONE = {};

    private final Graph graph;
    private final int[] original;
    private final int[] clusterStarts;
    private final List<Piece> pieces;
    /** Each node's cluster, in a confined cover. */
    private final int[] clusters;

    private GraphCover(Graph graph, int[] original, int[] clusterStarts, List<Piece> pieces, int[] clusters) {
        this.graph = graph;
        this.original = original;
        this.clusterStarts = clusterStarts;
        this.pieces = pieces;
        this.clusters = clusters;
    }

    /**
     * The sizes of an exact cover.
     *
     * @param meanShift the mean shift of the clustering; larger shifts give larger clusters
     * @param radius how far an occurrence may reach from its anchor
     * @param pieceSize clusters are batched into one piece until it has this many nodes
     * @param giantDegree nodes of this degree come before all others
     */
    public record Sizes(double meanShift, int radius, int pieceSize, int giantDegree) {}

    /** Builds the cover in which every occurrence within the radius of its anchor belongs to exactly one piece. */
    public static GraphCover exact(Graph graph, Sizes sizes, long seed, Scratch scratch, Arena result) {
        GraphCover clustered = clustered(graph, sizes.meanShift(), sizes.giantDegree(), seed, result);
        return clustered.divided(
                sizes.pieceSize(),
                cluster -> clustered.hubPieceEnd(cluster, sizes.radius(), scratch, result.job()),
                NONE);
    }

    /** Builds one round of the paper's cover (2.1), which keeps only the occurrences that lie within one cluster. */
    public static GraphCover sampled(Graph graph, int patternSize, int pieceSize, long seed, Arena result) {
        GraphCover clustered = clustered(graph, 2.0 * patternSize, Integer.MAX_VALUE, seed, result);
        int[] clusters = result.ints(graph.nodeCount());
        for (int cluster = 0; cluster < clustered.clusterCount(); cluster++) {
            Arrays.fill(clusters, clustered.clusterStarts[cluster], clustered.clusterStarts[cluster + 1], cluster);
        }
        return clustered.divided(pieceSize, cluster -> -1, clusters);
    }

    private static GraphCover clustered(Graph graph, double meanShift, int giantDegree, long seed, Arena result) {
        Job job = result.job();
        job.progress().begin("clustering", 0);
        try (Arena arena = job.arena("the clustering")) {
            int[] centers = Clustering.centers(graph, meanShift, seed, arena);
            int[] number = arena.ints(graph.nodeCount());
            long[] ranked = rankClusters(graph, centers, number, arena);
            int[] starts = result.ints(ranked.length + 1L);
            for (int cluster = 0; cluster < ranked.length; cluster++) {
                starts[cluster + 1] = starts[cluster] + number[(int) ranked[cluster]];
            }
            int[] original = result.ints(graph.nodeCount());
            job.forRanges(ranked.length, 1 + ranked.length / 256, (from, to) -> {
                for (int cluster = from; cluster < to; cluster++) {
                    listCluster(graph, centers, (int) ranked[cluster], original, starts[cluster], arena);
                }
            });
            if (graph.maxDegree() >= giantDegree) {
                leadWithGiants(graph, giantDegree, original, starts, arena);
            }
            Arrays.fill(number, 0);
            return new GraphCover(graph.among(original, number, result), original, starts, List.of(), NONE);
        }
    }

    /** Returns the centres in their new order, in the low 32 bits. Writes each one's cluster size to sizes. */
    private static long[] rankClusters(Graph graph, int[] centers, int[] sizes, Arena arena) {
        int[] largestHub = arena.ints(centers.length);
        int hubDegree = Hubs.leadingDegree(graph);
        int count = 0;
        for (int node = 0; node < centers.length; node++) {
            arena.job().tick();
            count += sizes[centers[node]]++ == 0 ? 1 : 0;
            if (graph.degree(node) >= hubDegree) {
                largestHub[centers[node]] = Math.max(largestHub[centers[node]], graph.degree(node));
            }
        }
        long[] ranked = arena.longs(count);
        for (int node = 0; node < centers.length; node++) {
            if (centers[node] == node) {
                ranked[--count] = (long) -largestHub[node] << 32 | node;
            }
        }
        Arrays.sort(ranked);
        return ranked;
    }

    /** Writes a cluster's nodes to {@code order} from {@code start} on, and erases them from {@code centers}. */
    private static void listCluster(Graph graph, int[] centers, int center, int[] order, int start, Arena arena) {
        int hubDegree = Hubs.leadingDegree(graph);
        int hubCount = 0;
        int end = start;
        order[end++] = center;
        centers[center] = -1;
        for (int head = start; head < end; head++) {
            arena.job().tick();
            int node = order[head];
            hubCount += graph.degree(node) >= hubDegree ? 1 : 0;
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (centers[graph.target(dart)] == center) {
                    centers[graph.target(dart)] = -1;
                    order[end++] = graph.target(dart);
                }
            }
        }
        if (hubCount > 0) {
            leadWithHubs(graph, hubDegree, hubCount, order, start, end, arena);
        }
    }

    /** Moves the nodes of at least the given degree to the front of a range, by descending degree. */
    private static void leadWithHubs(Graph graph, int degree, int count, int[] order, int start, int end, Arena arena) {
        long[] hubs = arena.longs(count);
        for (int i = end - 1, moved = 0; i >= start; i--) {
            if (graph.degree(order[i]) >= degree) {
                hubs[moved++] = (long) -graph.degree(order[i]) << 32 | order[i];
            } else {
                order[i + moved] = order[i];
            }
        }
        Arrays.sort(hubs);
        for (int i = 0; i < count; i++) {
            order[start + i] = (int) hubs[i];
        }
    }

    /** Moves the giants into the first cluster, so that searches from earlier clusters do not keep crossing them. */
    private static void leadWithGiants(Graph graph, int degree, int[] order, int[] starts, Arena arena) {
        int later = 0;
        for (int cluster = starts.length - 2, i = order.length; cluster >= 0; cluster--) {
            arena.job().tick();
            starts[cluster + 1] += later;
            while (i > starts[cluster]) {
                later += graph.degree(order[--i]) >= degree ? 1 : 0;
            }
        }
        leadWithHubs(graph, degree, later, order, 0, order.length, arena);
    }

    /** Returns where the cluster's hubs end if they should be a piece, else -1. One hub must not force the DP. */
    private int hubPieceEnd(int cluster, int radius, Scratch scratch, Job job) {
        int start = clusterStarts[cluster];
        int end = start;
        while (end < clusterStarts[cluster + 1] && graph.degree(end) >= Hubs.leadingDegree(graph)) {
            end++;
        }
        if (end == start) {
            return -1;
        }
        try (Arena arena = job.arena("a halo")) {
            int half = (clusterStarts[cluster + 1] - start) / 2;
            Piece hubs = new Piece(start, end, null);
            return Halo.around(graph, hubs, node -> true, node -> true, radius, half, scratch, arena).length > half
                    ? -1
                    : end;
        }
    }

    private GraphCover divided(int pieceSize, IntUnaryOperator hubPieceEnd, int[] confinement) {
        List<Piece> runs = new ArrayList<>();
        int from = 0;
        for (int cluster = 0; cluster < clusterCount(); cluster++) {
            int end = clusterStarts[cluster + 1];
            int split = end - clusterStarts[cluster] >= pieceSize ? hubPieceEnd.applyAsInt(cluster) : -1;
            if (split >= 0) {
                runs.add(new Piece(from, split, null));
                from = split;
            }
            if (end - from >= pieceSize || (end == graph.nodeCount() && end > from)) {
                runs.add(new Piece(from, end, null));
                from = end;
            }
        }
        return new GraphCover(graph, original, clusterStarts, runs, confinement);
    }

    /** Returns the renumbered graph. All other methods use its node numbers. */
    public Graph graph() {
        return graph;
    }

    /** Returns the node's number in the graph that was covered. */
    public int original(int node) {
        return original[node];
    }

    public int clusterCount() {
        return clusterStarts.length - 1;
    }

    /** Returns whether two nodes share a cluster. The cover must be {@link #confined}. */
    public boolean inOneCluster(int a, int b) {
        return clusters[a] == clusters[b];
    }

    public List<Piece> pieces() {
        return pieces;
    }

    /** Returns whether occurrences must stay within a cluster, so that pieces have no halo. */
    public boolean confined() {
        return clusters.length > 0;
    }

    public long bytes() {
        return graph.bytes()
                + (long) Integer.BYTES * (graph.nodeCount() + (long) clusterStarts.length)
                + 32L * pieces.size();
    }
}
