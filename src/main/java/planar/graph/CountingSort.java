package planar.graph;

import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;

/** A stable counting sort by small int keys, in linear time. Unlike {@code Arrays.sort}, it can be cancelled. */
public final class CountingSort {
    private CountingSort() {}

    /**
     * Returns the first {@code count} values sorted by their keys, reserved in {@code arena}.
     *
     * @param values the value of each key, or null for the key's own index
     * @param starts a zero for each possible key, and one more. Afterwards the values with key k are at the indexes
     *     {@code starts[k]} up to {@code starts[k + 1]}.
     */
    public static int[] sort(int[] keys, int @Nullable [] values, int count, int[] starts, Arena arena) {
        int[] sorted = arena.ints(count);
        for (int i = 0; i < count; i++) {
            starts[keys[i]]++;
        }
        prefixSums(starts);
        for (int i = count - 1; i >= 0; i--) {
            arena.job().tickAt(i);
            sorted[--starts[keys[i]]] = values == null ? i : values[i];
        }
        return sorted;
    }

    /** Replaces each count by the sum of the counts up to and including it. */
    public static void prefixSums(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
