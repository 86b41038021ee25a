package planar.graph;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/**
 * Nodes that supply the others, or that a pattern must separate, counted by connected component. Whatever takes a pass
 * over the whole graph is cached with the graph, so that a query with a call for each row does not repeat it.
 *
 * @param component each node's component
 * @param counts the number of terminals in each component that has any; read only
 */
public record Terminals(IntPredicate test, int[] component, IntIntHashMap counts) {
    /** The most memory that an entry of the counts takes, which is while the hash table doubles. */
    private static final long ENTRY_BYTES = 32;

    private record CountsKey(String name) {}

    /** Counts the terminals in {@code nodes}, which must list each node that passes the test once. */
    public static Terminals listed(Graph graph, int[] nodes, IntPredicate test, Cache cache, Arena arena) {
        int[] component = ComponentIndex.labels(graph, cache, arena.job());
        return new Terminals(test, component, count(IntStream.of(nodes), component, arena));
    }

    /** Counts the nodes that pass the test, and caches that under {@code name}, which must identify the test. */
    public static Terminals named(Graph graph, String name, IntPredicate test, Cache cache, Job job) {
        int[] component = ComponentIndex.labels(graph, cache, job);
        IntIntHashMap counts = cache.get(
                new CountsKey(name),
                IntIntHashMap.class,
                job,
                () -> {
                    try (Arena arena = job.arena("the nodes of a label")) {
                        return count(IntStream.range(0, component.length).filter(test), component, arena);
                    }
                },
                kept -> ENTRY_BYTES * kept.size() + 2L * name.length());
        return new Terminals(test, component, counts);
    }

    /** Returns how many of the nodes each component has. */
    public static IntIntHashMap count(IntStream nodes, int[] component, Arena arena) {
        IntIntHashMap counts = new IntIntHashMap();
        nodes.forEach(node -> {
            arena.job().tick();
            if (counts.addTo(component[node], 1) == 1) {
                arena.reserve(ENTRY_BYTES);
            }
        });
        return counts;
    }
}
