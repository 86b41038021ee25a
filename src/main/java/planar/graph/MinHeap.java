package planar.graph;

import java.util.NoSuchElementException;
import planar.runtime.Arena;

/** A binary min-heap of ints with double keys, reserved in an arena. An item may be in it more than once. */
public final class MinHeap {
    private final Arena arena;
    private int[] items = {};
    private double[] keys = {};

    private int size;

    public MinHeap(Arena arena) {
        this.arena = arena;
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public void push(int item, double key) {
        if (size == items.length) {
            items = arena.grow(items, size + 1L);
            keys = arena.grow(keys, size + 1L);
        }
        int place = size++;
        while (place > 0 && keys[(place - 1) >> 1] > key) {
            place = move((place - 1) >> 1, place);
        }
        items[place] = item;
        keys[place] = key;
    }

    public double leastKey() {
        if (size == 0) {
            throw new NoSuchElementException();
        }
        return keys[0];
    }

    /** Removes and returns the item with the least key. */
    public int pop() {
        int least = items[0];
        double last = keys[--size];
        int place = 0;
        while (place < size >> 1) {
            int child = 2 * place + 1;
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= last) {
                break;
            }
            place = move(child, place);
        }
        move(size, place);
        return least;
    }

    /** Moves an entry, and returns the index that it has left free. */
    private int move(int from, int to) {
        items[to] = items[from];
        keys[to] = keys[from];
        return from;
    }
}
