package planar.match.search;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.Hubs;
import planar.graph.NodeSet;
import planar.graph.PairPredicate;
import planar.match.core.Candidates;
import planar.match.core.Problem;
import planar.match.core.ValueRanges;
import planar.pattern.EdgeKinds;
import planar.runtime.Arena;

/**
 * The nodes that a search has placed, and the candidates for the next.
 *
 * <p>While it is open it holds an array of marks as {@link Level} describes. Marking the neighbours of a hub would cost
 * more than it saves, so a hub's bit is left out, and the levels that ask about it look their edges up instead.
 */
final class PartialMapping {
    /** The cost of a level beyond its candidates, in steps. */
    private static final int LEVEL_STEPS = 6;

    static final long GIVEN_UP = Long.MAX_VALUE / 2;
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
    private final Candidates given;
    /** By kind of edge. */
    private final Arcs[] arcs;
    /** By level: the arcs from its parent, its places, and what those leave to be tested. */
    private final Arcs[] fromParent;

    private final @Nullable Arcs[][] toPlaces;
    private final @Nullable NodeSet[] places;
    private final @Nullable IntPredicate[] nodeTests;
    /** The adjacency arrays of the plan's main kind. */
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

    /** Rather than test more candidates than this at once, the search gives up by setting {@link #steps} past any limit. */
    int mostTested = Integer.MAX_VALUE;

    private final AnchorMarks anchorMarks;
    private final @Nullable ArrowDistances arrowDistances;
    private final @Nullable RangePruner ranges;
    /** Whether the last level's edges have no conditions, which counting by spokes cannot test. */
    private final boolean lastHasPlainEdges;

    PartialMapping(Problem problem, SearchPlan plan, Arena arena) {
        this.problem = problem;
        this.plan = plan;
        this.arena = arena;
        levels = plan.levels;
        given = problem.candidates();
        arcs = given.arcs;
        offsets = arcs[plan.mainKind].offsets();
        targets = arcs[plan.mainKind].targets();
        fromParent = new Arcs[levels.length];
        toPlaces = new Arcs[levels.length][];
        places = new NodeSet[levels.length];
        nodeTests = new IntPredicate[levels.length];
        image = new int[levels.length];
        candidates = new int[levels.length][];
        Arrays.fill(candidates, EMPTY);
        needsFilter = new boolean[levels.length];
        plainEdges = new boolean[levels.length];
        for (int index = 0; index < levels.length; index++) {
            Level level = levels[index];
            fromParent[index] = arcs[index == 0 ? plan.mainKind : level.kinds[level.kinds.length - 1]];
            places[index] = given.places[level.node];
            nodeTests[index] = problem.nodeTest(level.node);
            plainEdges[index] = hasPlainEdges(level);
            needsFilter[index] = nodeTests[index] != null
                    || !plainEdges[index]
                    || level.degree > Math.max(2, level.joined.length)
                    || (plan.arrowLimits != null && given.pattern.degree(level.node) > 1);
        }
        lastHasPlainEdges = plainEdges[levels.length - 1];
        anchorMarks = new AnchorMarks(arcs[plan.mainKind], plan, arena);
        ValueRanges implied = problem.ranges();
        ranges = implied == null ? null : new RangePruner(implied, given, levels, image);
        arrowDistances = plan.arrowLimits == null
                ? null
                : new ArrowDistances(problem, plan.arrowLimits, plan.anchorIsLowest, arena);
    }

