package planar.match.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.graph.Components;
import planar.graph.Graph;
import planar.match.core.Problem;
import planar.pattern.Pattern;
import planar.runtime.Arena;
import planar.runtime.HeapCost;

/**
 * The graph nodes on which each pattern node can land, as far as neighbourhoods tell. A node stays in a domain only
 * while the pattern node's neighbours have enough different places among its own neighbours. That is a cheap form of
 * Solnon's local all-different filter (2010), and it implies the usual comparison of the neighbours' degrees.
 */
final class Domains {
    /** Each pass carries a removal at least one edge further. Later ones seldom repay their cost. */
    private static final int MAX_PASSES = 8;

    private final Problem problem;
    private final Pattern pattern;
    private final Graph graph;
    private final BitSet[] allowed;
    private final int[] sizes;

    /** For each neighbour of a pattern node, its places among the neighbours of a graph node, as bits. */
    private final long[] places;

    Domains(Problem problem, Arena arena) {
        this.problem = problem;
        pattern = problem.plan().pattern();
        graph = problem.graph();
        arena.reserve(pattern.size() * HeapCost.ofArray(graph.nodeCount() / Byte.SIZE));
        allowed = new BitSet[pattern.size()];
        places = new long[pattern.size()];
        for (int node = 0; node < allowed.length; node++) {
            allowed[node] = new BitSet(graph.nodeCount());
            for (int target = 0; target < graph.nodeCount(); target++) {
                problem.job().tick();
                allowed[node].set(target, problem.fits(node, target));
            }
        }
        narrowAll();
        if (requireRoomyComponents(arena)) {
            narrowAll();
        }
        sizes = Arrays.stream(allowed).mapToInt(BitSet::cardinality).toArray();
    }

    private void narrowAll() {
        BitSet due = new BitSet();
        due.set(0, allowed.length);
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            for (int i = 0; i < allowed.length; i++) {
                int node = problem.plan().order()[pass % 2 == 0 ? i : allowed.length - 1 - i];
                if (due.get(node) && narrow(node)) {
                    Arrays.stream(pattern.neighbors(node)).forEach(due::set);
                }
                due.clear(node);
            }
        }
    }

    /**
     * Takes out the pattern nodes that have one place only, such as a hub, and their places. Each part of the pattern
     * that remains needs a part of the graph with as many nodes. Returns whether a domain has shrunk.
     */
    private boolean requireRoomyComponents(Arena arena) {
        IntPredicate isFree = node -> allowed[node].cardinality() != 1;
        int[] free = IntStream.range(0, allowed.length).filter(isFree).toArray();
        int[] taken = IntStream.range(0, allowed.length)
                .filter(isFree.negate())
                .map(node -> allowed[node].nextSetBit(0))
                .sorted()
                .toArray();
        boolean changed = false;
        try (Arena temporary = arena.job().arena("the connected components")) {
            Components parts = Components.of(
                    graph.keeping(
                            (a, b) -> Arrays.binarySearch(taken, a) < 0 && Arrays.binarySearch(taken, b) < 0,
                            temporary),
                    temporary);
            int[] room = temporary.ints(parts.count());
            Arrays.stream(parts.component()).forEach(part -> room[part]++);
            Arrays.stream(taken).forEach(target -> room[parts.component()[target]] = 0);
            for (int[] members : pattern.restrictTo(free).components()) {
                for (int member : members) {
                    changed |= keep(free[member], target -> room[parts.component()[target]] >= members.length);
                }
            }
        }
        return changed;
    }

    boolean allows(int node, int target) {
        return allowed[node].get(target);
    }

    int size(int node) {
        return sizes[node];
    }

    private boolean narrow(int node) {
        return keep(node, target -> graph.degree(target) > Long.SIZE || hasRoom(node, target));
    }

    /** Returns whether the domain has shrunk. */
    private boolean keep(int node, IntPredicate test) {
        BitSet own = allowed[node];
        boolean changed = false;
        for (int target = own.nextSetBit(0); target >= 0; target = own.nextSetBit(target + 1)) {
            problem.job().tick();
            if (!test.test(target)) {
                own.clear(target);
                changed = true;
            }
        }
        return changed;
    }

    /** Checks Hall's condition on the domains of the node's neighbours, among the neighbours of {@code target}. */
    private boolean hasRoom(int node, int target) {
        int[] neighbors = pattern.neighbors(node);
        int start = graph.start(target);
        for (int i = 0; i < neighbors.length; i++) {
            long own = 0;
            for (int dart = start; dart < graph.end(target); dart++) {
                int next = graph.target(dart);
                boolean fits = allows(neighbors[i], next) && problem.edgeFits(node, neighbors[i], target, next);
                own |= fits ? 1L << dart - start : 0;
            }
            int at = i;
            for (; at > 0 && Long.bitCount(places[at - 1]) > Long.bitCount(own); at--) {
                places[at] = places[at - 1];
            }
            places[at] = own;
        }
        long union = 0;
        for (int i = 0; i < neighbors.length; i++) {
            union |= places[i];
            if (Long.bitCount(union) <= i) {
                return false;
            }
        }
        return true;
    }
}
