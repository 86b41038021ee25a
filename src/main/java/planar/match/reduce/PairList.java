package planar.match.reduce;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.NodeSet;
import planar.graph.PairPredicate;
import planar.runtime.Arena;

/** The pairs of graph nodes that one pattern edge may still lie on, as a list. */
final class PairList {
    private static final int NO_NODE = -1;

    /** The pattern nodes that land on the tails and on the heads. */
    final int from;

    final int to;
    int[] tails = {};
    int[] heads = {};
    int size;
    /** How many places the two nodes had when the pairs were last compared with them, or 0. */
    int seenFrom;

    int seenTo;

    private final Arena arena;

    PairList(int from, int to, Arena arena) {
        this.from = from;
        this.to = to;
        this.arena = arena;
    }

    /** Creates a list that belongs to no one pattern edge. */
    PairList(Arena arena) {
        this(NO_NODE, NO_NODE, arena);
    }

    private void makeRoom(long more) {
        tails = arena.grow(tails, size + more);
        heads = arena.grow(heads, size + more);
    }

    void add(int tail, int head) {
        makeRoom(1);
        tails[size] = tail;
        heads[size++] = head;
    }

    /** Adds some pairs, on other numbers. */
    void addAll(int[] otherTails, int[] otherHeads, int count, IntUnaryOperator number) {
        makeRoom(count);
        for (int i = 0; i < count; i++) {
            tails[size] = number.applyAsInt(otherTails[i]);
            heads[size++] = number.applyAsInt(otherHeads[i]);
        }
    }

    /** Adds the arcs from one set to another, or to anywhere. */
    void addArcs(Arcs arcs, NodeSet sources, @Nullable NodeSet wanted) {
        makeRoom(arcs.degreeSum(sources) + 1);
        int[] targets = arcs.targets();
        for (int node : sources.members()) {
            int first = size;
            if (wanted == null) {
                System.arraycopy(targets, arcs.start(node), heads, size, arcs.degree(node));
                size += arcs.degree(node);
            } else {
                size = wanted.select(targets, arcs.start(node), arcs.end(node), heads, size);
            }
            Arrays.fill(tails, first, size, node);
        }
        arena.job().tick(size);
    }

    /** Keeps the pairs between two sets that pass a test. What is null passes all. */
    void keep(@Nullable NodeSet sources, @Nullable NodeSet wanted, @Nullable PairPredicate test) {
        arena.job().tick(size);
        size = wanted == null ? size : wanted.selectPairs(heads, tails, size);
        size = sources == null ? size : sources.selectPairs(tails, heads, size);
        if (test != null) {
            int kept = 0;
            for (int i = 0; i < size; i++) {
                tails[kept] = tails[i];
                heads[kept] = heads[i];
                kept += test.test(tails[i], heads[i]) ? 1 : 0;
            }
            size = kept;
        }
    }

    /** Frees the lists, and keeps only their {@link #size}. */
    void dropPairs() {
        arena.free(tails);
        arena.free(heads);
        tails = new int[0];
        heads = tails;
    }
}