    boolean hasPlainEdges(Level level) {
        for (int kind : level.kinds) {
            if (given.edgeTests[kind] != null) {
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
        return hasAnchorDegree(node) == 1 && fits(0, node);
    }

    /** Returns whether a graph node meets the conditions on a level's own node. */
    boolean fits(int index, int node) {
        NodeSet own = places[index];
        IntPredicate test = nodeTests[index];
        return (own == null || own.test(node)) && (test == null || test.test(node));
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

    /** Returns 1 if a node has enough neighbours to be the anchor, and enough of them above it; else 0. */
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
            int effort = ranges != null && offsets[node + 1] - offsets[node] >= RangePruner.LEAST_SORTED_DEGREE
                    ? 0
                    : Hubs.LOOKUP_DEGREE;
            steps += anchorMarks.mark(node, marks, effort)
                    + (arrowDistances == null ? 0 : 2 * arrowDistances.mark(node, effort));
            leftOut = anchorMarks.leftOut;
        } else if (bit != 0) {
            if (arcs[levels[index].bitKind].degree(node) > Hubs.LOOKUP_DEGREE) {
                leftOut |= bit;
            } else {
                flipAround(node, levels[index]);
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
            flipAround(node, levels[index]);
        }
    }

    private void flipAround(int node, Level level) {
        Arcs around = arcs[level.bitKind];
        int[] ends = around.targets();
        int bit = level.bit;
        for (int dart = around.start(node), end = around.end(node); dart < end; dart++) {
            marks[ends[dart]] ^= bit;
        }
        steps += around.degree(node);
    }

    /** Fills a level's candidates, given the levels that it refers to, and returns their number. */
    int findCandidates(int index) {
        Level level = levels[index];
        int source = level.parent;
        Arcs along = fromParent[index];
        int start = along.start(image[source]);
        int end = along.end(image[source]);
        int[] targets = along.targets();
        int floor = level.above == Level.NONE ? Level.NO_FLOOR : image[level.above];
        boolean lookUp = !level.marked || (level.mask & leftOut & ~Level.FAR) != 0;
        int within =
                ranges == null ? RangePruner.NOT_NARROWED : ranges.narrow(index, level.parent, sourceDegree(index));
        if (ranges != null && within != RangePruner.NOT_NARROWED) {
            targets = ranges.narrowed;
            start = ranges.narrowedStart;
            end = start + within;
        } else if (end - start > Hubs.LOOKUP_DEGREE / 2) {
            int sparsest = sparsestJoined(level);
            source = level.joined[sparsest];
            lookUp |= source != level.parent;
            along = arcs[level.kinds[sparsest]];
            along = along.degree(image[source]) > Hubs.LOOKUP_DEGREE
                    ? Objects.requireNonNullElse(fitting(index, sparsest), along)
                    : along;
            targets = along.targets();
            end = along.end(image[source]);
            start = firstAbove(targets, along.start(image[source]), end, floor);
        }
        if (candidates[index].length < end - start) {
            candidates[index] = arena.grow(candidates[index], end - start + 8L);
        }
        int[] found = candidates[index];
        steps += end - start + LEVEL_STEPS;
        NodeSet own = places[index];
        if (own != null) {
            end = own.select(targets, start, end, found, 0);
            start = 0;
            targets = found;
        }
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
        count = ranges == null ? count : ranges.keep(index, found, count, within != RangePruner.NOT_NARROWED);
        return lookUp || needsFilter[index] ? filter(index, count, lookUp, source) : count;
    }

    /** Returns the arcs from the {@code i}th joined level that end on a level's places, or null if memory is short. */
    private @Nullable Arcs fitting(int index, int i) {
        Level level = levels[index];
        if (toPlaces[index] == null) {
            toPlaces[index] = new Arcs[level.joined.length];
        }
        if (toPlaces[index][i] == null) {
            toPlaces[index][i] = given.fitting(levels[level.joined[i]].node, level.node);
        }
        return toPlaces[index][i];
    }

    /**
     * Returns the number that {@link #findCandidates} would return. If the level asks only for an unused neighbour of
     * a hub, that follows from the hub's degree, without going through its neighbours.
     */
    int countCandidates(int index, int placed) {
        Level level = levels[index];
        int source = image[level.parent];
        Arcs along = fromParent[index].degree(source) <= Hubs.LOOKUP_DEGREE
                        || needsFilter[index]
                        || level.joined.length > 1
                        || level.apart.length > 0
                ? null
                : fitting(index, 0);
        if (along == null) {
            return findCandidates(index);
        }
        int floor = level.above == Level.NONE ? Level.NO_FLOOR : image[level.above];
        int count = along.end(source) - firstAbove(along.targets(), along.start(source), along.end(source), floor);
        for (int earlier = 0; earlier < placed; earlier++) {
            count -= image[earlier] > floor && fits(index, image[earlier]) && along.dart(source, image[earlier]) >= 0
                    ? 1
                    : 0;
        }
        steps += LEVEL_STEPS * (placed + 1L);
        return count;
    }

    boolean anchorMayMatch() {
        return anchorMarks.mayMatch();
    }

    /** Returns whether {@link #countLastTwo} can be used now. */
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
            suitable |= (fits(index + 1, node) ? passes : 0) << (Level.SPOKE_SHIFT + i);
        }
        int[] found = candidates[index];
        long ways = 0;
        for (int i = 0; i != count; i++) {
            ways += Integer.bitCount(marks[found[i]] & suitable);
        }
        steps += anchorMarks.spokes + count;
        return ways;
    }

