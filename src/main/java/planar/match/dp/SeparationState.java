package planar.match.dp;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import planar.runtime.Arena;
import planar.runtime.MemoryLimitException;

/**
 * The part of a DP state that tracks whether a partial match separates the terminals into an inside and an outside
 * (Gianinazzi and Hoefler, section 5.2.2).
 *
 * <p>The paper keeps a state for each way to call the bag's nodes inside or outside. One state here stands for all the
 * ways that suit a mapping: it lists the <em>blocks</em>, the connected parts of the forgotten nodes that the mapping
 * leaves alone, each with the slots that must be on its side and whether it holds a terminal. A block that loses its
 * last slot is a finished component. The first with a terminal is the inside, and a second is the outside. So a
 * mapping has exactly one state, and the DP counts without listing.
 *
 * <p>Lists of blocks are sorted and numbered. A block is its slots shifted left, with the terminal flag in bit 0, so a
 * finished one is just that flag. Threads share one numbering, which affects no result or order.
 */
final class SeparationState {
    /** A state's extra word (see {@link Table}) holds the number of its list of blocks from this bit up. */
    static final int SHIFT = 40;
    /** The number of the empty list. */
    static final int BLANK = 0;
    /** The number that says that two finished components hold terminals, after which the blocks no longer matter. */
    static final int SEPARATED = 1;

    private static final long TERMINAL = 1;
    private static final int LIST_BITS = Long.SIZE - 1 - SHIFT;
    private static final int MAX_LISTS = 1 << LIST_BITS;
    private static final int MAX_STEP_KINDS = 1 << 12;

    private final Arena arena;
    private final AtomicInteger listCount = new AtomicInteger(SEPARATED + 1);
    private final Map<Integer, long[]> lists = new ConcurrentHashMap<>();
    private final Map<LongArrayList, Integer> numbers = new ConcurrentHashMap<>();
    private final LossyCache joins;
    private final LossyCache forgets;

    /** For all that {@link #forget} reads of a step, the first step that had it. In a regular graph few kinds recur. */
    private final Map<Long, Integer> stepKinds = new ConcurrentHashMap<>();

    SeparationState(int steps, Arena arena) {
        this.arena = arena;
        lists.put(BLANK, new long[0]);
        numbers.put(new LongArrayList(), BLANK);
        joins = new LossyCache(2 * LIST_BITS, 32L * steps, arena);
        forgets =
                new LossyCache(Integer.SIZE - Integer.numberOfLeadingZeros(steps) + LIST_BITS + 1, 32L * steps, arena);
    }

    /** Returns a step on which {@link #forget} gives the same results as on this bag. */
    int stepLike(Bag bag) {
        long kind = (long) bag.slot << SHIFT + 1 | bag.adjacent[bag.slot] << 1 | (bag.terminal ? TERMINAL : 0);
        Integer first = stepKinds.size() < MAX_STEP_KINDS ? stepKinds.putIfAbsent(kind, bag.step) : stepKinds.get(kind);
        return first == null ? bag.step : first;
    }

    private long[] blocksOf(int list) {
        return Objects.requireNonNull(lists.get(list));
    }

    /** Returns the number of the list that has only this many finished components, each with a terminal. */
    int ofFinishedComponents(int components) {
        return components == 0 ? BLANK : components == 1 ? intern(LongArrayList.from(TERMINAL)) : SEPARATED;
    }

    /**
     * Returns the list after the bag's own node is forgotten. If the occurrence has {@code used} the node, it just
     * leaves the blocks; otherwise it unites all blocks that touch it.
     */
    int forget(int list, Bag bag, int stepLike, boolean used) {
        long request = (long) stepLike << LIST_BITS + 1 | 2L * list + (used ? 1 : 0);
        int known = list == SEPARATED ? SEPARATED : forgets.get(request);
        if (known != LossyCache.UNKNOWN) {
            return known;
        }
        long own = 2L << bag.slot;
        long united = bag.adjacent[bag.slot] << 1 | (bag.terminal ? TERMINAL : 0);
        LongArrayList blocks = new LongArrayList(blocksOf(list).length + 1);
        for (long block : blocksOf(list)) {
            if (used || (block & own) == 0) {
                blocks.add(block & ~own);
            } else {
                united |= block & ~own;
            }
        }
        blocks.add(used ? 0 : united);
        int result = intern(blocks);
        forgets.put(request, result);
        return result;
    }

    int join(int a, int b) {
        if (a == SEPARATED || b == SEPARATED || a == BLANK || b == BLANK) {
            return a == SEPARATED || b == SEPARATED ? SEPARATED : a + b;
        }
        long request = (long) a << LIST_BITS | b;
        int result = joins.get(request);
        if (result == LossyCache.UNKNOWN) {
            LongArrayList blocks = LongArrayList.from(blocksOf(a));
            blocks.add(blocksOf(b));
            result = intern(blocks);
            joins.put(request, result);
        }
        return result;
    }

    private int intern(LongArrayList blocks) {
        long[] sorted = blocks.toArray();
        Arrays.sort(sorted);
        LongArrayList kept = new LongArrayList(sorted.length);
        for (int i = 0; i < sorted.length; i++) {
            if (sorted[i] == TERMINAL && i > 0 && sorted[i - 1] == TERMINAL) {
                return SEPARATED;
            }
            if (matters(sorted, i)) {
                kept.add(sorted[i]);
            }
        }
        return numbers.computeIfAbsent(kept, this::register);
    }

    /**
     * Returns whether a block can affect the answer. Two equal blocks with terminals may still end as two components,
     * but a third adds nothing. A block without a terminal only ties slots together, so it needs two or more, and no
     * later block may cover them.
     */
    private static boolean matters(long[] sorted, int index) {
        long block = sorted[index];
        if ((block & TERMINAL) != 0) {
            return index < 2 || sorted[index - 2] != block;
        }
        for (int i = index + 1; i < sorted.length; i++) {
            if ((block & ~sorted[i]) == 0) {
                return false;
            }
        }
        return Long.bitCount(block) > 1;
    }

    private int register(LongArrayList blocks) {
        int number = listCount.getAndIncrement();
        if (number >= MAX_LISTS) {
            throw new MemoryLimitException("Too large: the DP met more than " + MAX_LISTS + " ways to split a bag");
        }
        arena.reserve(220 + 2L * Long.BYTES * blocks.size());
        lists.put(number, blocks.toArray());
        return number;
    }
}
