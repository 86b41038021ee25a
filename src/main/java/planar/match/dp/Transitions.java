package planar.match.dp;

import org.jspecify.annotations.Nullable;
import planar.match.core.Weights;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The two operations of the DP (Gianinazzi and Hoefler, section 3.2): forgetting a bag's own node, and joining the
 * tables of two subtrees. {@link StateCode} defines the terms. Not thread-safe.
 *
 * <p>Invariant: in every state, each two nodes that are pinned or forgotten already meet all that the pattern asks of
 * the pair. A node is forgotten only with all its neighbours pinned or forgotten, which is the rule that the paper
 * leaves out.
 */
final class Transitions {
    // Whether the match puts a pattern node on the graph node that is being forgotten.
    private static final boolean NODE_USED = true;
    private static final boolean NODE_UNUSED = false;

    final Bag bag;
    final StateCode code;
    final Values values;
    /** Whether symmetric states share an entry. */
    final boolean merging;

    /** Null unless this pass keeps the twins of each state sorted. */
    final @Nullable Twins twins;

    /** Null unless the pattern must separate. */
    final @Nullable SeparationState separation;
    /** The bits of an extra word (see {@link Table}) that hold the slots which an induced match must leave unused. */
    final long blockedBits;

    final Finished finished;

    private final Job job;
    private final Purpose purpose;
    private final boolean induced;

    /** Whether a match is as good as finished once all its nodes are pinned, which spares the largest tables. */
    private final boolean finishEarly;

    /** Whether the count is by node, so that a match that finishes early must still record its pinned nodes. */
    private final boolean crediting;

    private final Join join;
    private final @Nullable Weights weights;
    /** The pattern node that is being forgotten. */
    private int leaving;

    /** See {@link SeparationState#stepLike}. */
    private int stepLike;

    private int ticks;

    Transitions(Instance instance, Values values, Purpose purpose, Arena arena) {
        this.values = values;
        finished = new Finished(values);
        this.purpose = purpose;
        code = instance.code;
        bag = new Bag(instance);
        job = arena.job();
        induced = instance.problem.plan().induced();
        separation = instance.separation;
        blockedBits = separation == null ? -1L : (1L << SeparationState.SHIFT) - 1;
        merging = purpose == Purpose.SUM && code.group.length > 1;
        weights = purpose == Purpose.SUM ? instance.problem.counting().weights() : null;
        twins = purpose == Purpose.SUM ? code.twins : null;
        crediting = values instanceof Tape;
        finishEarly = purpose == Purpose.SUM && separation == null && weights == null;
        join = new Join(code, arena);
    }

    /** Joins two tables at a step. {@code earlier} is from the subtree that comes first in postorder. */
    void join(int step, Table earlier, Table later, Table result) {
        bag.load(step);
        join.run(this, earlier, later, result);
    }

    /**
     * Returns whether symmetry breaking rules out that the nodes {@code second} are forgotten after those of
     * {@code first}.
     */
    boolean outOfOrder(int first, int second) {
        return purpose.breaksSymmetry() && (code.later[second] & first) != 0;
    }

    void forget(int step, Table table, Table result) {
        bag.load(step);
        stepLike = separation == null ? step : separation.stepLike(bag);
        long own = 1L << bag.slot;
        int fitting = 0;
        for (int node = 0; node < code.size; node++) {
            fitting |= (bag.fits[node] & own) != 0 ? 1 << node : 0;
        }
        for (int i = 0; i < table.size; i++) {
            long key = table.keys[i];
            long extra = table.extras[i];
            int shape = table.shapes[i];
            int pinned = code.pinned[shape];
            long taken = code.slots(key, pinned);
            if ((taken & own) != 0) {
                int rest = pinned;
                while (code.slot(key, Integer.numberOfTrailingZeros(rest)) != bag.slot) {
                    rest &= rest - 1;
                }
                forgetAs(Integer.numberOfTrailingZeros(rest), key, extra, shape, taken, table.values[i], result);
                continue;
            }
            keep(key, extraAfterForget(extra, NODE_UNUSED), shape, table.values[i], result);
            for (int free = (extra & own) != 0 ? 0 : fitting & ~shape & ~pinned; free != 0; free &= free - 1) {
                int node = Integer.numberOfTrailingZeros(free);
                // When states are merged, a match starts only with the first node of an orbit, counted once for each
                // member.
                int copies = merging && shape == 0 ? code.orbitSizes[node] : 1;
                boolean inTwinOrder =
                        twins == null || twins.previous[node] < 0 || (shape >> twins.previous[node] & 1) != 0;
                if (copies > 0 && inTwinOrder && (bag.agreeing(node, key, pinned) & own) != 0) {
                    long value = copies == 1 ? table.values[i] : values.scale(table.values[i], copies);
                    forgetAs(node, key | bag.pin(node, bag.slot), extra, shape, taken | own, value, result);
                }
            }
        }
    }

