package planar.match.dp;

import planar.decomposition.TreeDecomposition;
import planar.runtime.Arena;

/**
 * Lists the partial matches that a step's table could hold, judging by the step alone, so that all steps can do it at
 * once. It leaves out only what can be ruled out at a glance: pins that break a condition among themselves, or more
 * forgotten nodes than the subtree has.
 */
final class StateUniverse {
    private final Instance instance;
    private final StateCode code;
    private final boolean induced;
    /** By step: the slots of its bag, without that of the node that it forgets. */
    private final long[] mateSlots;
    /** The ownership flags that a match may or may not have, so that states are listed both ways. */
    private final long uncertainFlags;

    StateUniverse(Instance instance, Arena arena) {
        this.instance = instance;
        code = instance.code;
        induced = instance.problem.plan().induced();
        TreeDecomposition tree = instance.tree;
        mateSlots = arena.longs(tree.size());
        long always = StateCode.OWNED;
        for (int step = 0; step < tree.size(); step++) {
            arena.job().tick();
            always &= instance.flags(step);
            for (int i = 0; i < tree.mateCount(step); i++) {
                mateSlots[step] |= 1L << tree.slot(tree.mate(step, i));
            }
        }
        uncertainFlags = StateCode.OWNED & ~(code.anchorOrbit == code.all ? always : always & StateCode.IN_WINDOW);
    }

    /** Returns an upper bound on the states of all steps together. */
    double estimate() {
        double[] shapesByPins = new double[code.size + 1];
        for (int shape = 0; shape <= code.all; shape++) {
            shapesByPins[Integer.bitCount(code.pinned[shape])] += obeysSymmetryBreaking(shape) ? 1 : 0;
        }
        double states = 0;
        for (long slots : mateSlots) {
            int mates = Long.bitCount(slots);
            double ways = 1 << Long.bitCount(uncertainFlags);
            for (int pins = 0; pins <= Math.min(mates, code.size); ways *= mates - pins++) {
                states += shapesByPins[pins] * Math.scalb(ways, induced ? mates - pins : 0);
            }
        }
        return states;
    }

    private boolean obeysSymmetryBreaking(int shape) {
        return (code.later[code.pinned[shape]] & shape) == 0;
    }

    /** Returns the table of all states that a step could have. Each state's value is its position in the table. */
    Table of(int step, Bag bag, Arena arena) {
        bag.load(step);
        Table table = new Table(arena).reset(0);
        table.add(0, 0, 0, 0, Values.EXISTENCE);
        for (int shape = 1; shape <= code.all; shape++) {
            if (obeysSymmetryBreaking(shape) && Integer.bitCount(shape) <= instance.tree.subtreeSize(step)) {
                pinAll(code.pinned[shape], code.fields[shape], shape, mateSlots[step], bag, table);
            }
        }
        return table;
    }

    private void pinAll(int unpinned, long key, int shape, long open, Bag bag, Table table) {
        if (unpinned != 0) {
            int node = Integer.numberOfTrailingZeros(unpinned);
            for (long slots = bag.agreeing(node, key, code.pinned[shape] & ~unpinned) & open;
                    slots != 0;
                    slots &= slots - 1) {
                int slot = Long.numberOfTrailingZeros(slots);
                pinAll(unpinned & (unpinned - 1), key | bag.pin(node, slot), shape, open & ~(1L << slot), bag, table);
            }
            return;
        }
        boolean complete = (shape | code.pinned[shape]) == code.all;
        long known = key | (complete ? StateCode.OWNED : StateCode.OWNED & ~uncertainFlags);
        long flags = 0;
        do {
            long blocked = 0;
            do {
                instance.problem.job().tick();
                table.add(known | flags, blocked, shape, table.size, Values.EXISTENCE);
                blocked = nextSubset(blocked, induced ? open : 0);
            } while (blocked != 0);
            flags = nextSubset(flags, StateCode.OWNED & ~known);
        } while (flags != 0);
    }

    /** Counts through the subsets of {@code set}, and ends on the empty one. */
    private static long nextSubset(long subset, long set) {
        return (subset - set) & set;
    }
}
