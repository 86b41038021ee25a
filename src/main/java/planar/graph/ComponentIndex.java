package planar.graph;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.cursors.IntIntCursor;
import java.util.Arrays;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/** An immutable index from each component to its nodes, which can be cached with the graph. */
public final class ComponentIndex {
    private final int[] labels;
    private final int[] starts;
    /** The nodes grouped by component, in ascending order within each. */
    private final int[] nodes;
    /** How many components have each size. */
    private final IntIntHashMap sizes = new IntIntHashMap();

    /** Takes ownership of {@code labels}, which gives each node's component, numbered from 0 without gaps. */
    public ComponentIndex(int[] labels, Arena arena) {
        this.labels = labels;
        starts = arena.ints(Arrays.stream(labels).max().orElse(-1) + 2L);
        nodes = CountingSort.sort(labels, null, labels.length, starts, arena);
        for (int component = 0; component < count(); component++) {
            arena.job().tick();
            sizes.addTo(size(component), 1);
        }
    }

    public static ComponentIndex of(Graph graph, Cache cache, Job job) {
        int[] labels = labels(graph, cache, job);
        return cache.get(
                ComponentIndex.class,
                ComponentIndex.class,
                job,
                () -> {
                    try (Arena arena = job.arena("the connected components")) {
                        return new ComponentIndex(labels, arena);
                    }
                },
                kept -> Integer.BYTES * (2L * labels.length + kept.starts.length));
    }

    /** Builds an uncached index in {@code arena}, for a graph that lasts only for one call. */
    public static ComponentIndex of(Graph graph, Arena arena) {
        return new ComponentIndex(Components.of(graph, arena).component(), arena);
    }

    /** Returns each node's component from the cache, without building the index. The array is read-only. */
    public static int[] labels(Graph graph, Cache cache, Job job) {
        return cache.get(
                Components.class,
                int[].class,
                job,
                () -> {
                    try (Arena arena = job.arena("the connected components")) {
                        return Components.of(graph, arena).component();
                    }
                },
                kept -> (long) Integer.BYTES * kept.length);
    }

    public int count() {
        return starts.length - 1;
    }

    public int componentOf(int node) {
        return labels[node];
    }

    public int size(int component) {
        return starts[component + 1] - starts[component];
    }

    public int lowestNode(int component) {
        return nodes[starts[component]];
    }

    /** Returns a copy of the component's nodes, in ascending order. */
    public int[] nodes(int component) {
        return Arrays.copyOfRange(nodes, starts[component], starts[component + 1]);
    }

    /** Returns the number of tuples of {@code length} nodes, repeats allowed, that lie within one component. */
    public double tuples(int length) {
        double sum = 0;
        for (IntIntCursor size : sizes) {
            sum += size.value * Math.pow(size.key, length);
        }
        return sum;
    }
}
