package planar.match.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.Hubs;
import planar.match.core.Measure;
import planar.match.core.PacedRows;
import planar.match.core.Problem;
import planar.pattern.Pattern;
import planar.pattern.condition.Constraint;
import planar.runtime.Arena;

/**
 * Lists a large connected pattern where a fixed order of its nodes would try the easy parts in every way before it
 * meets the hard one. It places next the node with the fewest candidates for the failures that it has had (Boussemart,
 * Hemery, Lecoutre and Sais, 2004), and starts afresh after ever longer runs, as the Glasgow Subgraph Solver does. Once
 * it has found an occurrence it stays with that run, so it gives each canonical mapping once. Not thread-safe.
 */
public final class DomainSearch implements PacedRows {
    private static final int UNPLACED = -1;

    /** The failures that the first run may have. */
    private static final int FIRST_RUN_FAILURES = 64;

    /** On Solnon's meshes, short runs find occurrences sooner, and only a long one proves that there is none. */
    private static final double RUN_GROWTH = 1.2;

    /** The cost of looking at one candidate, in the steps of {@link Search}. */
    private static final int STEPS_PER_CANDIDATE = 4;

    private final Problem problem;
    private final Pattern pattern;
    private final Graph graph;
    private final Arena arena;
    private final Domains domains;
    private final SplittableRandom random;
    private final Problem.@Nullable MappingTest separates;
    private final Map<Constraint, Predicate<int[]>> wide = new LinkedHashMap<>();

    // By pattern node: its image, how often it has run out of candidates, and for symmetry breaking the nodes whose
    // images must be lower and higher than its own.
    private final int[] image;
    private final double[] failures;
    private final int[][] lower;
    private final int[][] higher;

    /** By graph node: one more than the depth at which it is an image, or 0. */
    private final int[] usedAt;

    /** By graph node, if the pattern is induced: how many images are adjacent to it. */
    private final int[] usedNeighbors;

    // By depth: the pattern node, its candidates that are still to be tried, and the earlier depths that share the
    // blame for the failures so far.
    private final BitSet[] culprits;
    private final int[] chosen;
    private final int[][] candidates;
    private final int[] untried;

    /** The depth of the node that is being placed; negative once all has been tried. */
    private int depth;

    private double failuresLeft;
    private double runLength = FIRST_RUN_FAILURES;
    private int @Nullable [] row;
    private long steps;

    public DomainSearch(Problem problem) {
        this.problem = problem;
        pattern = problem.plan().pattern();
        graph = problem.graph();
        arena = problem.job().arena("the search for a large pattern");
        domains = new Domains(problem, arena);
        random = new SplittableRandom(problem.call().settings.seed());
        Function<Arena, Problem.MappingTest> tests = problem.separates();
        separates = tests == null ? null : tests.apply(arena);
        pattern.wide().forEach(constraint -> wide.put(constraint, problem.wideTest(constraint)));
        int size = pattern.size();
        image = arena.ints(size, UNPLACED);
        failures = new double[size];
        higher = new int[size][];
        for (int position = 0; position < size; position++) {
            int[] orbit = problem.plan().symmetries().orbit(position);
            higher[orbit[0]] = Arrays.copyOfRange(orbit, 1, orbit.length);
        }
        lower = new int[size][];
        Arrays.setAll(
                lower,
                node -> IntStream.range(0, size)
                        .filter(other -> Arrays.stream(higher[other]).anyMatch(above -> above == node))
                        .toArray());
        usedAt = arena.ints(graph.nodeCount());
        culprits = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
        usedNeighbors = arena.ints(problem.plan().induced() ? graph.nodeCount() : 0);
        chosen = new int[size];
        candidates = new int[size][0];
        untried = new int[size];
        restart();
    }

    @Override
    public boolean isReadyWithin(long more) {
        long before = steps;
        while (row == null && depth >= 0 && steps - before < more) {
            problem.job().tick();
            advance();
        }
        problem.call().work.add(Measure.SEARCH_STEPS, steps - before);
        return row != null || depth < 0;
    }

    @Override
    public int @Nullable [] next() {
        isReadyWithin(Long.MAX_VALUE);
        int[] found = row;
        row = null;
        return found;
    }

    private void restart() {
        for (int node = 0; node < image.length; node++) {
            unplace(node);
        }
        failuresLeft = runLength;
        runLength *= RUN_GROWTH;
        depth = 0;
        choose();
    }

    /** Tries the next candidate at the current depth, or goes back if there is none. */
    private void advance() {
        int node = chosen[depth];
        unplace(node);
        if (untried[depth] == 0) {
            jumpBack();
            return;
        }
        if (failuresLeft < 0) {
            restart();
            return;
        }
        // A node that symmetry orders takes its lowest candidate first, which leaves the most to those above it.
        int[] own = candidates[depth];
        int last = --untried[depth];
        int pick = higher[node].length + lower[node].length > 0 ? last : random.nextInt(last + 1);
        place(node, own[pick]);
        own[pick] = own[last];
        boolean holds = meetsWideConstraints(node);
        if (holds && depth + 1 < image.length) {
            depth++;
            choose();
            return;
        }
        // Whatever is placed may matter to a wide constraint, and after a row every choice must be varied.
        culprits[depth].set(0, depth);
        if (!holds) {
            fail(node);
        } else if (separates == null || separates.test(image)) {
            row = image.clone();
            failuresLeft = Double.POSITIVE_INFINITY;
        }
    }

