package planar.match.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.PairPredicate;
import planar.match.core.PatternPlan;
import planar.pattern.EdgeKinds;
import planar.pattern.Pattern;
import planar.pattern.condition.Constraint;
import planar.runtime.Arena;

/**
 * A {@link PatternPlan} compiled for the search: the checks and mark bits of each {@link Level}, and the ways to count
 * that the pattern allows. It holds nothing of a graph or a call, so it can be cached.
 */
public final class SearchPlan {
    /** Counting several groups of leaves takes a polynomial with this many terms at most. */
    private static final int MAX_TERMS = 1 << 14;

    private static final long CHECK_PART_BYTES = 100;

    /**
     * The pattern's size, or for a ring whose order goes round it, the least length that is counted on the way. All
     * that prunes the search for the ring then holds for the shorter ones too.
     */
    public final int shortest;

    final Level[] levels;
    /** How far around the anchor the marks must reach. */
    final int markRadius;
    /** How many neighbours of the anchor's image must have higher numbers than it, to break symmetry. */
    final int higherNeighbors;
    /** Whether every node is symmetric to the anchor, so that all other images must have higher numbers. */
    final boolean anchorIsLowest;
    /**
     * The groups of twins at the end of the order that {@link LeafCounter} counts without placing them: the first level
     * of each group, then the number of levels.
     */
    final int[] leafGroups;

    /**
     * Whether the last node is adjacent to both the anchor and the node before it, and nothing else prevents counting
     * the two by {@link PartialMapping#countLastTwo}.
     */
    final boolean closesOnSpokes;

    /** Whether the anchor lies on a cycle of four nodes. In a sparse graph most nodes lie on none. */
    final boolean anchorOnSquare;

    /** Whether the anchor lies on a triangle, which is worth a look before the marks go further than one step. */
    final boolean anchorOnTriangle;

    /** The kind of the arcs along which the anchor marks its surroundings, and of which degrees are compared. */
    final int mainKind;

    final ArrowDistances.@Nullable Limits arrowLimits;
    final Tail.@Nullable Shape tail;
    private long checkBytes;
    private int nextBit = Level.within(Level.MAX_MARK_RADIUS + 1);

    /** Compiles a plan. The arena is charged the {@link #checkBytes} while it is built. */
    public SearchPlan(PatternPlan plan, int shortest, Arena arena) {
        this.shortest = shortest;
        int[] order = plan.order();
        EdgeKinds kinds = plan.pattern().edgeKinds();
        mainKind = mainKind(plan);
        PairPredicate onMain = (from, to) -> kinds.of(from, to) == mainKind;
        levels = IntStream.range(0, order.length)
                .mapToObj(index -> new Level(plan, index, mainKind))
                .toArray(Level[]::new);
        int[] levelOf = new int[order.length];
        for (int index = 0; index < order.length; index++) {
            levelOf[order[index]] = index;
        }
        int[] distance = plan.pattern().distances(plan.anchor(), onMain);
        Arrays.setAll(distance, node -> distance[node] < 0 ? Integer.MAX_VALUE : distance[node]);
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
        tail = countsShorterRings() ? null : Tail.Shape.of(levels, leafGroups, plan);
        arrowLimits = ArrowDistances.Limits.of(plan);
        plan.pattern()
                .wide()
                .forEach(constraint -> scheduleChecks(constraint.renumbered(node -> levelOf[node]), arena));
        Level last = levels[order.length - 1];
        closesOnSpokes = order.length > 2
                && !countsShorterRings()
                && (tail == null || tail.loose() == Level.NONE)
                && !plan.pattern().isConstrained(last.node)
                && !plan.pattern().isConstrained(order[order.length - 2])
                && nextBit > 0
                && nextBit <= 1 << Level.SPOKE_SHIFT
                && last.marked
                && last.joined[0] == 0
                && last.kinds[0] == mainKind
                && onMain.test(last.node, order[order.length - 2])
                && last.parent == order.length - 2
                && last.above != last.parent;
        int[] spokes = IntStream.range(0, order.length)
                .filter(node -> distance[node] == 1)
                .toArray();
        IntUnaryOperator spokesTo = node -> (int)
                Arrays.stream(spokes).filter(spoke -> onMain.test(spoke, node)).count();
        anchorOnSquare = !countsShorterRings()
                && Arrays.stream(order, 1, order.length).map(spokesTo).anyMatch(count -> count > 1);
        anchorOnTriangle = kinds.reverse(mainKind) == mainKind
                && Arrays.stream(spokes).map(spokesTo).anyMatch(count -> count > 0);
        markRadius = Math.max(farthest, closesOnSpokes ? 2 : 0);
    }

    /** Returns the kind of the first edge that closes a cycle at the anchor, or else of its first edge. */
    private static int mainKind(PatternPlan plan) {
        Pattern pattern = plan.pattern();
        int[] order = plan.order();
        for (int level = 2; level < order.length; level++) {
            int node = order[level];
            if (pattern.adjacent(order[0], node)
                    && Arrays.stream(order, 1, level).anyMatch(other -> pattern.adjacent(other, node))) {
                return pattern.edgeKinds().of(order[0], node);
            }
        }
        return order.length == 1 ? EdgeKinds.PLAIN : pattern.edgeKinds().of(order[0], order[1]);
    }

    /**
     * Has each term of a constraint tested as early as it can be. A level gets a check if placing it completes more
     * terms.
     */
    private void scheduleChecks(Constraint constraint, Arena arena) {
        int settled = 0;
        for (int last : constraint.nodes()) {
            arena.job().check();
            Constraint part = constraint.among(level -> level <= last);
            if (part.terms().size() > settled) {
                settled = part.terms().size();
                levels[last].checks.add(
                        new Check.Due(part, settled < constraint.terms().size()));
                arena.reserve(CHECK_PART_BYTES * part.size());
                checkBytes += CHECK_PART_BYTES * part.size();
            }
        }
    }

    /** Returns the memory of the levels' checks, each of which repeats the terms of the earlier ones. */
    public long checkBytes() {
        return checkBytes;
    }

    /** Chooses the mark bits that a level compares, and returns how far from the anchor they must be marked. */
    private int assignMarks(Level level, int[] distance) {
        for (int i = 0; i < level.joined.length - 1; i++) {
            level.want |= bitOf(level.joined[i], level.kinds[i], level);
        }
        for (int earlier : level.apart) {
            level.mask |= bitOf(earlier, EdgeKinds.PLAIN, level);
        }
        int own = distance[level.node];
        boolean prunes = own > 1 && own <= Level.MAX_MARK_RADIUS && own <= distance[levels[level.parent].node];
        level.want |= prunes ? Level.within(own) : 0;
        level.mask |= level.want;
        return prunes ? own : (level.mask & Level.within(1)) == 0 ? 0 : 1;
    }

    private int bitOf(int index, int kind, Level asker) {
        Level asked = levels[index];
        if (index > 0 && asked.bit == 0 && nextBit > 0) {
            asked.bit = nextBit;
            asked.bitKind = kind;
            nextBit <<= 1;
        }
        int bit = index == 0 ? (kind == mainKind ? Level.within(1) : 0) : kind == asked.bitKind ? asked.bit : 0;
        asker.marked &= bit != 0;
        return bit;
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

    /** Returns how many nodes at the end of the order a count need not place. */
    int countedLeaves() {
        return Math.max(levels.length - (tail == null ? leafGroups[0] : tail.start()), closesOnSpokes ? 2 : 0);
    }

    public boolean countsShorterRings() {
        return shortest < levels.length;
    }
}
