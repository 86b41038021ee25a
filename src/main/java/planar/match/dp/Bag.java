package planar.match.dp;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Weights;

/**
 * The bag of the step that the DP is at, as bit masks over its slots, so that the places open to a pattern node take a
 * few ANDs to find. One object is loaded again for each step. Not thread-safe.
 */
final class Bag {
    private final Instance instance;
    private final StateCode code;
    private final boolean induced;
    /** By edge test (see {@link Instance#edgeTestOf}) and slot: the slots reached by an edge that passes the test. */
    private final long[][] edges;
    /** By pattern node: the slots that it may land on. */
    final long[] fits;
    /** By slot: the slots of its node's neighbours in the bag. */
    final long[] adjacent;

    /** By slot: the {@link Instance#flags} of its node. */
    private final long[] flags = new long[Long.SIZE];

    /** By slot: the step that forgets its node. */
    final int[] members = new int[Long.SIZE];

    private final LongLongHashMap knownWeights = new LongLongHashMap();
    int step = -1;
    /** The slot of the bag's <em>own</em> node, which is the one that the step forgets. */
    int slot;

    /** Whether the own node is, or stands for, a node that the pattern must separate. */
    boolean terminal;

    Bag(Instance instance) {
        this.instance = instance;
        code = instance.code;
        induced = instance.problem.plan().induced();
        edges = new long[instance.laterNeighbors.length][instance.tree.width() + 1];
        adjacent = edges[0];
        fits = new long[code.size];
    }

    void load(int next) {
        TreeDecomposition tree = instance.tree;
        if (step == next || next == tree.size()) {
            return;
        }
        step = next;
        if (!knownWeights.isEmpty()) {
            knownWeights.clear();
        }
        slot = tree.slot(step);
        boolean[] terminals = instance.window.terminals();
        terminal = terminals != null && terminals[tree.node(step)];
        Arrays.fill(fits, 0);
        long present = 0;
        long fitAll = 0;
        for (int i = tree.mateCount(step) - 1; i >= -1; i--) {
            int member = i < 0 ? step : tree.mate(step, i);
            int own = tree.slot(member);
            // The members so far are all in this member's bag, so their slots mean the same there.
            for (int test = 0; test < edges.length; test++) {
                edges[test][own] = instance.laterNeighbors[test][member] & present;
                for (long rest = instance.laterNeighbors[instance.reversedTest[test]][member] & present;
                        rest != 0;
                        rest &= rest - 1) {
                    edges[test][Long.numberOfTrailingZeros(rest)] |= 1L << own;
                }
            }
            present |= 1L << own;
            members[own] = member;
            flags[own] = instance.flags(member);
            int nodes = instance.fits[member];
            fitAll |= nodes == code.all ? 1L << own : 0;
            for (int rest = nodes == code.all ? 0 : nodes; rest != 0; rest &= rest - 1) {
                fits[Integer.numberOfTrailingZeros(rest)] |= 1L << own;
            }
        }
        for (int node = 0; node < fits.length; node++) {
            fits[node] |= fitAll;
        }
    }

    /**
     * Returns the slots where {@code node} fits and has the edges, and if induced the non-edges, that the pattern asks
     * for with the nodes {@code pinned} in {@code key}. The caller must still exclude the slots that are taken.
     */
    long agreeing(int node, long key, int pinned) {
        long slots = fits[node];
        for (int rest = induced ? pinned : pinned & code.neighbors[node]; rest != 0; rest &= rest - 1) {
            int other = Integer.numberOfTrailingZeros(rest);
            int test = instance.edgeTestOf[other][node];
            slots &=
                    test == Instance.NOT_JOINED ? ~adjacent[code.slot(key, other)] : edges[test][code.slot(key, other)];
        }
        return slots;
    }

    /** Returns the bits that pinning a node to a slot adds to a key. */
    long pin(int node, int at) {
        return code.pin(node, at) | ((code.anchorOrbit >> node & 1) != 0 ? flags[at] : flags[at] & StateCode.IN_WINDOW);
    }

    /**
     * Returns the weight of the pattern edge from {@code node}, on the bag's own slot, to {@code other}, on slot
     * {@code at}. If the two are the same, it is the weight of that node.
     */
    long weight(Weights weights, int node, int other, int at) {
        long key = ((long) node * code.size + other) * Long.SIZE + at;
        if (!knownWeights.containsKey(key)) {
            knownWeights.put(key, weights.of(node, other, instance.node(step), instance.node(members[at])));
        }
        return knownWeights.get(key);
    }
}
