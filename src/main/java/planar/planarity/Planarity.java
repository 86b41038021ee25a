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

    /** Tests the graph, or returns the outcome from the cache. */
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

    /** Returns an embedding in linear time, or null if there is none. A caller that keeps it reserves its bytes. */
    public static @Nullable Embedding embed(Graph graph, Job job) {
        try (Arena arena = job.arena("the embedding")) {
            return embed(graph, arena);
        }
    }

    /** Works like {@link #embed(Graph, Job)}, but reserves the result in {@code arena}. */
    public static @Nullable Embedding embed(Graph graph, Arena arena) {
        return LeftRightTest.embed(graph, arena);
    }

    /** Returns a Kuratowski subgraph of a non-planar graph. It is found in O(m log n) time and cached. */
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

    /** Returns the embedding, or throws if the graph is not planar. */
    public Embedding embedding() {
        if (embedding == null) {
            throw new PlanarException("The graph is not planar, so it has no embedding and no faces;"
                    + " planar.planarity.check shows the obstruction");
        }
        return embedding;
    }
}
