package planar.match.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.match.core.PatternPlan;
import planar.pattern.condition.Constraint;

/** A plan's levels as the search runs them. It holds nothing of a graph or a call. */
public final class SearchPlan {
    /** Counting several groups of leaves takes a polynomial with this many terms at most. */
    private static final int MAX_TERMS = 1 << 14;

    final Level[] levels;
    /** How far around the anchor the marks must reach. */
    final int reach;
    /** How many of the anchor's neighbours must be higher than it. */
    final int higherNeighbors;
    /** Whether every node must be higher than the anchor. */
    final boolean anchorIsLowest;
    /**
     * The first level of each run of twins at the end of the order that nothing depends on, then the number of levels.
     * Counting does not place them.
     */
    final int[] leafGroups;

    /** Whether a count can take the last node from a set of the anchor's neighbours, which meets the search halfway. */
    final boolean closesOnSpokes;

    /** Whether the anchor lies on a cycle of four nodes. In a sparse graph most nodes lie on none. */
    final boolean anchorOnSquare;

    /** The kind of all the pattern's edges, seen from either end; -1 if they differ, or if non-edges matter too. */
    public final int commonEdgeKind;

    final ArrowDistances.@Nullable Limits arrowLimits;
    final Tail.@Nullable Shape tail;
    /** Whether the pattern has the shape for a {@link WedgeCounter}. */
    public final boolean suitsWedges;
    /** Whether the pattern has the shape for a {@link CycleCounter}. */
    public final boolean suitsHalfCycles;

    private int nextBit = Level.within(Level.MAX_REACH + 1);

    public SearchPlan(PatternPlan plan) {
        int[] order = plan.order();
        levels = IntStream.range(0, order.length)
                .mapToObj(index -> new Level(plan, index))
                .toArray(Level[]::new);
        int[] levelOf = new int[order.length];
        for (int index = 0; index < order.length; index++) {
            levelOf[order[index]] = index;
        }
        int[] distance = plan.pattern().distances(plan.anchor());
        int farthest = 0;
        for (int index = 0; index < order.length; index++) {
            // Orbits nest, so the last bound on a level implies the earlier ones.
            int[] orbit = plan.symmetries().orbit(index);
            for (int i = 1; i < orbit.length; i++) {
                levels[levelOf[orbit[i]]].above = index;
            }
            if (index > 0) {
                farthest = Math.max(farthest, assignMarks(levels[index], distance));
            }
        }
        higherNeighbors = (int) Arrays.stream(plan.anchorOrbit())
                .filter(node -> distance[node] == 1)
                .count();
        anchorIsLowest = plan.anchorOrbit().length == order.length;
        leafGroups = findLeafGroups(plan);
        tail = Tail.Shape.of(levels, leafGroups, plan);
        suitsWedges = WedgeCounter.suits(plan);
        suitsHalfCycles = CycleCounter.suits(plan);
        arrowLimits = ArrowDistances.Limits.of(plan);
        plan.pattern().wide().forEach(constraint -> schedule(constraint.renumbered(node -> levelOf[node])));
        int[] kinds = Arrays.stream(plan.edgeKinds())
                .flatMapToInt(Arrays::stream)
                .filter(kind -> kind >= 0)
                .distinct()
                .toArray();
        commonEdgeKind = kinds.length == 1 && !plan.induced() ? kinds[0] : -1;
        Level last = levels[order.length - 1];
        closesOnSpokes = order.length > 2
                && (tail == null || tail.loose() < 0)
                && !plan.pattern().isConstrained(last.node)
                && !plan.pattern().isConstrained(order[order.length - 2])
                && nextBit > 0
                && nextBit <= 1 << Level.SPOKE_SHIFT
                && last.joined[0] == 0
                && last.parent == order.length - 2
                && last.above != last.parent;
        anchorOnSquare = Arrays.stream(order, 1, order.length)
                .anyMatch(node -> Arrays.stream(plan.pattern().neighbors(node))
                                .filter(other -> distance[other] == 1)
                                .count()
                        > 1);
        reach = Math.max(farthest, closesOnSpokes ? 2 : 0);
    }

    /** Tests a constraint on levels at each one that settles more of its terms. */
    private void schedule(Constraint constraint) {
        int settled = 0;
        for (int last : constraint.nodes()) {
            Constraint part = constraint.among(level -> level <= last);
            if (part.terms().size() > settled) {
                settled = part.terms().size();
                levels[last].checks.add(part);
            }
        }
    }

    /** Returns the distance from the anchor that the level asks about. */
    private int assignMarks(Level level, int[] distance) {
        for (int i = 0; i < level.joined.length - 1; i++) {
            level.want |= bitOf(level.joined[i], level);
        }
        for (int earlier : level.apart) {
            level.mask |= bitOf(earlier, level);
        }
        int own = distance[level.node];
        boolean prunes = own > 1 && own <= Level.MAX_REACH && own <= distance[levels[level.parent].node];
        level.want |= prunes ? Level.within(own) : 0;
        level.mask |= level.want;
        return prunes ? own : (level.mask & Level.within(1)) == 0 ? 0 : 1;
    }

    private int bitOf(int index, Level asker) {
        if (index == 0) {
            return Level.within(1);
        }
        if (levels[index].bit == 0 && nextBit > 0) {
            levels[index].bit = nextBit;
            nextBit <<= 1;
        }
        asker.marked &= levels[index].bit != 0;
        return levels[index].bit;
    }

    private int[] findLeafGroups(PatternPlan plan) {
        int[] order = plan.order();
        Deque<Integer> starts = new ArrayDeque<>(List.of(order.length));
        int first = order.length;
        long terms = 1;
        while (first > 1 && !plan.pattern().isConstrained(order[first - 1])) {
            int start = first - 1;
            while (!plan.induced()
                    && start > 1
                    && PatternPlan.areTwins(plan.pattern(), order[start], order[start - 1])) {
                start--;
            }
            int leaf = order[start];
            terms *= first - start + 1;
            boolean free = IntStream.range(first, order.length)
                    .noneMatch(later -> plan.pattern().adjacent(leaf, order[later])
                            || PatternPlan.areTwins(plan.pattern(), leaf, order[later]));
            if (first < order.length && (plan.induced() || !free || terms > MAX_TERMS)) {
                break;
            }
            starts.addFirst(start);
            first = start;
        }
        return starts.stream().mapToInt(Integer::intValue).toArray();
    }

    /** How many nodes at the end of the order a count need not place. */
    public int countedLeaves() {
        return Math.max(levels.length - (tail == null ? leafGroups[0] : tail.start()), closesOnSpokes ? 2 : 0);
    }

    /** Whether the anchor lies on a long directed cycle. */
    public boolean hasLongCycle() {
        return arrowLimits != null;
    }
}
