package planar.graph;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.cursors.IntIntCursor;
import java.util.Arrays;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;

/** The connected components of a graph, with the nodes of each. It is kept with the graph. Immutable. */
public final class ComponentIndex {
    private final int[] labels;
    private final int[] starts;
    /** Component by component, in ascending order within each. */
    private final int[] nodes;
    /** How many components have each size. */
    private final IntIntHashMap sizes = new IntIntHashMap();

    /** Takes over each node's component. They are numbered from 0, without gaps. */
    public ComponentIndex(int[] labels, Arena arena) {
        this.labels = labels;
        starts = arena.ints(Arrays.stream(labels).max().orElse(-1) + 2L);
        nodes = arena.ints(labels.length);
        for (int label : labels) {
            starts[label]++;
        }
        for (int component = 0; component < count(); component++) {
            arena.job().tick();
            sizes.addTo(starts[component], 1);
            starts[component] += component == 0 ? 0 : starts[component - 1];
        }
        starts[count()] = labels.length;
        for (int node = labels.length - 1; node >= 0; node--) {
            nodes[--starts[labels[node]]] = node;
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

    /** For a graph that one call has made, whose arena pays. */
    public static ComponentIndex of(Graph graph, Arena arena) {
        return new ComponentIndex(Components.of(graph, arena).component(), arena);
    }

    /** Each node's component, for a caller that needs no more. Read only. */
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

    /** A copy, in ascending order. */
    public int[] nodes(int component) {
        return Arrays.copyOfRange(nodes, starts[component], starts[component + 1]);
    }

    /** The number of ways to choose {@code length} nodes of one component in turn, with repeats. */
    public double tuples(int length) {
        double sum = 0;
        for (IntIntCursor size : sizes) {
            sum += size.value * Math.pow(size.key, length);
        }
        return sum;
    }
}
