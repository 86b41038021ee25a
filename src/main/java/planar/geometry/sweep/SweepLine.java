package planar.geometry.sweep;

import java.util.SplittableRandom;
import planar.geometry.Places;
import planar.runtime.Arena;

/**
 * The edges that the sweep line cuts, from south to north. Each lies in a slot, and the caller keeps them in order.
 *
 * <p>The slots form a doubly linked list and a treap over it, so a search takes logarithmic time and any other step
 * constant time, both expected. A slot is {@code FIELDS} entries of one array, and freed slots are used again.
 */
final class SweepLine {
    static final int NONE = -1;
    /** A slot without an edge, below all others. It is the root of the treap. */
    static final int FLOOR = 0;

    private static final int WEST = 0;
    private static final int EAST = 1;
    private static final int BELOW = 2;
    private static final int ABOVE = 3;
    private static final int LOW_CHILD = 4;
    private static final int HIGH_CHILD = 5;
    private static final int PARENT = 6;
    private static final int PRIORITY = 7;
    private static final int FIELDS = 8;

    private final Places places;
    private final Arena arena;
    private final SplittableRandom random = new SplittableRandom(1);
    private int[] slots;
    private int used = 1;
    /** The head of the list of free slots, which is linked through {@code ABOVE}. */
    private int free = NONE;

    SweepLine(Places places, Arena arena) {
        this.places = places;
        this.arena = arena;
        slots = arena.ints(FIELDS, NONE);
        set(FLOOR, PRIORITY, Integer.MAX_VALUE);
    }

    /** Returns the end of the slot's edge that the sweep has passed. */
    int west(int slot) {
        return get(slot, WEST);
    }

    int east(int slot) {
        return get(slot, EAST);
    }

    int above(int slot) {
        return get(slot, ABOVE);
    }

    int below(int slot) {
        return get(slot, BELOW);
    }

    void put(int slot, int west, int east) {
        set(slot, WEST, west);
        set(slot, EAST, east);
    }

    /** Returns 1 if the node lies above the line of the slot's edge, -1 if below it, and 0 if on it. */
    int side(int slot, int node) {
        return places.turn(west(slot), east(slot), node);
    }

    /** Returns the highest slot whose edge passes strictly below the node, or {@link #FLOOR}. */
    int highestBelow(int node) {
        int found = FLOOR;
        int slot = get(FLOOR, HIGH_CHILD);
        while (slot != NONE) {
            if (side(slot, node) > 0) {
                found = slot;
                slot = get(slot, HIGH_CHILD);
            } else {
                slot = get(slot, LOW_CHILD);
            }
        }
        return found;
    }

    /** Inserts and returns an empty slot directly above {@code lower}. */
    int insertAbove(int lower) {
        int slot = allocate();
        int upper = above(lower);
        link(lower, slot);
        link(slot, upper);
        set(slot, LOW_CHILD, NONE);
        set(slot, HIGH_CHILD, NONE);
        set(slot, PRIORITY, random.nextInt(Integer.MAX_VALUE));
        if (get(lower, HIGH_CHILD) == NONE) {
            adopt(lower, HIGH_CHILD, slot);
        } else {
            adopt(upper, LOW_CHILD, slot);
        }
        while (get(slot, PRIORITY) > get(get(slot, PARENT), PRIORITY)) {
            rotateUp(slot);
        }
        return slot;
    }

    void remove(int slot) {
        while (get(slot, LOW_CHILD) != NONE && get(slot, HIGH_CHILD) != NONE) {
            int low = get(slot, LOW_CHILD);
            int high = get(slot, HIGH_CHILD);
            rotateUp(get(low, PRIORITY) > get(high, PRIORITY) ? low : high);
        }
        int only = get(slot, get(slot, LOW_CHILD) != NONE ? LOW_CHILD : HIGH_CHILD);
        adopt(get(slot, PARENT), branch(slot), only);
        link(below(slot), above(slot));
        set(slot, ABOVE, free);
        free = slot;
    }

    private int allocate() {
        if (free == NONE) {
            slots = arena.grow(slots, (used + 1L) * FIELDS);
            return used++;
        }
        int slot = free;
        free = above(slot);
        return slot;
    }

    private void link(int lower, int upper) {
        set(lower, ABOVE, upper);
        if (upper != NONE) {
            set(upper, BELOW, lower);
        }
    }

    private void rotateUp(int slot) {
        int parent = get(slot, PARENT);
        int branch = branch(slot);
        int other = branch == LOW_CHILD ? HIGH_CHILD : LOW_CHILD;
        adopt(get(parent, PARENT), branch(parent), slot);
        adopt(parent, branch, get(slot, other));
        adopt(slot, other, parent);
    }

    /** Returns which child of its parent a slot is: {@code LOW_CHILD} or {@code HIGH_CHILD}. */
    private int branch(int slot) {
        return get(get(slot, PARENT), LOW_CHILD) == slot ? LOW_CHILD : HIGH_CHILD;
    }

    private void adopt(int parent, int branch, int child) {
        set(parent, branch, child);
        if (child != NONE) {
            set(child, PARENT, parent);
        }
    }

    private int get(int slot, int field) {
        return slots[slot * FIELDS + field];
    }

    private void set(int slot, int field, int value) {
        slots[slot * FIELDS + field] = value;
    }
}
