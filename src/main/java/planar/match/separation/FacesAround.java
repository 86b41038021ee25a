package planar.match.separation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.match.core.Call;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.MemoryLimitException;

/** The faces at each node of a planar graph, for a {@link PartCounter}. Immutable. */
public final class FacesAround {
    /** A node of higher degree is a hub. */
    final int hubDegree;

    private final Graph graph;
    /**
     * Indexed like the graph's darts: each node's distinct faces in ascending order, from its first dart up to its
     * entry in {@link #ends}.
     */
    private final int[] faces;

    private final int[] ends;

    /** The faces of the hubs are numbered first, and are this many. */
    private final int hubFaces;

    private FacesAround(Embedding embedding, int hubDegree, Arena arena) {
        this.hubDegree = hubDegree;
        graph = embedding.graph();
        faces = arena.ints(2L * graph.edgeCount(), -1);
        ends = arena.ints(graph.nodeCount());
        hubFaces = number(embedding, hubDegree, 0, arena);
        number(embedding, 0, hubFaces, arena);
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

    /** Numbers the remaining faces at nodes above a degree, from {@code first}. Returns the next number. */
    private int number(Embedding embedding, int degree, int first, Arena arena) {
        int next = first;
        for (int node = 0; node < ends.length; node++) {
            for (int start = graph.start(node); start < graph.end(node) && graph.degree(node) > degree; start++) {
                int face = faces[start] < 0 ? next++ : faces[start];
                for (int dart = start; faces[dart] < 0; dart = embedding.nextInFace(dart)) {
                    arena.job().tick();
                    faces[dart] = face;
                }
            }
        }
        return next;
    }

    /**
     * Returns the faces, or null if the graph is not planar. A call from bound nodes makes too few tests to repay the
     * embedding, so it gets none unless the graph has hubs.
     */
    public static @Nullable FacesAround of(Call call) {
        Graph graph = call.graph;
        int hubDegree = Math.min(Hubs.LOOKUP_DEGREE, call.tuning.giantDegree());
        if (!call.settings.boundSets().isEmpty() && graph.maxDegree() <= hubDegree) {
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
                                    return new FacesAround(planarity.embedding(), hubDegree, arena);
                                }
                            },
                            kept -> graph.bytes());
        } catch (MemoryLimitException e) {
            return null;
        }
    }

    /** Returns the first index of a node's distinct faces, which end at {@link #end}. */
    int start(int node) {
        return graph.start(node);
    }

    int end(int node) {
        return ends[node];
    }

    int face(int index) {
        return faces[index];
    }

    boolean touchesHub(int face, int hub) {
        return face < hubFaces && Arrays.binarySearch(faces, graph.start(hub), ends[hub], face) >= 0;
    }
}
