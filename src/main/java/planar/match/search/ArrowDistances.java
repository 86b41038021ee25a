package planar.match.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.graph.Scratch;
import planar.match.core.PatternPlan;
import planar.match.core.Problem;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/**
 * Prunes the search for a pattern whose anchor lies on a long directed cycle. A breadth-first search along the arrows
 * finds how far the graph's nodes are from the anchor's image. A graph node cannot be the image of a pattern node that
 * is nearer to the anchor than it is. Not thread-safe.
 */
final class ArrowDistances {
    private static final int UNLIMITED = Integer.MAX_VALUE;
    /**
     * For a cycle up to this length, distances are found only half way round. On street graphs that prunes nearly as
     * much and visits a quarter of the nodes.
     */
    private static final int SHORT_CYCLE = 12;

    private final Limits limits;
    private final Arcs[] arrows;
    private final Scratch scratch;
    private final boolean anchorIsLowest;
    private final Arena arena;
    /** By graph node: its distance plus one, or 0 if it was not reached. */
    private int[] distances = {};

    private int[] queue = {};
    private int size;
    /** All nodes up to this distance are marked. */
    private int completeDepth;

    /**
     * The distances that a pattern allows, which do not depend on the graph. {@link #of} gives null if the anchor is on
     * no directed cycle that is too long for the marks to reach half way round.
     *
     * @param byNode the greatest distance allowed for each pattern node's image
     * @param kinds the kinds of arcs to follow from the anchor: against the arrows if the search goes with them
     * @param depth how far the breadth-first search goes at most
     */
    record Limits(int[] byNode, int[] kinds, int depth) {
        static @Nullable Limits of(PatternPlan plan) {
            Pattern pattern = plan.pattern();
            int length = pattern.directedCycle(plan.anchor());
            if (length / 2 <= Level.MAX_MARK_RADIUS) {
                return null;
            }
            boolean toAnchor = !pattern.hasArrow(plan.order()[1], plan.anchor());
            int[] distances = pattern.distances(
                    plan.anchor(), (a, b) -> toAnchor ? pattern.hasArrow(b, a) : pattern.hasArrow(a, b));
            int[] kinds = Arrays.stream(pattern.arrowKinds())
                    .map(kind -> toAnchor ? pattern.edgeKinds().reverse(kind) : kind)
                    .toArray();
            return new Limits(
                    Arrays.stream(distances)
                            .map(distance -> distance < 0 ? UNLIMITED : distance)
                            .toArray(),
                    kinds,
                    length > SHORT_CYCLE ? length - 1 : length / 2);
        }
    }

    ArrowDistances(Problem problem, Limits limits, boolean anchorIsLowest, Arena arena) {
        this.limits = limits;
        this.anchorIsLowest = anchorIsLowest;
        this.arena = arena;
        arrows = Arrays.stream(limits.kinds())
                .mapToObj(kind -> problem.candidates().arcs[kind])
                .distinct()
                .toArray(Arcs[]::new);
        scratch = problem.call().scratch;
    }

    /**
     * Finds the distances and returns the steps taken. It stops early if going on would cost more than the pruning is
     * likely to save, which is in proportion to {@code effort}.
     */
    long mark(int anchor, int effort) {
        distances = scratch.borrow();
        queue = arena.grow(queue, 1);
        queue[0] = anchor;
        size = 1;
        distances[anchor] = 1;
        int floor = anchorIsLowest ? anchor : Level.NO_FLOOR;
        long allowance = (long) effort << Math.min(limits.depth(), 16);
        long steps = 0;
        for (int head = 0; head < size; head++) {
            int node = queue[head];
            completeDepth = distances[node] - 1;
            for (Arcs arcs : arrows) {
                if (completeDepth == limits.depth() || steps + arcs.degree(node) > allowance) {
                    return steps;
                }
                steps += arcs.degree(node);
                queue = arena.grow(queue, (long) size + arcs.degree(node));
                for (int dart = arcs.start(node); dart < arcs.end(node); dart++) {
                    int next = arcs.target(dart);
                    if (next > floor && distances[next] == 0) {
                        distances[next] = completeDepth + 2;
                        queue[size++] = next;
                    }
                }
            }
        }
        completeDepth = UNLIMITED - 1;
        return steps;
    }

    boolean allows(int patternNode, int node) {
        int limit = limits.byNode()[patternNode];
        return distances[node] == 0 ? limit > completeDepth : distances[node] - 1 <= limit;
    }

    void unmark() {
        for (int i = 0; i < size; i++) {
            distances[queue[i]] = 0;
        }
        scratch.giveBack(distances);
    }
}
