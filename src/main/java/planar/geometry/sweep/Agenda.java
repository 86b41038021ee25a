package planar.geometry.sweep;

import java.util.Arrays;
import planar.runtime.Arena;

/**
 * The event queue of the sweep: for each stop, the slots whose edge crosses the one above it before that stop. A slot
 * is in at most one list, so the memory does not grow with the number of crossings.
 */
final class Agenda {
    static final int NONE = -1;

    private final Arena arena;
    private final int[] first;
    private int[] stop = {};
    private int[] next = {};
    private int[] previous = {};

    Agenda(int stops, Arena arena) {
        this.arena = arena;
        first = arena.ints(stops, NONE);
    }

    /** Returns any slot that must be swapped before the stop, or {@link #NONE}. */
    int dueBefore(int at) {
        return first[at];
    }

    /** Schedules a slot, which must not be scheduled yet, for the stop {@code at}. */
    void add(int slot, int at) {
        if (slot >= stop.length) {
            int known = stop.length;
            stop = arena.grow(stop, slot + 1L);
            next = arena.grow(next, slot + 1L);
            previous = arena.grow(previous, slot + 1L);
            Arrays.fill(stop, known, stop.length, NONE);
        }
        stop[slot] = at;
        previous[slot] = NONE;
        next[slot] = first[at];
        if (first[at] != NONE) {
            previous[first[at]] = slot;
        }
        first[at] = slot;
    }

    void cancel(int slot) {
        if (slot >= stop.length || stop[slot] == NONE) {
            return;
        }
        if (previous[slot] == NONE) {
            first[stop[slot]] = next[slot];
        } else {
            next[previous[slot]] = next[slot];
        }
        if (next[slot] != NONE) {
            previous[next[slot]] = previous[slot];
        }
        stop[slot] = NONE;
    }
}
