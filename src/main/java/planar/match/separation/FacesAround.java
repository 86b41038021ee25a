package planar.match.separation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.UnionFind;
import planar.match.core.Call;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.MemoryLimitException;

/**
 * The faces at each node of a planar graph. Removing nodes merges the faces around them, so Euler's formula tells how
 * many components are left, without going through the neighbours of the removed node of highest degree. Immutable.
 */
public final class FacesAround {
    private final Graph graph;
    /**
     * Indexed like the graph's darts: each node's distinct faces in ascending order, from its first dart up to its
     * entry in {@link #ends}.
     */
    private final int[] faces;

    private final int[] ends;

    private FacesAround(Embedding embedding, Arena arena) {
        graph = embedding.graph();
        faces = arena.ints(2L * graph.edgeCount(), -1);
        ends = arena.ints(graph.nodeCount());
        for (int first = 0; first < faces.length; first++) {
            for (int dart = first; faces[dart] < 0; dart = embedding.nextInFace(dart)) {
                arena.job().tick();
                faces[dart] = first;
            }
        }
        for (int node = 0; node < ends.length; node++) {
            arena.job().tick();
            Arrays.sort(faces, graph.start(node), graph.end(node));
            ends[node] = graph.start(node);
            for (int dart = ends[node]; dart < graph.end(node); dart++) {
                if (dart == graph.start(node) || faces[dart] != faces[ends[node] - 1]) {
                    faces[ends[node]++] = faces[dart];
                }
            }
        }
    }

    /**
     * Returns the faces, or null unless the graph is planar and has hubs. Without hubs a search around the nodes is as
     * quick.
     */
    public static @Nullable FacesAround of(Call call) {
        Graph graph = call.graph;
        if (graph.maxDegree() <= Math.min(Hubs.LOOKUP_DEGREE, call.tuning.giantDegree())) {
            return null;
        }
        try {
            Planarity planarity = Planarity.of(graph, call.cache, call.job);
            return !planarity.isPlanar()
                    ? null
                    : call.cache.get(
                            FacesAround.class,
                            FacesAround.class,
                            call.job,
                            () -> {
                                try (Arena arena = call.job.arena("the faces")) {
                                    return new FacesAround(planarity.embedding(), arena);
                                }
                            },
                            kept -> graph.bytes());
        } catch (MemoryLimitException e) {
            return null;
        }
    }

    /**
     * Returns the number of parts that one component falls into without the nodes {@code removed}. The last node's
     * faces are only looked up, never scanned, so it should have the highest degree.
     */
    int partsWithout(int[] removed) {
        int parts = 1;
        int[] group = IntStream.range(0, removed.length).toArray();
        for (int i = 0; i < removed.length; i++) {
            parts += graph.degree(removed[i]) - (ends[removed[i]] - graph.start(removed[i]));
            for (int j = i + 1; j < removed.length; j++) {
                parts -= graph.adjacent(removed[i], removed[j]) ? 1 : 0;
            }
            for (int at = graph.start(removed[i]); i + 1 < removed.length && at < ends[removed[i]]; at++) {
                int other = i + 1;
                while (other < removed.length
                        && Arrays.binarySearch(faces, graph.start(removed[other]), ends[removed[other]], faces[at])
                                < 0) {
                    other++;
                }
                // Each removed node leaves a hole. A face that two of them share joins their holes; if those are joined
                // already, it closes a ring that cuts off one more part.
                if (other < removed.length && !UnionFind.unite(group, i, other)) {
                    parts++;
                }
            }
        }
        return parts;
    }
}
