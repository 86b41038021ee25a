package planar.match.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.cover.Piece;
import planar.cover.Window;
import planar.decomposition.TreeDecomposition;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.core.Problem;
import planar.pattern.EdgeKinds;
import planar.runtime.Arena;

/**
 * A problem on one decomposed window. Its node and edge conditions are evaluated once and stored by step as bit masks,
 * so the DP never calls them. Threads may share it.
 */
final class Instance {
    static final int NOT_JOINED = -1;

    private static final int GRAIN = 1 << 12;

    final Problem problem;
    final StateCode code;

    /** Null unless the pattern must separate. */
    final @Nullable SeparationState separation;

    final Window window;
    final TreeDecomposition tree;
    /** By ordered pair of pattern nodes: the number of their edge's test, or {@link #NOT_JOINED}. */
    final int[][] edgeTestOf;
    /** By edge test: the test for the same edges seen from their other end. */
    final int[] reversedTest;
    /**
     * By edge test and step: the slots of the neighbours that later steps forget and whose edge passes the test. Test 0
     * passes every edge.
     */
    final long[][] laterNeighbors;
    /** By step: the set of pattern nodes that may land on its node. */
    final char[] fits;

    private final int pieceEnd;

    Instance(Problem problem, StateCode code, Piece piece, Window window, TreeDecomposition tree, Arena arena) {
        this.problem = problem;
        this.code = code;
        separation = problem.terminals() == null ? null : new SeparationState(tree.size(), arena);
        this.window = window;
        this.tree = tree;
        pieceEnd = piece.to();
        List<@Nullable PairPredicate> tests = new ArrayList<>();
        tests.add(null);
        EdgeKinds kinds = problem.plan().pattern().edgeKinds();
        edgeTestOf = new int[code.size][code.size];
        reversedTest = new int[code.size * code.size];
        for (int a = 0; a < code.size; a++) {
            for (int b = 0; b < code.size; b++) {
                PairPredicate test =
                        kinds.of(a, b) < 0 ? null : problem.candidates().joins(kinds.of(a, b));
                if (!tests.contains(test)) {
                    tests.add(test);
                }
                edgeTestOf[a][b] = kinds.of(a, b) < 0 ? NOT_JOINED : tests.indexOf(test);
                if (b < a && edgeTestOf[a][b] != NOT_JOINED) {
                    reversedTest[edgeTestOf[a][b]] = edgeTestOf[b][a];
                    reversedTest[edgeTestOf[b][a]] = edgeTestOf[a][b];
                }
            }
        }
        laterNeighbors = new long[tests.size()][];
        Arrays.setAll(laterNeighbors, index -> laterNeighbors(tests.get(index), arena));
        arena.reserve((long) Character.BYTES * tree.size());
        fits = new char[tree.size()];
        arena.job().forRanges(fits.length, GRAIN, (from, to) -> findFits(piece, from, to));
    }

    private void findFits(Piece piece, int from, int to) {
        for (int step = from; step < to; step++) {
            int node = node(step);
            for (int candidate = 0; node != Window.MERGED && candidate < code.size; candidate++) {
                boolean allowed = (node >= piece.from() || (code.anchorOrbit >> candidate & 1) == 0)
                        && window.graph().degree(tree.node(step))
                                >= problem.plan().pattern().degree(candidate)
                        && problem.fits(candidate, node);
                fits[step] |= (char) (allowed ? 1 << candidate : 0);
            }
        }
    }

    private long[] laterNeighbors(@Nullable PairPredicate test, Arena arena) {
        long[] masks = arena.longs(tree.size());
        arena.job().forRanges(masks.length, GRAIN, (from, to) -> findLaterNeighbors(test, from, to, masks));
        return masks;
    }

    private void findLaterNeighbors(@Nullable PairPredicate test, int from, int to, long[] masks) {
        Graph graph = window.graph();
        for (int step = from; step < to; step++) {
            for (int dart = graph.start(tree.node(step)); dart < graph.end(tree.node(step)); dart++) {
                int other = tree.step(graph.target(dart));
                if (other > step
                        && (test == null
                                || (node(step) != Window.MERGED
                                        && node(other) != Window.MERGED
                                        && test.test(node(step), node(other))))) {
                    masks[step] |= 1L << tree.slot(other);
                }
            }
        }
    }

    /** Returns the cover's node that a step forgets. */
    int node(int step) {
        return window.nodes()[tree.node(step)];
    }

    /** Converts a mapping whose images are steps to one whose images are the cover's nodes. */
    int[] nodes(int[] steps) {
        int[] nodes = new int[steps.length];
        Arrays.setAll(nodes, i -> node(steps[i]));
        return nodes;
    }

    /**
     * Returns the ownership flags (see {@link StateCode}) that a node of the anchor's orbit sets by landing on a
     * step's node. Other pattern nodes set only {@code IN_WINDOW}.
     */
    long flags(int step) {
        return (node(step) < pieceEnd ? StateCode.IN_PIECE : 0)
                | (tree.node(step) < window.ownedEnd() ? StateCode.IN_WINDOW : 0);
    }
}
