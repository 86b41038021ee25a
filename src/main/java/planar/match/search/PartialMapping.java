package planar.match.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.plan.Problem;
import planar.runtime.Arena;

/**
 * The nodes that a search has placed, and the candidates for the next.
 *
 * <p>While it is open it holds an array of marks as {@link Level} describes. Marking the neighbours of a hub would cost
 * more than it saves, so a hub's bit is left out, and the levels that ask about it look their edges up instead.
 */
final class PartialMapping {
    private static final int HUB = 48;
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

    private int[] marks = NONE;
    /** The bits that are not in the marks at present. */
    private int leftOut;
    /** The nodes that the anchor has marked. */
    private int[] ball = NONE;

    private int ballSize;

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
        for (int index = 1; index < levels.length; index++) {
            Level level = levels[index];
            tested[index] = problem.nodeTests()[level.node] != null || level.degree > Math.max(2, level.joined.length);
            for (int earlier : level.joined) {
                tested[index] |= edgeTest(earlier, level) != null;
            }
        }
    }

    /** Borrows marks, and makes those of the first {@code placed} levels. Returns the steps, which do not count. */
    long open(int placed) {
        marks = problem.scratch().borrow();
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
        problem.scratch().giveBack(marks);
        marks = NONE;
    }

    boolean canAnchor(int node) {
        int higher = plan.higherNeighbors;
        return offsets[node + 1] - offsets[node] >= levels[0].degree
                && (higher == 0 || targets[offsets[node + 1] - higher] > node)
                && problem.fits(levels[0].node, node);
    }

    void place(int index, int node) {
        image[index] = node;
        marks[node] |= Level.USED;
        int bit = levels[index].bit;
        if (index == 0) {
            markBall(node);
        } else if (bit != 0) {
            if (offsets[node + 1] - offsets[node] > HUB) {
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
            for (int i = 0; i < ballSize; i++) {
                marks[ball[i]] = 0;
            }
            leftOut = 0;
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

    /** Marks the distances from the anchor, but gives up on a distance that a hub would make dear. */
    private void markBall(int anchor) {
        ballSize = 0;
        if (plan.reach == 0) {
            return;
        }
        int floor = plan.anchorIsLowest ? anchor : -1;
        int bits = Level.within(1) | Level.FAR;
        spread(anchor, floor, bits);
        long allowance = steps + 64L * HUB + (long) HUB * ballSize;
        for (int distance = 2, head = 0; distance <= plan.reach; distance++) {
            bits &= ~Level.within(distance - 1);
            for (int end = ballSize; head < end; head++) {
                if (steps + graph.degree(ball[head]) > allowance) {
                    leftOut |= bits;
                    return;
                }
                spread(ball[head], floor, bits);
            }
        }
    }

    private void spread(int node, int floor, int bits) {
        int start = offsets[node];
        int end = offsets[node + 1];
        if (ball.length < ballSize + end - start) {
            ball = arena.grow(ball, (long) ballSize + end - start + 32);
        }
        int[] marks = this.marks;
        int[] ball = this.ball;
        int size = ballSize;
        for (int dart = start; dart < end; dart++) {
            int next = targets[dart];
            int mark = marks[next];
            int fresh = ((mark - 1) & (floor - next)) >> 31;
            marks[next] = mark | (bits & fresh);
            ball[size] = next;
            size -= fresh;
        }
        ballSize = size;
        steps += end - start;
    }

    /** Fills a level's candidates, given the levels that it refers to, and returns their number. */
    int findCandidates(int index) {
        Level level = levels[index];
        int source = image[level.parent()];
        int start = offsets[source];
        int end = offsets[source + 1];
        int floor = level.above < 0 ? -1 : image[level.above];
        boolean lookUp = !level.marked || (level.mask & leftOut & ~Level.FAR) != 0;
        if (end - start > HUB / 2) {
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
        for (int dart = start; dart < end; dart++) {
            int node = targets[dart];
            found[count] = node;
            count += ((((marks[node] & mask) ^ want) - 1) & (floor - node)) >>> 31;
        }
        steps += end - start + LEVEL_STEPS;
        return lookUp || tested[index] ? filter(level, found, count, lookUp) : count;
    }

    /** The number that {@link #findCandidates} would return, without a walk around a hub where that can be spared. */
    int countCandidates(int index, int placed) {
        Level level = levels[index];
        int source = image[level.parent()];
        int end = offsets[source + 1];
        if (end - offsets[source] <= HUB || tested[index] || level.joined.length > 1 || level.apart.length > 0) {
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

    /** The degree of the node that a level's candidates come from. */
    int sourceDegree(int index) {
        return graph.degree(sparsestJoined(levels[index]));
    }

    private int sparsestJoined(Level level) {
        int best = image[level.parent()];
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

    private int filter(Level level, int[] found, int count, boolean lookUp) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (problem.fits(level.node, found[i]) && edgesFit(level, found[i], lookUp)) {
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
        return problem.edgeTests()[problem.plan().edgeKinds()[levels[earlier].node][level.node]];
    }
}
