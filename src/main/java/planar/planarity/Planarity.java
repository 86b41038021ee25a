package planar.planarity;

import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/** Whether a graph can be drawn in the plane without crossings, with a certificate either way. */
public final class Planarity {
    private final @Nullable Embedding embedding;

    private Planarity(@Nullable Embedding embedding) {
        this.embedding = embedding;
    }

    /** The outcome of the test, which is kept in the cache. */
    public static Planarity of(Graph graph, Cache cache, Job job) {
        return cache.get(
                Planarity.class,
                Planarity.class,
                job,
                () -> {
                    job.progress().begin("testing planarity", 0);
                    return new Planarity(embed(graph, job));
                },
                result -> result.embedding == null ? 0 : result.embedding.bytes());
    }

    /** Null if the graph is not planar. Linear time. Whoever keeps the result accounts for its bytes. */
    public static @Nullable Embedding embed(Graph graph, Job job) {
        try (Arena arena = job.arena("the embedding")) {
            return embed(graph, arena);
        }
    }

    /** As {@link #embed(Graph, Job)}, and the arena pays for the result. */
    public static @Nullable Embedding embed(Graph graph, Arena arena) {
        return LeftRightTest.embed(graph, arena);
    }

    /** Why a graph is not planar. It is found in O(m log n) time and kept in the cache. */
    public static Obstruction obstruction(Graph graph, Cache cache, Job job) {
        return cache.get(
                Obstruction.class,
                Obstruction.class,
                job,
                () -> {
                    job.progress().begin("isolating an obstruction", 0);
                    return ObstructionSearch.find(graph, job);
                },
                Obstruction::bytes);
    }

    public boolean isPlanar() {
        return embedding != null;
    }

    /** Refuses if the graph is not planar. */
    public Embedding embedding() {
        if (embedding == null) {
            throw new PlanarException("The graph is not planar, so it has no embedding and no faces;"
                    + " planar.planarity.check shows the obstruction");
        }
        return embedding;
    }
}
