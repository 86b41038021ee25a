package planar.connectivity;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;
import planar.connectivity.supply.Reach;
import planar.graph.ComponentIndex;
import planar.graph.Graph;
import planar.graph.StrongComponents;
import planar.runtime.Arena;
import planar.runtime.Cache;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists the connected components, or the strong ones if the lines are directed, in linear time. The largest come first,
 * and equally large ones in the order of their lowest nodes.
 */
public final class ComponentListing extends LazyResults<ComponentListing.ListedComponent> {
    /**
     * One component.
     *
     * @param nodes in ascending order
     * @param supplied whether a path leads to it from a supply node; null if no supply was given
     */
    public record ListedComponent(int[] nodes, @Nullable Boolean supplied) {}

    private final ComponentIndex index;
    private final @Nullable IntPredicate reached;
    /** A sort key for each component: its negated size in the upper 32 bits, and its lowest node in the lower 32. */
    private final long[] order;

    private int next;

    private ComponentListing(Lines lines, @Nullable IntPredicate supply, Cache cache, Job job) {
        super(job, "the components");
        job.progress().begin("looking for components", 0);
        Graph graph = lines.graph();
        if (lines.directions().directed()) {
            boolean[] arrows = lines.arrows(arena);
            index = new ComponentIndex(StrongComponents.labels(graph, (from, dart) -> arrows[dart], arena), arena);
            reached = supply == null ? null : new Reach(graph, arrows, supply, arena).intact();
        } else {
            index = ComponentIndex.of(graph, cache, job);
            reached = supply == null ? null : inSuppliedComponent(graph, supply);
        }
        order = arena.longs(index.count());
        Arrays.setAll(order, component -> (long) -index.size(component) << Integer.SIZE | index.lowestNode(component));
        Arrays.sort(order);
    }

    public static Iterator<ListedComponent> of(Lines lines, @Nullable IntPredicate supply, Cache cache, Job job) {
        return new ComponentListing(lines, supply, cache, job);
    }

    private IntPredicate inSuppliedComponent(Graph graph, IntPredicate supply) {
        boolean[] supplied = arena.booleans(index.count());
        for (int node = 0; node < graph.nodeCount(); node++) {
            job.tick();
            supplied[index.componentOf(node)] |= supply.test(node);
        }
        return node -> supplied[index.componentOf(node)];
    }

    @Override
    protected @Nullable ListedComponent find(Arena row) {
        if (next == order.length) {
            return null;
        }
        int node = (int) order[next++];
        int component = index.componentOf(node);
        row.reserve((long) Integer.BYTES * index.size(component));
        return new ListedComponent(index.nodes(component), reached == null ? null : reached.test(node));
    }
}
