package planar.match.dp;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import planar.runtime.Arena;
import planar.runtime.MemoryLimitException;

/**
 * The inside and outside of a separating pattern's partial matches (5.2.2).
 *
 * <p>The paper keeps a state for each way to call the bag's nodes inside or outside. One state here stands for all the
 * ways that suit a mapping: it lists the <em>blocks</em>, the connected parts of the forgotten nodes that the mapping
 * leaves alone, each with the slots that must be on its side and whether it holds a terminal. A block that loses its
 * last slot is a finished component. The first with a terminal is the inside, and a second is the outside. So a
 * mapping has exactly one state, and the DP counts without listing.
 *
 * <p>Lists of blocks are sorted and numbered. A block is its slots shifted left, with the terminal flag in bit 0, so a
 * finished one is just that flag. For one thread.
 */
final class SeparationState {
    /** Where a state's extra word keeps the number. */
    static final int SHIFT = 40;
    /** No block. */
    static final int BLANK = 0;
    /** Inside and outside are both found; nothing else matters any more. */
    static final int SEPARATED = 1;

    private static final long TERMINAL = 1;
    private static final int MAX_LISTS = 1 << (Long.SIZE - 1 - SHIFT);
    private static final int MAX_REMEMBERED = 1 << 16;

    private final Arena arena;
    private final List<long[]> lists = new ArrayList<>();
    private final Map<LongArrayList, Integer> numbers = new HashMap<>();
    private final LongIntHashMap joins = new LongIntHashMap();
    /** What forgetting the node of {@link #step} makes of a list. */
    private LongIntHashMap forgets = new LongIntHashMap();

    private int step = -1;

    SeparationState(Arena arena) {
        this.arena = arena;
        lists.add(new long[0]);
        lists.add(new long[0]);
        numbers.put(new LongArrayList(), BLANK);
    }

    /** The sides of this many finished components with terminals. */
    int finished(int components) {
        return components == 0 ? BLANK : components == 1 ? number(LongArrayList.from(TERMINAL)) : SEPARATED;
    }

    /** After the bag's own node is forgotten, as part of the occurrence or not. */
    int forget(int sides, Bag bag, boolean used) {
        if (step != bag.step) {
            step = bag.step;
            forgets = new LongIntHashMap(forgets.size());
        }
        long request = 2L * sides + (used ? 1 : 0);
        int known = sides == SEPARATED ? SEPARATED : forgets.getOrDefault(request, -1);
        if (known >= 0) {
            return known;
        }
        long own = 2L << bag.slot;
        long united = bag.adjacent[bag.slot] << 1 | (bag.terminal ? TERMINAL : 0);
        LongArrayList blocks = new LongArrayList(lists.get(sides).length + 1);
        for (long block : lists.get(sides)) {
            if (used || (block & own) == 0) {
                blocks.add(block & ~own);
            } else {
                united |= block & ~own;
            }
        }
        blocks.add(used ? 0 : united);
        int result = number(blocks);
        forgets.put(request, result);
        return result;
    }

    int join(int a, int b) {
        if (a == SEPARATED || b == SEPARATED || a == BLANK || b == BLANK) {
            return a == SEPARATED || b == SEPARATED ? SEPARATED : a + b;
        }
        long request = (long) a << 32 | b;
        int result = joins.getOrDefault(request, -1);
        if (result < 0) {
            LongArrayList blocks = LongArrayList.from(lists.get(a));
            blocks.add(lists.get(b));
            result = number(blocks);
            if (joins.size() == MAX_REMEMBERED) {
                joins.clear();
            }
            joins.put(request, result);
        }
        return result;
    }

    private int number(LongArrayList blocks) {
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

    /** Two like blocks with terminals can still part, but a third adds nothing, nor does a link that others make. */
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
        if (lists.size() == MAX_LISTS) {
            throw new MemoryLimitException("Too large: the DP met more than " + MAX_LISTS + " ways to split a bag");
        }
        arena.reserve(160 + 2L * Long.BYTES * blocks.size());
        lists.add(blocks.toArray());
        return lists.size() - 1;
    }
}
