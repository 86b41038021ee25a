package planar.match.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Problem;
import planar.runtime.Arena;

/**
 * The nodes that a search has placed, and the candidates for the next.
 *
 * <p>While it is open it holds an array of marks as {@link Level} describes. Marking the neighbours of a hub would cost
 * more than it saves, so a hub's bit is left out, and the levels that ask about it look their edges up instead.
 */
final class PartialMapping {
    /** What a level costs beyond its candidates, in steps. */
    private static final int LEVEL_STEPS = 6;

    private static final int[] NONE = {};

    /** The graph node of each level. */
    final int[] image;
    /** Each level's candidates, in ascending order. */
    final int[][] candidates;

    long steps;

    private final Problem problem;
    private final SearchPlan plan;
    private final Level[] levels;
    private final Graph graph;
    private final int[] offsets;
    private final int[] targets;
    private final Arena arena;
    /** Whether a level has checks that marks cannot make. */
    private final boolean[] tested;

    private final boolean[] plainEdges;

    int[] marks = NONE;
    /** The bits that are not in the marks at present. */
    int leftOut;

    private final AnchorMarks ball;
    private final @Nullable ArrowDistances reach;
    /** Whether the last level's edges need no test, as spokes make none. */
    private final boolean plainEnd;

    PartialMapping(Problem problem, SearchPlan plan, Arena arena) {
        this.problem = problem;
        this.plan = plan;
        this.arena = arena;
        levels = plan.levels;
        graph = problem.graph();
        offsets = graph.offsets();
        targets = graph.targets();
        image = new int[levels.length];
        candidates = new int[levels.length][];
        Arrays.fill(candidates, NONE);
        tested = new boolean[levels.length];
        plainEdges = new boolean[levels.length];
        for (int index = 1; index < levels.length; index++) {
            Level level = levels[index];
            tested[index] =
                    problem.tests().nodes()[level.node] != null || level.degree > Math.max(2, level.joined.length);
            plainEdges[index] = hasPlainEdges(level);
            tested[index] |= !plainEdges[index];
        }
        plainEnd = hasPlainEdges(levels[levels.length - 1]);
        ball = new AnchorMarks(problem, plan, arena);
        reach = plan.arrowLimits == null
                ? null
                : new ArrowDistances(problem, plan.arrowLimits, plan.anchorIsLowest, arena);
    }

    boolean hasPlainEdges(Level level) {
        for (int earlier : level.joined) {
            if (edgeTest(earlier, level) != null) {
                return false;
            }
        }
        return true;
    }

    /** Borrows marks, and makes those of the first {@code placed} levels. Returns the steps, which do not count. */
    long open(int placed) {
        marks = problem.call().scratch.borrow();
        long before = steps;
        for (int index = 0; index < placed; index++) {
            place(index, image[index]);
        }
        long cost = steps - before;
        steps = before;
        return cost;
    }

    void close(int placed) {
        for (int index = placed - 1; index >= 0; index--) {
            unplace(index);
        }
        problem.call().scratch.giveBack(marks);
        marks = NONE;
    }

    boolean canAnchor(int node) {
        return isHopeful(node) == 1 && problem.fits(levels[0].node, node);
    }

    /** In one pass without branches, since on a sparse graph each is a coin toss. Returns their number. */
    int findHopefulAnchors(Slice slice, int[] indices) {
        int count = 0;
        for (int index = slice.from(); index < slice.to(); index++) {
            indices[count] = index;
            count += isHopeful(slice.piece().anchor(index));
        }
        return count;
    }

    /** 1 if a node has enough neighbours to be the anchor, and enough of them above it; else 0. */
    private int isHopeful(int node) {
        int end = offsets[node + 1];
        int enough = levels[0].degree - 1 - (end - offsets[node]);
        int higher = plan.higherNeighbors;
        return (higher == 0 || targets.length == 0 ? enough : enough & (node - targets[Math.max(0, end - higher)]))
                >>> 31;
    }

    void place(int index, int node) {
        image[index] = node;
        marks[node] |= Level.USED;
        int bit = levels[index].bit;
        if (index == 0) {
            steps += ball.mark(node, marks) + (reach == null ? 0 : 2 * reach.mark(node));
            leftOut = ball.leftOut;
        } else if (bit != 0) {
            if (offsets[node + 1] - offsets[node] > Hubs.LOOKUP_DEGREE) {
                leftOut |= bit;
            } else {
                flipAround(node, bit);
            }
        }
    }

    void unplace(int index) {
        int node = image[index];
        marks[node] &= ~Level.USED;
        int bit = levels[index].bit;
        if (index == 0) {
            ball.unmark(marks);
            if (reach != null) {
                reach.unmark();
            }
            marks[node] = 0;
        } else if ((leftOut & bit) != 0) {
            leftOut &= ~bit;
        } else if (bit != 0) {
            flipAround(node, bit);
        }
    }

    private void flipAround(int node, int bit) {
        for (int dart = offsets[node], end = offsets[node + 1]; dart < end; dart++) {
            marks[targets[dart]] ^= bit;
        }
        steps += offsets[node + 1] - offsets[node];
    }

