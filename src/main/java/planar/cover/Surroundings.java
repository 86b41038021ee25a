package planar.cover;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.graph.UnionFind;
import planar.runtime.Arena;

/**
 * The components of everything outside each window, which a separating pattern needs contracted (section 5.2.1 of the
 * paper).
 *
 * <p>The levels above a window are connected, as they hold a breadth-first tree: that is the <em>inner part</em>. One
 * union-find from the deepest level up finds the <em>outer parts</em> below every window at once, in near-linear time.
 */
final class Surroundings {
    private final Graph graph;
    private final int[] starts;
    private final int levelCount;
    private final IntPredicate terminals;
    /** A representative of each node's component in the subgraph of its own level and all deeper ones. */
    private final int[] outerPart;

    private final boolean[] outerHasTerminal;
    /** For each level, whether the earlier levels of its component hold a terminal. */
    private final boolean[] innerHasTerminal;
    /** For each level, the number of components with a terminal that come before its own. */
    private final int[] partsBefore;
    /** For each level, the number of components with a terminal that come after its own. */
    private final int[] partsAfter;

    Surroundings(Graph graph, int[] starts, int levelCount, IntPredicate terminals, Arena arena) {
        this.graph = graph;
        this.starts = starts;
        this.levelCount = levelCount;
        this.terminals = terminals;
        outerPart = arena.ints(graph.nodeCount());
        outerHasTerminal = arena.booleans(graph.nodeCount());
        innerHasTerminal = arena.booleans(levelCount);
        partsBefore = arena.ints(levelCount);
        partsAfter = arena.ints(levelCount + 1L);
        uniteFromBelow(arena);
        boolean met = false;
        for (int level = 0; level < levelCount; level++) {
            arena.job().tick();
            partsBefore[level] = level == 0 ? 0 : partsBefore[level - 1] + (met && !hasInnerPart(level) ? 1 : 0);
            innerHasTerminal[level] = met && hasInnerPart(level);
            met = innerHasTerminal[level]
                    || IntStream.range(starts[level], starts[level + 1]).anyMatch(terminals);
        }
        for (int level = levelCount - 2; level >= 0; level--) {
            boolean nextIsPart = !hasInnerPart(level + 1) && outerHasTerminal[starts[level + 1]];
            partsAfter[level] = partsAfter[level + 1] + (nextIsPart ? 1 : 0);
        }
    }

    private void uniteFromBelow(Arena arena) {
        int[] leader = arena.ints(graph.nodeCount());
        boolean[] hasTerminal = arena.booleans(graph.nodeCount());
        for (int level = levelCount - 1; level >= 0; level--) {
            for (int node = starts[level + 1] - 1; node >= starts[level]; node--) {
                arena.job().tick();
                leader[node] = node;
                hasTerminal[node] = terminals.test(node);
                for (int dart = graph.end(node) - 1; dart >= graph.start(node) && graph.target(dart) > node; dart--) {
                    int other = UnionFind.root(leader, graph.target(dart));
                    leader[other] = node;
                    hasTerminal[node] |= hasTerminal[other];
                }
            }
            for (int node = starts[level]; node < starts[level + 1]; node++) {
                outerPart[node] = UnionFind.root(leader, node);
                outerHasTerminal[node] = hasTerminal[outerPart[node]];
            }
        }
    }

    /** Returns whether a level has earlier levels in its component. */
    boolean hasInnerPart(int level) {
        int node = starts[level];
        return graph.degree(node) > 0 && graph.target(graph.start(node)) < node;
    }

    /**
     * Adds the edges to the parts around the levels {@code first} up to {@code last}. The inner part, if any, is node
     * 0, and the outer parts come last. Returns, for every node of the minor, whether it holds a terminal.
     */
    boolean[] attach(int first, int last, EdgeList edges) {
        int from = starts[first];
        int to = starts[last];
        int shift = hasInnerPart(first) ? 1 : 0;
        BitSet holdsTerminal = new BitSet();
        if (shift == 1) {
            holdsTerminal.set(0, innerHasTerminal[first]);
            IntStream.range(from, starts[first + 1]).forEach(node -> edges.add(0, node - from + 1));
        }
        IntIntHashMap numbers = new IntIntHashMap();
        int size = to - from + shift;
        for (int node = from; node < to; node++) {
            holdsTerminal.set(node - from + shift, terminals.test(node));
            for (int dart = graph.end(node) - 1; dart >= graph.start(node) && graph.target(dart) >= to; dart--) {
                int below = graph.target(dart);
                if (numbers.putIfAbsent(outerPart[below], size)) {
                    holdsTerminal.set(size++, outerHasTerminal[below]);
                }
                edges.add(node - from + shift, numbers.get(outerPart[below]));
            }
        }
        boolean[] result = new boolean[size];
        holdsTerminal.stream().forEach(node -> result[node] = true);
        return result;
    }

    /** Counts the components with a terminal that have no node in these levels. */
    int partsOutside(int first, int last) {
        return partsBefore[first] + partsAfter[last - 1];
    }
}