    /** Forgets the bag's own node as the image of {@code node}, which {@code key} pins there. */
    private void forgetAs(int node, long key, long extra, int shape, long taken, long value, Table result) {
        leaving = node;
        int grown = shape | 1 << node;
        int placed = code.pinned[shape] | 1 << node;
        int fresh = code.pinned[grown] & ~placed;
        long closed = taken | (extra & blockedBits);
        if (Long.bitCount(bag.adjacent[bag.slot] & ~closed) >= Integer.bitCount(fresh)
                && !outOfOrder(shape, 1 << node)
                && !outOfOrder(grown, code.pinned[grown])) {
            pinAll(
                    fresh,
                    placed,
                    key,
                    extraAfterForget(extra, NODE_USED),
                    grown,
                    closed,
                    values.place(value, node, bag.step),
                    result);
        }
    }

    /** Tries every way to pin the nodes {@code fresh} outside the slots {@code closed}. */
    private void pinAll(int fresh, int placed, long key, long extra, int shape, long closed, long value, Table result) {
        if (fresh == 0) {
            long blocked = induced ? bag.adjacent[bag.slot] & ~code.slots(key, code.pinned[shape]) : 0;
            emit(
                    key | code.fields[shape],
                    extra | blocked,
                    shape,
                    weights == null ? value : weighed(weights, key, shape, value),
                    result);
            return;
        }
        int node = Integer.numberOfTrailingZeros(fresh);
        tick(1);
        long inTwinOrder =
                twins == null || twins.previous[node] < 0 ? -1L : (1L << code.slot(key, twins.previous[node])) - 1;
        for (long open = bag.agreeing(node, key, placed) & ~closed & inTwinOrder; open != 0; open &= open - 1) {
            int slot = Long.numberOfTrailingZeros(open);
            pinAll(
                    fresh & (fresh - 1),
                    placed | 1 << node,
                    key | bag.pin(node, slot),
                    extra,
                    shape,
                    closed | 1L << slot,
                    value,
                    result);
        }
    }

    /**
     * Multiplies in the weights of the node being forgotten and of its edges to nodes that are not yet forgotten, so
     * that each edge is weighed once.
     */
    private long weighed(Weights by, long key, int shape, long value) {
        long product = value;
        for (int rest = code.neighbors[leaving] & ~shape | 1 << leaving; rest != 0; rest &= rest - 1) {
            int other = Integer.numberOfTrailingZeros(rest);
            product = values.scale(product, bag.weight(by, leaving, other, code.slot(key, other)));
        }
        return product;
    }

    private long extraAfterForget(long extra, boolean used) {
        long blocked = extra & blockedBits & ~(1L << bag.slot);
        return separation == null
                ? blocked
                : blocked
                        | (long) separation.forget((int) (extra >>> SeparationState.SHIFT), bag, stepLike, used)
                                << SeparationState.SHIFT;
    }

    /**
     * Records a new state in its canonical form. A match with all its nodes placed is dropped if another piece or
     * window owns it.
     */
    void emit(long key, long extra, int shape, long value, Table result) {
        if ((shape | code.pinned[shape]) == code.all) {
            if ((key & StateCode.OWNED) != StateCode.OWNED) {
                return;
            }
            if (finishEarly) {
                long placed = value;
                for (int rest = crediting ? code.pinned[shape] : 0; rest != 0; rest &= rest - 1) {
                    int node = Integer.numberOfTrailingZeros(rest);
                    placed = values.place(placed, node, bag.members[code.slot(key, node)]);
                }
                finished.add(placed);
                return;
            }
        }
        if (merging) {
            keep(code.canonical(key, shape), extra, code.canonicalShapes[shape], value, result);
        } else if (twins != null) {
            keep(twins.sorted(key, code.bits), extra, twins.union(shape, 0), value, result);
        } else {
            keep(key, extra, shape, value, result);
        }
    }

    /** Records a state whose key has been through {@link #emit} before. */
    void keep(long key, long extra, int shape, long value, Table result) {
        tick(1);
        if (purpose == Purpose.TRACE) {
            result.append(key, extra, shape, value);
        } else if (shape == code.all
                && purpose.takesFinishedOut()
                && (separation == null || extra >>> SeparationState.SHIFT == SeparationState.SEPARATED)) {
            finished.add(value);
        } else {
            result.add(key, extra, shape, value, values);
        }
    }

    /** Checks for cancellation after enough small operations. */
    void tick(int operations) {
        ticks += operations;
        if (ticks > 1 << 14) {
            ticks = 0;
            job.check();
        }
    }
}
