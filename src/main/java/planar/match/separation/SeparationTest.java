package planar.match.separation;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.Terminals;
import planar.graph.UnionFind;
import planar.match.core.Call;
import planar.runtime.Arena;

/**
 * Tests whether removing some nodes leaves two terminals in different components, by a breadth-first search from all
 * their neighbours at once. Each neighbour starts a <em>region</em>, and regions unite as they meet. The search stops
 * when at most one still grows, so it seldom goes far. On a planar graph a {@link PartCounter} settles most tests
 * without a search, and no search starts from the neighbours of {@link Giants}. Not thread-safe.
 */
public final class SeparationTest {
    private static final int REMOVED = -1;
    private static final int UNKNOWN = -1;

    private final Call call;
    private final Graph graph;
    private final boolean ownComponentOnly;
    private final Terminals terminals;
    private final @Nullable PartCounter counter;
    private final Arena arena;
    /** The components that have a terminal and lose no node, and the terminals that are left in the others. */
    private int untouchedComponents;

    private int terminalsLeft;
    private int[] queue = {};
    private int size;
    /** By region, from 1: a union-find, the nodes yet to expand, and the terminals seen. */
    private int[] leader = {};

    private int[] pending = {};
    private int[] terminalsSeen = {};
    /** Null except during {@link #bypass(int[])}, when it collects the nodes through which the regions grew and met. */
    private @Nullable IntHashSet bypass;

    private long cost;

    public SeparationTest(Call call, Terminals terminals, @Nullable FacesAround faces, Arena arena) {
        this.call = call;
        graph = call.graph;
        ownComponentOnly = call.components != null;
        this.terminals = terminals;
        counter = faces == null ? null : new PartCounter(graph, faces, arena);
        this.arena = arena;
    }

    /** Returns the cost of the last test, in search steps. */
    public long cost() {
        return cost;
    }

    /**
     * Returns null if the nodes separate. Otherwise returns other nodes, in ascending order, through which any path
     * between terminals can be led around the removed ones.
     */
    public int @Nullable [] bypass(int[] removed) {
        IntHashSet found = new IntHashSet();
        bypass = found;
        boolean separates = test(removed);
        bypass = null;
        return separates ? null : Arrays.stream(found.toArray()).sorted().toArray();
    }

    public boolean test(int[] removed) {
        cost = 4L * removed.length;
        boolean isLocal = bypass == null && areInOneComponent(removed);
        int parts = UNKNOWN;
        // Terminals in other components would settle the test by counting.
        if (isLocal
                && counter != null
                && removed.length <= PartCounter.MAX_NODES
                && (ownComponentOnly || terminals.counts().size() == 1)) {
            long before = counter.steps;
            parts = counter.partsWithout(removed);
            cost += counter.steps - before;
            if (parts < 2) {
                return false;
            }
        }
        if (isSettledByCounting(terminals, removed, ownComponentOnly)) {
            return untouchedComponents + terminalsLeft >= 2;
        }
        if (parts != UNKNOWN && terminalsLeft == graph.nodeCount() - removed.length) {
            return true;
        }
        int[] giants = isLocal ? Giants.among(removed, call) : new int[0];
        int[] others = removed;
        if (giants.length > 0) {
            others = Arrays.stream(removed)
                    .filter(node -> Arrays.binarySearch(giants, node) < 0)
                    .toArray();
            if (isSettledByCounting(Giants.without(giants, terminals, call), others, false)) {
                return untouchedComponents + terminalsLeft >= 2;
            }
        }
        int[] region = call.scratch.borrow();
        for (int node : removed) {
            region[node] = REMOVED;
        }
        boolean split = splits(others, terminalsLeft, region);
        for (int i = 0; i < size; i++) {
            region[queue[i] < 0 ? ~queue[i] : queue[i]] = 0;
        }
        for (int node : removed) {
            region[node] = 0;
        }
        call.scratch.giveBack(region);
        return split;
    }

    private boolean areInOneComponent(int[] nodes) {
        for (int node : nodes) {
            if (terminals.component()[node] != terminals.component()[nodes[0]]) {
                return false;
            }
        }
        return true;
    }

    /** Sets {@link #untouchedComponents} and {@link #terminalsLeft}. Unless they settle the test, the first is 0. */
    private boolean isSettledByCounting(Terminals counted, int[] removed, boolean ignoresUntouched) {
        cost += 6L * removed.length;
        untouchedComponents = counted.counts().size();
        terminalsLeft = 0;
        for (int i = 0; i < removed.length; i++) {
            int component = counted.component()[removed[i]];
            int first = 0;
            while (counted.component()[removed[first]] != component) {
                first++;
            }
            if (first == i && counted.counts().get(component) > 0) {
                untouchedComponents--;
                terminalsLeft += counted.counts().get(component);
            }
            terminalsLeft -= counted.test().test(removed[i]) ? 1 : 0;
        }
        untouchedComponents = ignoresUntouched ? 0 : untouchedComponents;
        return untouchedComponents + terminalsLeft < 2 || untouchedComponents + Math.min(1, terminalsLeft) >= 2;
    }

    /** Returns whether the {@code total} terminals that are left fall into more than one part. */
    private boolean splits(int[] removed, int total, int[] region) {
        int growing = seed(removed, region);
        for (int head = 0; growing > 1; head++) {
            arena.job().tick();
            int node = queue[head] < 0 ? ~queue[head] : queue[head];
            queue = arena.grow(queue, (long) size + graph.degree(node));
            if (queue[head] >= 0 && graph.degree(node) > Hubs.LOOKUP_DEGREE) {
                // A hub is queued again, as ~node, to wait one round, in which the regions mostly meet without it.
                queue[size++] = ~node;
                continue;
            }
            addToBypass(node);
            int own = UnionFind.root(leader, region[node]);
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                int next = graph.target(dart);
                if (region[next] == 0) {
                    enter(next, own, region);
                } else if (region[next] != REMOVED && UnionFind.root(leader, region[next]) != own) {
                    int other = UnionFind.root(leader, region[next]);
                    addToBypass(next);
                    leader[other] = own;
                    pending[own] += pending[other];
                    terminalsSeen[own] += terminalsSeen[other];
                    growing--;
                }
            }
            cost += 4L * graph.degree(node);
            if (--pending[own] == 0) {
                if (terminalsSeen[own] > 0) {
                    return terminalsSeen[own] < total;
                }
                growing--;
            }
        }
        return false;
    }

    /** Starts a region at each neighbour of the removed nodes, and returns their number. */
    private int seed(int[] removed, int[] region) {
        long room = 1;
        for (int node : removed) {
            room += graph.degree(node);
        }
        queue = arena.grow(queue, room);
        leader = arena.grow(leader, room);
        pending = arena.grow(pending, room);
        terminalsSeen = arena.grow(terminalsSeen, room);
        size = 0;
        for (int node : removed) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (region[graph.target(dart)] == 0) {
                    int fresh = size + 1;
                    leader[fresh] = fresh;
                    pending[fresh] = 0;
                    terminalsSeen[fresh] = 0;
                    enter(graph.target(dart), fresh, region);
                }
            }
        }
        cost += 4 * room;
        return size;
    }

    private void addToBypass(int node) {
        if (bypass != null) {
            bypass.add(node);
        }
    }

    private void enter(int node, int into, int[] region) {
        region[node] = into;
        queue[size++] = node;
        pending[into]++;
        terminalsSeen[into] += terminals.test().test(node) ? 1 : 0;
    }
}
