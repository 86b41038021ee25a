package planar.connectivity.routes;

import java.util.NoSuchElementException;
import planar.runtime.Arena;

/** A binary heap of arcs by key, in arrays that an arena pays for. An arc may be in it more than once. */
final class ArcHeap {
    private final Arena arena;
    private int[] arcs = {};
    /** The keys, stored as the raw bits of their doubles. */
    private long[] keys = {};

    private int size;

    ArcHeap(Arena arena) {
        this.arena = arena;
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    void push(int arc, double key) {
        if (size == arcs.length) {
            arcs = arena.grow(arcs, size + 1L);
            keys = arena.grow(keys, size + 1L);
        }
        int place = size++;
        while (place > 0 && key((place - 1) >> 1) > key) {
            place = move((place - 1) >> 1, place);
        }
        arcs[place] = arc;
        keys[place] = Double.doubleToRawLongBits(key);
    }

    double leastKey() {
        if (size == 0) {
            throw new NoSuchElementException();
        }
        return key(0);
    }

    /** Removes the arc with the least key. */
    int pop() {
        int least = arcs[0];
        double last = key(--size);
        int place = 0;
        while (place < size >> 1) {
            int child = 2 * place + 1;
            if (child + 1 < size && key(child + 1) < key(child)) {
                child++;
            }
            if (key(child) >= last) {
                break;
            }
            place = move(child, place);
        }
        move(size, place);
        return least;
    }

    private double key(int place) {
        return Double.longBitsToDouble(keys[place]);
    }

    /** Moves an entry, and returns the index that it has left free. */
    private int move(int from, int to) {
        arcs[to] = arcs[from];
        keys[to] = keys[from];
        return from;
    }
}