    /** Fills a level's candidates, given the levels that it refers to, and returns their number. */
    int findCandidates(int index) {
        Level level = levels[index];
        int source = image[level.parent];
        int start = offsets[source];
        int end = offsets[source + 1];
        int floor = level.above < 0 ? -1 : image[level.above];
        boolean lookUp = !level.marked || (level.mask & leftOut & ~Level.FAR) != 0;
        if (end - start > Hubs.LOOKUP_DEGREE / 2) {
            int sparsest = sparsestJoined(level);
            lookUp |= sparsest != source;
            end = offsets[sparsest + 1];
            start = firstAbove(offsets[sparsest], end, floor);
        }
        if (candidates[index].length < end - start) {
            candidates[index] = arena.grow(candidates[index], end - start + 8L);
        }
        int[] found = candidates[index];
        int[] marks = this.marks;
        int mask = level.mask & ~leftOut;
        int want = level.want & mask;
        int count = 0;
        // No branch, since the outcome is a coin toss: both terms are negative exactly if the node passes.
        for (int dart = start; dart != end; dart++) {
            int node = targets[dart];
            found[count] = node;
            count += ((((marks[node] & mask) ^ want) - 1) & (floor - node)) >>> 31;
        }
        steps += end - start + LEVEL_STEPS;
        return lookUp || tested[index] ? filter(level, found, count, lookUp, plainEdges[index]) : count;
    }

    /** The number that {@link #findCandidates} would return, without a walk around a hub where that can be spared. */
    int countCandidates(int index, int placed) {
        Level level = levels[index];
        int source = image[level.parent];
        int end = offsets[source + 1];
        if (end - offsets[source] <= Hubs.LOOKUP_DEGREE
                || tested[index]
                || level.joined.length > 1
                || level.apart.length > 0) {
            return findCandidates(index);
        }
        int floor = level.above < 0 ? -1 : image[level.above];
        int count = end - firstAbove(offsets[source], end, floor);
        for (int earlier = 0; earlier < placed; earlier++) {
            count -= image[earlier] > floor && graph.adjacent(source, image[earlier]) ? 1 : 0;
        }
        steps += LEVEL_STEPS * (placed + 1L);
        return count;
    }

    /** False if the marks around the anchor already rule it out. */
    boolean anchorMayServe() {
        return !plan.anchorOnSquare || !ball.lacksSquare();
    }

    /** Whether {@link #countLastTwo} can be used now. */
    boolean hasSpokes() {
        return plainEnd && ball.spokes >= 0 && (levels[levels.length - 1].mask & leftOut) == 0;
    }

    /**
     * The ways to place the last two levels: for each candidate of the first, the spokes next to it that suit the last.
     */
    long countLastTwo() {
        int index = levels.length - 2;
        int count = findCandidates(index);
        if (count == 0) {
            return 0;
        }
        Level last = levels[index + 1];
        int floor = last.above < 0 ? -1 : image[last.above];
        int suitable = 0;
        for (int i = 0; i != ball.spokes; i++) {
            int node = ball.nodes[i];
            int passes = ((((marks[node] & last.mask) ^ last.want) - 1) & (floor - node)) >>> 31;
            suitable |= (tested[index + 1] && !problem.fits(last.node, node) ? 0 : passes) << (Level.SPOKE_SHIFT + i);
        }
        int[] found = candidates[index];
        long ways = 0;
        for (int i = 0; i != count; i++) {
            ways += Integer.bitCount(marks[found[i]] & suitable);
        }
        steps += ball.spokes + count;
        return ways;
    }

    /** The degree of the node that a level's candidates come from. */
    int sourceDegree(int index) {
        return graph.degree(sparsestJoined(levels[index]));
    }

    private int sparsestJoined(Level level) {
        int best = image[level.parent];
        int record = graph.degree(best) / 4;
        for (int earlier : level.joined) {
            if (graph.degree(image[earlier]) < record) {
                best = image[earlier];
                record = graph.degree(best);
            }
        }
        return best;
    }

    private int firstAbove(int start, int end, int floor) {
        int found = Arrays.binarySearch(targets, start, end, floor);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private int filter(Level level, int[] found, int count, boolean lookUp, boolean plain) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if ((reach == null || reach.allows(level.node, found[i]))
                    && problem.fits(level.node, found[i])
                    && ((plain && !lookUp) || edgesFit(level, found[i], lookUp))) {
                found[kept++] = found[i];
            }
        }
        steps += (long) count * (lookUp ? LEVEL_STEPS : 2);
        return kept;
    }

    private boolean edgesFit(Level level, int node, boolean lookUp) {
        for (int earlier : level.joined) {
            PairPredicate test = edgeTest(earlier, level);
            if ((lookUp && !graph.adjacent(image[earlier], node))
                    || (test != null && !test.test(image[earlier], node))) {
                return false;
            }
        }
        for (int i = 0; lookUp && i < level.apart.length; i++) {
            if (graph.adjacent(image[level.apart[i]], node)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable PairPredicate edgeTest(int earlier, Level level) {
        return problem.tests().edges()[problem.plan().edgeKinds()[levels[earlier].node][level.node]];
    }
}
