package planar.match.dp;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Weights;

/** One step's bag as bit masks over its slots, loaded when the DP gets there. */
final class Bag {
    private final Instance instance;
    private final StateCode code;
    private final boolean induced;
    /** By row of the instance and slot: the slots that an edge passing that row's test leads to. */
    private final long[][] edges;
    /** By pattern node: the slots that it may land on. */
    final long[] fits;
    /** By slot. */
    final long[] adjacent;

    private final long[] flags = new long[Long.SIZE];

    /** By slot: the step that forgets its node. */
    final int[] members = new int[Long.SIZE];

    private final LongLongHashMap knownWeights = new LongLongHashMap();
    int step = -1;
    /** Of the node that the step forgets. */
    int slot;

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
            for (int row = 0; row < edges.length; row++) {
                edges[row][own] = instance.laterNeighbors[row][member] & present;
                for (long rest = instance.laterNeighbors[instance.reverse[row]][member] & present;
                        rest != 0;
                        rest &= rest - 1) {
                    edges[row][Long.numberOfTrailingZeros(rest)] |= 1L << own;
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

    /** The slots where {@code node} agrees with the nodes {@code pinned} in {@code key}, their own slots aside. */
    long agreeing(int node, long key, int pinned) {
        long slots = fits[node];
        for (int rest = induced ? pinned : pinned & code.neighbors[node]; rest != 0; rest &= rest - 1) {
            int other = Integer.numberOfTrailingZeros(rest);
            int row = instance.rows[other][node];
            slots &= row < 0 ? ~adjacent[code.slot(key, other)] : edges[row][code.slot(key, other)];
        }
        return slots;
    }

    /** What pinning a node to a slot adds to a key. */
    long pin(int node, int at) {
        return code.pin(node, at) | ((code.anchorOrbit >> node & 1) != 0 ? flags[at] : flags[at] & StateCode.IN_WINDOW);
    }

    /**
     * The weight of the edge from {@code node} on the bag's own slot to {@code other} on a slot, or of the node alone.
     */
    long weight(Weights weights, int node, int other, int at) {
        long key = ((long) node * code.size + other) * Long.SIZE + at;
        if (!knownWeights.containsKey(key)) {
            knownWeights.put(key, weights.of(node, other, instance.node(step), instance.node(members[at])));
        }
        return knownWeights.get(key);
    }
}
