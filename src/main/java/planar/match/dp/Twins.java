package planar.match.dp;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import planar.match.core.PatternPlan;
import planar.pattern.Pattern;

/**
 * The classes of <em>twins</em>, pattern nodes with the same neighbours and conditions, for a count that does not tell
 * their members apart. A state keeps each class sorted: the forgotten first, then the pinned by falling slot. So
 * thirteen leaves make fourteen shapes, where merging under a small subgroup would leave thousands.
 */
final class Twins {
    /** What {@link #union} returns for shapes that cannot be combined. */
    static final int CLASH = -1;

    /** The classes with more than one member, as bit masks. */
    private final int[] classes;

    private final int allTwins;
    /** By node: the one before it in its class, or -1. */
    final int[] previous;

    Twins(Pattern pattern) {
        previous = new int[pattern.size()];
        int[] members = new int[pattern.size()];
        for (int node = 0; node < previous.length; node++) {
            int own = node;
            int[] earlier = IntStream.range(0, node)
                    .filter(other -> PatternPlan.areTwins(pattern, own, other))
                    .toArray();
            previous[node] = earlier.length == 0 ? -1 : earlier[earlier.length - 1];
            members[earlier.length == 0 ? node : earlier[0]] |= 1 << node;
        }
        classes =
                Arrays.stream(members).filter(set -> Integer.bitCount(set) > 1).toArray();
        allTwins = Arrays.stream(classes).sum();
    }

    /** Returns the number of ways to permute the twins, which is how many mappings one sorted placement stands for. */
    long order() {
        return Arrays.stream(classes)
                .mapToLong(Integer::bitCount)
                .flatMap(size -> LongStream.rangeClosed(2, size))
                .reduce(1, (a, b) -> a * b);
    }

    /**
     * Returns the sorted shape that has as many members of each class as {@code a} and {@code b} have together. It is
     * {@link #CLASH} if a class has too few, or if both shapes have the same node that is no twin.
     */
    int union(int a, int b) {
        if ((a & b & ~allTwins) != 0) {
            return CLASH;
        }
        int union = a | b;
        for (int members : classes) {
            int rest = members;
            for (int count = Integer.bitCount(a & members) + Integer.bitCount(b & members); count > 0; count--) {
                if (rest == 0) {
                    return CLASH;
                }
                rest &= rest - 1;
            }
            union = union & ~members | members & ~rest;
        }
        return union;
    }

    /** Sorts each class's fields in a key into falling order, which puts the forgotten first and the unmatched last. */
    long sorted(long key, int bits) {
        long sorted = key;
        long field = (1L << bits) - 1;
        for (int members : classes) {
            for (int rest = members; rest != 0; rest &= rest - 1) {
                for (int node = Integer.numberOfTrailingZeros(rest); previous[node] >= 0; node = previous[node]) {
                    long own = sorted >>> (node * bits) & field;
                    long before = sorted >>> (previous[node] * bits) & field;
                    if (own <= before) {
                        break;
                    }
                    sorted ^= (own ^ before) << (node * bits) | (own ^ before) << (previous[node] * bits);
                }
            }
        }
        return sorted;
    }
}