    /** Returns the number of arcs that a level's candidates come from. */
    int sourceDegree(int index) {
        Level level = levels[index];
        return degreeOfJoined(level, sparsestJoined(level));
    }

    /** Returns a positive guess at the work below a level's candidate: its arcs for the level after it. */
    int weight(int index, int node) {
        return Math.max(1, fromParent[Math.min(index + 1, levels.length - 1)].degree(node));
    }

    private int degreeOfJoined(Level level, int i) {
        return arcs[level.kinds[i]].degree(image[level.joined[i]]);
    }

    /**
     * Returns the index of the joined level to take candidates from: the parent, unless another has under a quarter of
     * its arcs.
     */
    private int sparsestJoined(Level level) {
        int best = level.joined.length - 1;
        int degreeToBeat = degreeOfJoined(level, best) / 4;
        for (int i = 0; i < level.joined.length - 1; i++) {
            if (degreeOfJoined(level, i) < degreeToBeat) {
                best = i;
                degreeToBeat = degreeOfJoined(level, i);
            }
        }
        return best;
    }

    private static int firstAbove(int[] nodes, int start, int end, int floor) {
        int found = Arrays.binarySearch(nodes, start, end, floor);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Makes the checks that marks cannot, on a level's candidates from the arcs of the level {@code source}. */
    private int filter(int index, int count, boolean lookUp, int source) {
        if (count > mostTested) {
            steps = GIVEN_UP;
            return 0;
        }
        Level level = levels[index];
        int[] found = candidates[index];
        IntPredicate test = nodeTests[index];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int node = found[i];
            if (offsets[node + 1] - offsets[node] >= level.degree
                    && (arrowDistances == null || arrowDistances.allows(level.node, node))
                    && (test == null || test.test(node))
                    && (!lookUp || hasArcs(level, node, source))
                    && (plainEdges[index] || passesEdgeTests(level, node))) {
                found[kept++] = node;
            }
        }
        steps += (long) count * (lookUp ? LEVEL_STEPS : 2);
        return kept;
    }

    private boolean hasArcs(Level level, int node, int source) {
        for (int i = 0; i < level.joined.length; i++) {
            if (level.joined[i] != source && !hasArc(level.kinds[i], image[level.joined[i]], node)) {
                return false;
            }
        }
        for (int earlier : level.apart) {
            if (hasArc(EdgeKinds.PLAIN, image[earlier], node)) {
                return false;
            }
        }
        return true;
    }

    /** Looks an arc up from the end that has fewer. */
    private boolean hasArc(int kind, int from, int to) {
        Arcs back = arcs[given.pattern.edgeKinds().reverse(kind)];
        return (arcs[kind].degree(from) <= back.degree(to) ? arcs[kind].dart(from, to) : back.dart(to, from)) >= 0;
    }

    private boolean passesEdgeTests(Level level, int node) {
        for (int i = 0; i < level.joined.length; i++) {
            PairPredicate test = given.edgeTests[level.kinds[i]];
            if (test != null && !test.test(image[level.joined[i]], node)) {
                return false;
            }
        }
        return true;
    }
}
