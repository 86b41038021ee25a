package planar.match.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.graph.PairPredicate;
import planar.match.core.Problem;
import planar.match.core.ValueRanges;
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

    private static final int[] EMPTY = {};

    /** The graph node of each level. */
    final int[] image;
    /** Each level's candidates, in ascending order. */
    final int[][] candidates;

    /** The work done so far, in the unit of all budgets. A step is about one look at a neighbour. */
    long steps;

    private final Problem problem;
    private final SearchPlan plan;
    private final Level[] levels;
    private final Graph graph;
    private final int[] offsets;
    private final int[] targets;
    private final Arena arena;
    /** Whether a level has checks that marks cannot make. */
    private final boolean[] needsFilter;

    /** By level: whether its edges to earlier levels have no conditions. */
    private final boolean[] plainEdges;

    int[] marks = EMPTY;
    /** The mark bits that are not set at present because of a hub, and so must not be compared. */
    int leftOut;

    final HubNeighbors hubNeighbors;

    private final AnchorMarks anchorMarks;
    private final @Nullable ArrowDistances arrowDistances;
    private final @Nullable RangePruner ranges;
    /** Counting by spokes tests no edge of the last level, so it needs this to be true. */
    private final boolean lastHasPlainEdges;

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
        Arrays.fill(candidates, EMPTY);
        needsFilter = new boolean[levels.length];
        plainEdges = new boolean[levels.length];
        for (int index = 1; index < levels.length; index++) {
            Level level = levels[index];
            needsFilter[index] =
                    problem.tests().nodes()[level.node] != null || level.degree > Math.max(2, level.joined.length);
            plainEdges[index] = hasPlainEdges(level);
            needsFilter[index] |= !plainEdges[index];
        }
        lastHasPlainEdges = hasPlainEdges(levels[levels.length - 1]);
        hubNeighbors = new HubNeighbors(problem);
        anchorMarks = new AnchorMarks(problem, plan, arena);
        ValueRanges implied = problem.tests().ranges();
        ranges = implied == null ? null : new RangePruner(implied, levels, image, arena);
        arrowDistances = plan.arrowLimits == null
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

    /**
     * Borrows an array of marks and restores those of the first {@code placed} levels. Returns the steps that this
     * took, which are not added to {@link #steps}.
     */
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
        marks = EMPTY;
    }

    boolean canAnchor(int node) {
        return hasAnchorDegree(node) == 1 && problem.fits(levels[0].node, node);
    }

    /**
     * Fills {@code indices} with the slice's anchors that pass {@link #hasAnchorDegree}, and returns their number. It
     * is branch-free, since on a sparse graph the outcome cannot be predicted.
     */
    int findPossibleAnchors(Slice slice, int[] indices) {
        int count = 0;
        for (int index = slice.from(); index < slice.to(); index++) {
            indices[count] = index;
            count += hasAnchorDegree(slice.piece().anchor(index));
        }
        return count;
    }

    /** 1 if a node has enough neighbours to be the anchor, and enough of them above it; else 0. */
    private int hasAnchorDegree(int node) {
        int end = offsets[node + 1];
        int enough = levels[0].degree - 1 - (end - offsets[node]);
        int higher = plan.higherNeighbors;
        return (higher == 0 || targets.length == 0 ? enough : enough & (node - targets[Math.max(0, end - higher)]))
                >>> 31;
    }

    void place(int index, int node) {
        image[index] = node;
        marks[node] |= Level.USED;
        if (ranges != null) {
            ranges.place(index);
        }
        int bit = levels[index].bit;
        if (index == 0) {
            // Where values narrow the candidates down, the search looks at far less than the marks would cover.
            int effort =
                    ranges != null && graph.degree(node) >= RangePruner.LEAST_SORTED_DEGREE ? 0 : Hubs.LOOKUP_DEGREE;
            steps += anchorMarks.mark(node, marks, effort)
                    + (arrowDistances == null ? 0 : 2 * arrowDistances.mark(node, effort));
            leftOut = anchorMarks.leftOut;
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
            anchorMarks.unmark(marks);
            if (arrowDistances != null) {
                arrowDistances.unmark();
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
        int floor = level.above == Level.NONE ? Level.NO_FLOOR : image[level.above];
        boolean lookUp = !level.marked || (level.mask & leftOut & ~Level.FAR) != 0;
        int[] targets = this.targets;
        int within =
                ranges == null ? RangePruner.NOT_NARROWED : ranges.narrow(index, level.parent, sourceDegree(index));
        if (ranges != null && within != RangePruner.NOT_NARROWED) {
            targets = ranges.narrowed;
            start = 0;
            end = within;
        } else if (end - start > Hubs.LOOKUP_DEGREE / 2) {
            int sparsest = sparsestJoined(level);
            int hub = image[sparsest];
            lookUp |= hub != source;
            int[] fitting = needsFilter[index] && graph.degree(hub) > Hubs.LOOKUP_DEGREE
                    ? hubNeighbors.fitting(levels[sparsest].node, level.node, hub)
                    : null;
            targets = fitting == null ? targets : fitting;
            end = fitting == null ? offsets[hub + 1] : fitting.length;
            start = firstAbove(targets, fitting == null ? offsets[hub] : 0, end, floor);
        }
        if (candidates[index].length < end - start) {
            candidates[index] = arena.grow(candidates[index], end - start + 8L);
        }
        int[] found = candidates[index];
        int[] marks = this.marks;
        int mask = level.mask & ~leftOut;
        int want = level.want & mask;
        int count = 0;
        // Branch-free, since the outcome cannot be predicted: both terms are negative exactly if the node passes.
        for (int dart = start; dart != end; dart++) {
            int node = targets[dart];
            found[count] = node;
            count += ((((marks[node] & mask) ^ want) - 1) & (floor - node)) >>> 31;
        }
        steps += end - start + LEVEL_STEPS;
        count = ranges == null ? count : ranges.keep(index, found, count);
        return lookUp || needsFilter[index] ? filter(level, found, count, lookUp, plainEdges[index]) : count;
    }

    /**
     * The number that {@link #findCandidates} would return. If the level asks only for an unused neighbour of a hub,
     * that follows from the hub's degree, without going through its neighbours.
     */
    int countCandidates(int index, int placed) {
        Level level = levels[index];
        int source = image[level.parent];
        int end = offsets[source + 1];
        if (end - offsets[source] <= Hubs.LOOKUP_DEGREE
                || needsFilter[index]
                || level.joined.length > 1
                || level.apart.length > 0) {
            return findCandidates(index);
        }
        int floor = level.above == Level.NONE ? Level.NO_FLOOR : image[level.above];
        int count = end - firstAbove(targets, offsets[source], end, floor);
        for (int earlier = 0; earlier < placed; earlier++) {
            count -= image[earlier] > floor && graph.adjacent(source, image[earlier]) ? 1 : 0;
        }
        steps += LEVEL_STEPS * (placed + 1L);
        return count;
    }

    boolean anchorMayMatch() {
        return anchorMarks.mayMatch();
    }

    /** Whether a candidate closes a shorter ring, as a node of the last level closes the whole one. */
    boolean closesRing(int node) {
        Level last = levels[levels.length - 1];
        return (marks[node] & Level.within(1)) != 0
                && (last.above != 1 || node > image[1])
                && problem.edgeFits(levels[0].node, last.node, image[0], node);
    }

    /** Whether {@link #countLastTwo} can be used now. */
    boolean hasSpokes() {
        return lastHasPlainEdges
                && anchorMarks.spokes != AnchorMarks.NO_SPOKE_BITS
                && (levels[levels.length - 1].mask & leftOut) == 0;
    }

    /**
     * Counts the ways to place the last two levels, where the last is adjacent to the anchor and so lands on a spoke.
     * For each candidate of the level before it, one bit count gives the adjacent spokes that suit the last.
     */
    long countLastTwo() {
        int index = levels.length - 2;
        int count = findCandidates(index);
        if (count == 0) {
            return 0;
        }
        Level last = levels[index + 1];
        int floor = last.above == Level.NONE ? Level.NO_FLOOR : image[last.above];
        int suitable = 0;
        for (int i = 0; i != anchorMarks.spokes; i++) {
            int node = anchorMarks.nodes[i];
            int passes = ((((marks[node] & last.mask) ^ last.want) - 1) & (floor - node)) >>> 31;
            suitable |=
                    (needsFilter[index + 1] && !problem.fits(last.node, node) ? 0 : passes) << (Level.SPOKE_SHIFT + i);
        }
        int[] found = candidates[index];
        long ways = 0;
        for (int i = 0; i != count; i++) {
            ways += Integer.bitCount(marks[found[i]] & suitable);
        }
        steps += anchorMarks.spokes + count;
        return ways;
    }

    /** The degree of the node that a level's candidates come from. */
    int sourceDegree(int index) {
        return graph.degree(image[sparsestJoined(levels[index])]);
    }

    /**
     * The level to take candidates from: the parent, unless a joined level's image has under a quarter of its degree.
     */
    private int sparsestJoined(Level level) {
        int best = level.parent;
        int degreeToBeat = graph.degree(image[best]) / 4;
        for (int earlier : level.joined) {
            if (graph.degree(image[earlier]) < degreeToBeat) {
                best = earlier;
                degreeToBeat = graph.degree(image[best]);
            }
        }
        return best;
    }

    private static int firstAbove(int[] nodes, int start, int end, int floor) {
        int found = Arrays.binarySearch(nodes, start, end, floor);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private int filter(Level level, int[] found, int count, boolean lookUp, boolean plain) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if ((arrowDistances == null || arrowDistances.allows(level.node, found[i]))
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