    /** Goes back to the latest choice that had a part in the failures at this depth (Prosser's backjumping). */
    private void jumpBack() {
        BitSet blamed = culprits[depth];
        blame(chosen[depth], blamed);
        int latest = blamed.previousSetBit(depth - 1);
        while (depth > latest) {
            unplace(chosen[depth--]);
        }
        if (latest >= 0) {
            culprits[latest].or(blamed);
        }
    }

    /** Adds the depths whose choices have kept candidates from a node. */
    private void blame(int node, BitSet blamed) {
        int source = source(node);
        if (source == UNPLACED || usedNeighbors.length > 0) {
            blamed.set(0, depth);
            return;
        }
        for (int[] others : List.of(pattern.neighbors(node), lower[node], higher[node])) {
            for (int other : others) {
                if (image[other] != UNPLACED) {
                    blamed.set(usedAt[image[other]] - 1);
                }
            }
        }
        for (int dart = graph.start(source); dart < graph.end(source); dart++) {
            int target = graph.target(dart);
            if (usedAt[target] > 0 && domains.allows(node, target) && agrees(node, target, source)) {
                blamed.set(usedAt[target] - 1);
            }
        }
        steps += (long) STEPS_PER_CANDIDATE * graph.degree(source);
    }

    private void fail(int node) {
        failures[node]++;
        failuresLeft--;
    }

    private boolean meetsWideConstraints(int node) {
        for (Map.Entry<Constraint, Predicate<int[]>> entry : wide.entrySet()) {
            int[] nodes = entry.getKey().nodes();
            if (Arrays.binarySearch(nodes, node) >= 0
                    && Arrays.stream(nodes).allMatch(other -> image[other] != UNPLACED)
                    && !entry.getValue().test(image)) {
                return false;
            }
        }
        return true;
    }

    private void place(int node, int target) {
        image[node] = target;
        mark(target, 1);
    }

    private void unplace(int node) {
        if (image[node] != UNPLACED) {
            mark(image[node], -1);
            image[node] = UNPLACED;
        }
    }

    private void mark(int target, int change) {
        usedAt[target] = change > 0 ? depth + 1 : 0;
        for (int dart = graph.start(target); usedNeighbors.length > 0 && dart < graph.end(target); dart++) {
            usedNeighbors[graph.target(dart)] += change;
            steps++;
        }
    }

    /** Picks the node for the current depth, and finds its candidates. */
    private void choose() {
        int best = UNPLACED;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < image.length && least > 0; node++) {
            int source = image[node] == UNPLACED ? source(node) : UNPLACED;
            if (source != UNPLACED || depth == 0) {
                // Going through a hub's neighbours for each of many nodes would cost more than it tells.
                int count = source == UNPLACED
                        ? domains.size(node)
                        : graph.degree(source) > Hubs.LOOKUP_DEGREE
                                ? Math.min(domains.size(node), graph.degree(source))
                                : findCandidates(node, source);
                double cost = count / (pattern.degree(node) + failures[node]);
                best = cost < least || best == UNPLACED ? node : best;
                least = Math.min(least, cost);
            }
        }
        steps += 2L * image.length;
        chosen[depth] = best;
        culprits[depth].clear();
        untried[depth] = findCandidates(best, source(best));
        if (untried[depth] == 0) {
            fail(best);
        }
    }

    /** Returns the image of least degree among the node's placed neighbours, or {@link #UNPLACED} if it has none. */
    private int source(int node) {
        int best = UNPLACED;
        for (int other : pattern.neighbors(node)) {
            int target = image[other];
            best = target != UNPLACED && (best == UNPLACED || graph.degree(target) < graph.degree(best))
                    ? target
                    : best;
        }
        return best;
    }

    /** Writes the node's candidates at the current depth in descending order, and returns their number. */
    private int findCandidates(int node, int source) {
        int range = source == UNPLACED ? graph.nodeCount() : graph.degree(source);
        int[] found = arena.grow(candidates[depth], range);
        candidates[depth] = found;
        int count = 0;
        for (int i = range - 1; i >= 0; i--) {
            int target = source == UNPLACED ? i : graph.target(graph.start(source) + i);
            if (usedAt[target] == 0 && domains.allows(node, target) && agrees(node, target, source)) {
                found[count++] = target;
            }
        }
        steps += (long) STEPS_PER_CANDIDATE * range;
        return count;
    }

    /** Returns whether the node may land on a neighbour of {@code source}, given the nodes that are placed. */
    private boolean agrees(int node, int target, int source) {
        int joined = 0;
        for (int other : pattern.neighbors(node)) {
            if (image[other] != UNPLACED) {
                joined++;
                if ((image[other] != source && !graph.adjacent(image[other], target))
                        || !problem.edgeFits(other, node, image[other], target)) {
                    return false;
                }
            }
        }
        for (int other : lower[node]) {
            if (image[other] > target) {
                return false;
            }
        }
        for (int other : higher[node]) {
            if (image[other] != UNPLACED && image[other] < target) {
                return false;
            }
        }
        return usedNeighbors.length == 0 || usedNeighbors[target] == joined;
    }

    @Override
    public void close() {
        arena.close();
    }
}
