package planar.geometry;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.function.IntBinaryOperator;
import planar.runtime.Arena;
import planar.runtime.Job;

/** A stable sort of part of an array by a comparator. Most parts are a node's few neighbours. */
public final class IntSort {
    private static final int SHORT = 16;

    private IntSort() {}

    public static void sort(int[] items, int from, int to, IntBinaryOperator order, Job job) {
        if (to - from > SHORT) {
            sortLong(items, from, to, order, job);
            return;
        }
        for (int i = from + 1; i < to; i++) {
            int item = items[i];
            int place = i;
            for (; place > from && order.applyAsInt(items[place - 1], item) > 0; place--) {
                items[place] = items[place - 1];
            }
            items[place] = item;
        }
    }

    private static void sortLong(int[] items, int from, int to, IntBinaryOperator order, Job job) {
        try (Arena scratch = job.arena("sorting places")) {
            int[] part = scratch.ints(to - from);
            System.arraycopy(items, from, part, 0, part.length);
            // The merge makes one more copy.
            scratch.reserve((long) Integer.BYTES * part.length);
            int[] sorted = IndirectSort.mergesort(part, (a, b) -> {
                job.tick();
                return order.applyAsInt(a, b);
            });
            System.arraycopy(sorted, 0, items, from, sorted.length);
        }
    }
}
