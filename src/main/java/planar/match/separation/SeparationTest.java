package planar.match.separation;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.Scratch;
import planar.graph.Terminals;
import planar.graph.UnionFind;
import planar.match.core.Call;
import planar.runtime.Arena;

/**
 * Tests whether removing some nodes leaves two terminals in different components, by a breadth-first search from all
 * their neighbours at once. Each neighbour starts a <em>region</em>, and regions unite as they meet. The search stops
 * when at most one still grows, so it seldom goes far. {@link FacesAround}, if given, settles many tests without a
 * search. Not thread-safe.
 */
public final class SeparationTest {
    private static final int REMOVED = -1;

    private final Graph graph;
    private final boolean ownComponentOnly;
    private final Terminals terminals;
    private final @Nullable FacesAround faces;
    private final Scratch scratch;
    private final Arena arena;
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
        graph = call.graph;
        ownComponentOnly = call.components != null;
        this.terminals = terminals;
        this.faces = faces;
        scratch = call.scratch;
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
        cost = 10L * removed.length;
        // Counting may settle it: the components that have a terminal and lose no node, and the terminals that are left
        // in the others.
        int untouchedComponents = terminals.counts().size();
        int terminalsLeft = 0;
        for (int i = 0; i < removed.length; i++) {
            int component = terminals.component()[removed[i]];
            if (isFirstInComponent(removed, i) && terminals.counts().get(component) > 0) {
                untouchedComponents--;
                terminalsLeft += terminals.counts().get(component);
            }
            terminalsLeft -= terminals.test().test(removed[i]) ? 1 : 0;
        }
        untouchedComponents = ownComponentOnly ? 0 : untouchedComponents;
        if (untouchedComponents + terminalsLeft < 2 || untouchedComponents + Math.min(1, terminalsLeft) >= 2) {
            return untouchedComponents + terminalsLeft >= 2;
        }
        if (faces != null
                && bypass == null
                && Arrays.stream(removed)
                        .allMatch(
                                node -> terminals.component()[node] == terminals.component()[removed[0]])) {
            if (partsWithout(faces, removed) < 2) {
                return false;
            }
            if (terminalsLeft == graph.nodeCount() - removed.length) {
                return true;
            }
        }
        int[] region = scratch.borrow();
        boolean split = splits(removed, terminalsLeft, region);
        for (int i = 0; i < size; i++) {
            region[queue[i] < 0 ? ~queue[i] : queue[i]] = 0;
        }
        for (int node : removed) {
            region[node] = 0;
        }
        scratch.giveBack(region);
        return split;
    }

    private int partsWithout(FacesAround around, int[] removed) {
        int[] largestLast = removed.clone();
        int last = removed.length - 1;
        for (int i = 0; i < last; i++) {
            if (graph.degree(largestLast[i]) > graph.degree(largestLast[last])) {
                int larger = largestLast[i];
                largestLast[i] = largestLast[last];
                largestLast[last] = larger;
            }
            cost += 2L * removed.length * graph.degree(largestLast[i]);
        }
        return around.partsWithout(largestLast);
    }

    private boolean isFirstInComponent(int[] removed, int index) {
        for (int i = 0; i < index; i++) {
            if (terminals.component()[removed[i]] == terminals.component()[removed[index]]) {
                return false;
            }
        }
        return true;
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
            region[node] = REMOVED;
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
