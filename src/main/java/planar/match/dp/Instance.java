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
import planar.runtime.Arena;

/** A problem on one decomposed window, with every condition worked out in advance, by step. Immutable. */
final class Instance {
    private static final int GRAIN = 1 << 12;

    final Problem problem;
    final StateCode code;
    final Window window;
    final TreeDecomposition tree;
    /** For each ordered pair of pattern nodes, a row of {@link #laterNeighbors}; -1 if they are not joined. */
    final int[][] rows;
    /** By row: the row for the same edges seen from their other end. */
    final int[] reverse;
    /** By row and step: the slots of the later neighbours whose edge passes that row's test. Row 0 has no test. */
    final long[][] laterNeighbors;
    /** The pattern nodes that may land on a step's node. */
    final char[] fits;

    private final int pieceEnd;

    Instance(Problem problem, StateCode code, Piece piece, Window window, TreeDecomposition tree, Arena arena) {
        this.problem = problem;
        this.code = code;
        this.window = window;
        this.tree = tree;
        pieceEnd = piece.to();
        List<@Nullable PairPredicate> tests = new ArrayList<>();
        tests.add(null);
        int[][] kinds = problem.plan().edgeKinds();
        rows = new int[code.size][code.size];
        reverse = new int[code.size * code.size];
        for (int a = 0; a < code.size; a++) {
            for (int b = 0; b < code.size; b++) {
                PairPredicate test = kinds[a][b] < 0 ? null : problem.tests().edges()[kinds[a][b]];
                if (!tests.contains(test)) {
                    tests.add(test);
                }
                rows[a][b] = kinds[a][b] < 0 ? -1 : tests.indexOf(test);
                if (b < a && rows[a][b] >= 0) {
                    reverse[rows[a][b]] = rows[b][a];
                    reverse[rows[b][a]] = rows[a][b];
                }
            }
        }
        laterNeighbors = new long[tests.size()][];
        Arrays.setAll(laterNeighbors, row -> laterNeighbors(tests.get(row), arena));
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

    /** The cover's node that a step forgets. */
    int node(int step) {
        return window.nodes()[tree.node(step)];
    }

    /** A mapping to steps as a mapping to the cover's nodes. */
    int[] nodes(int[] steps) {
        int[] nodes = new int[steps.length];
        Arrays.setAll(nodes, i -> node(steps[i]));
        return nodes;
    }

    /** The flags that a node of the anchor's orbit raises by landing on a step's node. */
    long flags(int step) {
        return (node(step) < pieceEnd ? StateCode.IN_PIECE : 0)
                | (tree.node(step) < window.ownedEnd() ? StateCode.IN_WINDOW : 0);
    }
}
