package planar.pattern;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.Map;
import planar.pattern.condition.Constraint;

/**
 * Colour refinement of a pattern: nodes keep one colour while their conditions and coloured neighbourhoods agree.
 * Colours are hashes that do not depend on node numbers. A collision only leaves a colouring coarser, so callers check
 * whatever they conclude from one.
 */
final class Refinement {
    static final int NONE = -1;

    private final Pattern pattern;
    private final int[] nodeKind;
    /** For each ordered pair of nodes, a number that identifies its set of conditions, or 0 if the pair is no edge. */
    private final int[][] edgeKind;

    /**
     * Prepares to refine a pattern. {@code kinds} numbers the condition sets; share it to make the colours of several
     * patterns comparable.
     */
    Refinement(Pattern pattern, Map<Object, Integer> kinds) {
        this.pattern = pattern;
        nodeKind = new int[pattern.size()];
        edgeKind = new int[pattern.size()][pattern.size()];
        for (int node = 0; node < pattern.size(); node++) {
            nodeKind[node] = kinds.computeIfAbsent(pattern.conditions(node), key -> kinds.size() + 1);
            for (int next : pattern.neighbors(node)) {
                edgeKind[node][next] = kinds.computeIfAbsent(pattern.conditions(node, next), key -> kinds.size() + 1);
            }
        }
    }

    long[] initial() {
        return refine(Arrays.stream(nodeKind).mapToLong(BitMixer::mix64).toArray());
    }

    /** Gives {@code node} a colour of its own, and refines. */
    long[] singleOut(long[] colors, int node) {
        long[] copy = colors.clone();
        copy[node] = BitMixer.mix64(copy[node] + 0x9e3779b97f4a7c15L);
        return refine(copy);
    }

    private long[] refine(long[] start) {
        long[] colors = start;
        int classes = classCount(colors);
        while (classes < colors.length) {
            long[] next = new long[colors.length];
            for (Constraint constraint : pattern.wide()) {
                constraint.addRoles(colors, next);
            }
            for (int node = 0; node < colors.length; node++) {
                long around = next[node];
                for (int other : pattern.neighbors(node)) {
                    around += BitMixer.mix64(colors[other] + edgeKind[node][other]);
                }
                next[node] = BitMixer.mix64(31 * colors[node] + around);
            }
            colors = next;
            int before = classes;
            classes = classCount(colors);
            if (classes <= before) {
                break;
            }
        }
        return colors;
    }

    private static int classCount(long[] colors) {
        LongHashSet distinct = new LongHashSet(colors.length);
        return distinct.addAll(colors);
    }

    /** Returns the first node that shares its colour with another, or {@link #NONE} if all colours differ. */
    static int firstAmbiguous(long[] colors) {
        for (int node = 0; node < colors.length; node++) {
            for (int other = node + 1; other < colors.length; other++) {
                if (colors[node] == colors[other]) {
                    return node;
                }
            }
        }
        return NONE;
    }

    /** Returns the nodes sorted by colour, and within a colour by number. */
    static int[] byColor(long[] colors) {
        return IndirectSort.mergesort(0, colors.length, (a, b) -> Long.compare(colors[a], colors[b]));
    }

    boolean isSymmetry(int[] permutation) {
        for (int node = 0; node < permutation.length; node++) {
            if (nodeKind[node] != nodeKind[permutation[node]]) {
                return false;
            }
            for (int next : pattern.neighbors(node)) {
                if (edgeKind[node][next] != edgeKind[permutation[node]][permutation[next]]) {
                    return false;
                }
            }
        }
        return pattern.wide().stream()
                .allMatch(constraint -> pattern.wide().contains(constraint.renumbered(node -> permutation[node])));
    }
}
