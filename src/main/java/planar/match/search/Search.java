package planar.match.search;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import planar.graph.Hubs;
import planar.match.core.Problem;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.runtime.Arena;

/**
 * Backtracking over one slice of anchors, directly on the graph's adjacency arrays. It finds the canonical mappings
 * (see {@link planar.pattern.Symmetries}) whose anchor is in the slice, in lexicographic order by {@link Level}. It can
 * pause after any number of steps and go on later. While paused it holds no marks, which take an int for each graph
 * node.
 */
public final class Search implements AutoCloseable {
    private static final int CHEAP_REOPENING_STEPS = 4096;

    private static final int NOT_SCANNED = -1;
    private static final int NO_NODE = -1;

    final Problem problem;
    final Slice slice;
    final Arena arena;
    final PartialMapping mapping;

    private final Level[] levels;
    // The kernels, and the first levels at which they apply.
    private @Nullable LeafCounter leaves;
    private @Nullable RingCounter rings;
    private @Nullable HalfwayCounter halfway;
    private StepName halfwayName = StepName.SEARCH;
    private int firstLeaf = Integer.MAX_VALUE;
    private int firstClosing = Integer.MAX_VALUE;
    /** A bit for each kernel that has done work, by its name's ordinal. */
    private long worked;

    private final Problem.@Nullable MappingTest separates;
    /** By level: what to test when it is placed. */
    private final Check[][] checks;

    private final Tally tally;
    /** By level: the candidates still to be tried have the indices from {@code next} up to {@code end}. */
    private final int[] next;

    private final int[] end;
    /** How many levels are placed; the candidates of the one after them are known. */
    private int placed;
    /** The indices of the slice's anchors that have enough neighbours. They are found when the first is needed. */
    private int[] possibleAnchors = {};

    private int possibleCount = NOT_SCANNED;
    private int possibleTried;

    public Search(Problem problem, SearchPlan plan, List<Kernel> kernels, Slice slice) {
        this.problem = problem;
        this.slice = slice;
        levels = plan.levels;
        tally = new Tally(problem.job());
        arena = problem.job().arena("the search");
        mapping = new PartialMapping(problem, plan, arena);
        Function<Arena, Problem.MappingTest> tests = problem.separates();
        separates = tests == null ? null : tests.apply(arena);
        checks = new Check[levels.length][];
        for (int level = 0; level < levels.length; level++) {
            List<Check.Due> due = levels[level].checks;
            checks[level] = new Check[due.size()];
            for (int i = 0; i < due.size(); i++) {
                checks[level][i] = new Check(due.get(i), problem);
            }
        }
        next = new int[levels.length];
        end = new int[levels.length];
        next[0] = slice.from();
        end[0] = slice.to();
        kernels.forEach(kernel -> kernel.install().accept(this));
    }

    void use(LeafCounter counter) {
        leaves = counter;
        firstLeaf = counter.firstLevel;
    }

    void use(RingCounter counter) {
        rings = counter;
        firstClosing = counter.firstLevel;
        worked |= 1L << StepName.RINGS.ordinal();
    }

    void use(HalfwayCounter counter, StepName name) {
        halfway = counter;
        halfwayName = name;
    }

    /** Returns whether a kernel has counted anything in the search's place. */
    public boolean hasUsed(Kernel kernel) {
        return (worked >>> kernel.name().ordinal() & 1) != 0;
    }

    /** Makes it stop for good rather than test the conditions on many neighbours of a hub. */
    public void giveUpAtHubs() {
        mapping.mostTested = Hubs.LOOKUP_DEGREE;
    }

    public boolean hasGivenUp() {
        return mapping.steps >= PartialMapping.GIVEN_UP;
    }

    public boolean isDone() {
        return placed == 0 && next[0] == end[0];
    }

    public long steps() {
        return mapping.steps;
    }

    /** Returns what {@link #count} has found so far. */
    public Tally tally() {
        return tally;
    }

    /** Returns the index of the first anchor that is not finished. */
    public int currentAnchor() {
        return placed == 0 ? next[0] : next[0] - 1;
    }

    /** Counts for about this many more steps. */
    public void count(long steps) {
        run(steps, null, 0);
    }

    /** Counts an anchor's occurrences with the {@link HalfwayCounter}. False if there is none or it declines. */
    private boolean countsHalfway(int anchor) {
        long steps = halfway == null ? HalfwayCounter.DECLINED : halfway.count(anchor, mapping.marks, tally);
        mapping.steps += Math.max(0, steps);
        worked |= steps == HalfwayCounter.DECLINED ? 0 : 1L << halfwayName.ordinal();
        return steps != HalfwayCounter.DECLINED;
    }

    /** Adds mappings to {@code rows} for about this many more steps, or until it has {@code maxRows}. */
    public void list(long steps, List<int[]> rows, int maxRows) {
        run(steps, rows, maxRows);
    }

    private void run(long steps, @Nullable List<int[]> rows, int maxRows) {
        int level = placed;
        // Restoring the marks around a hub is expensive, so such a run goes on for longer to make up for it.
        long reopening = mapping.open(level);
        long limit = mapping.steps + steps + (reopening > CHEAP_REOPENING_STEPS ? 4 * reopening : 0);
        while (mapping.steps < limit) {
            if (next[level] >= end[level]) {
                if (level == 0) {
                    break;
                }
                mapping.unplace(--level);
                continue;
            }
            int node = level == 0 ? nextAnchor() : mapping.candidates[level][next[level]++];
            if (node == NO_NODE) {
                break;
            }
            if ((checks[level].length > 0 && !passes(level, node)) || (level == 0 && countsHalfway(node))) {
                continue;
            }
            if (level + 1 == levels.length) {
                mapping.image[level] = node;
                if (accept(rows) && rows != null && rows.size() >= maxRows) {
                    break;
                }
                continue;
            }
            if (level >= firstClosing && rings != null && rings.closesAt(node)) {
                tally.add(1);
            }
            mapping.place(level++, node);
            if ((level == 1 && !mapping.anchorMayMatch()) || (level >= firstLeaf && countLeaves(level))) {
                mapping.unplace(--level);
            } else {
                findCandidates(level);
            }
        }
        mapping.close(level);
        placed = level;
    }

    private boolean passes(int level, int node) {
        mapping.image[level] = node;
        for (Check check : checks[level]) {
            if (!check.passes(mapping)) {
                return false;
            }
        }
        return true;
    }

    private int nextAnchor() {
        if (possibleCount == NOT_SCANNED) {
            possibleAnchors = arena.ints(slice.to() - slice.from());
            possibleCount = mapping.findPossibleAnchors(slice, possibleAnchors);
        }
        int found = NO_NODE;
        int index = end[0];
        while (found == NO_NODE && possibleTried < possibleCount) {
            int at = possibleAnchors[possibleTried++];
            int node = slice.piece().anchor(at);
            if (mapping.fits(0, node)) {
                found = node;
                index = at + 1;
            }
        }
        mapping.steps += index - next[0];
        next[0] = index;
        return found;
    }

    private boolean countLeaves(int level) {
        // A formula for the second level covers all parts of a hub, so the other parts must not add to it.
        boolean counted = leaves != null
                && leaves.tryCount(level, level == 1 && slice.part() > 0 ? new Tally(problem.job()) : tally);
        worked |= counted ? 1L << StepName.LEAVES.ordinal() : 0;
        return counted;
    }

    private void findCandidates(int level) {
        int count = mapping.findCandidates(level) - levels[level].reserved;
        next[level] = 0;
        end[level] = count;
        if (level == 1 && slice.parts() > 1 && count > 0) {
            next[1] = (int) ((long) count * slice.part() / slice.parts());
            end[1] = (int) (count * (slice.part() + 1L) / slice.parts());
        }
    }

    private boolean accept(@Nullable List<int[]> rows) {
        mapping.steps += levels.length;
        if (separates != null) {
            // In the order of the levels, each test shares a prefix with the last.
            boolean separating = separates.test(mapping.image);
            mapping.steps += separates.cost();
            if (!separating) {
                return false;
            }
        }
        int[] row = new int[levels.length];
        for (int level = 0; level < row.length; level++) {
            row[levels[level].node] = mapping.image[level];
        }
        if (rows != null) {
            rows.add(row);
        } else if (problem.counting().isPlain()) {
            tally.add(1);
        } else {
            problem.counting().add(row, tally);
            mapping.steps += (long) Check.STEPS_PER_TERM * row.length;
        }
        return true;
    }

    /**
     * Estimates the steps of the whole slice by Knuth's method: random descents of the search tree, each weighted by
     * the inverse of its probability. They favour nodes of high degree, where the work is. Afterwards this search's
     * tally and position are meaningless, so it must not be used for anything else.
     */
    public double estimateSteps(int descents, SplittableRandom random) {
        double sum = 0;
        mapping.open(0);
        for (int i = 0; i < descents; i++) {
            problem.job().check();
            int anchor = slice.piece().anchor(random.nextInt(slice.from(), slice.to()));
            sum += mapping.canAnchor(anchor) ? descend(anchor, random) : 1;
        }
        mapping.close(0);
        return sum * (slice.to() - slice.from()) / descents;
    }

    private double descend(int anchor, SplittableRandom random) {
        long start = mapping.steps;
        if (countsHalfway(anchor)) {
            return mapping.steps - start;
        }
        double estimate = 0;
        double weight = 1;
        int level = 0;
        for (int node = anchor; node != NO_NODE; ) {
            long before = mapping.steps;
            double branching = 1;
            if (level + 1 == levels.length) {
                mapping.image[level] = node;
                accept(null);
                node = NO_NODE;
            } else {
                mapping.place(level++, node);
                node = NO_NODE;
                if (mapping.anchorMayMatch() && (level < firstLeaf || !countLeaves(level))) {
                    findCandidates(level);
                    long degrees = 0;
                    for (int i = next[level]; i < end[level]; i++) {
                        int degree = mapping.weight(level, mapping.candidates[level][i]);
                        degrees += degree;
                        node = random.nextLong(degrees) < degree ? mapping.candidates[level][i] : node;
                    }
                    branching = node == NO_NODE ? 0 : (double) degrees / mapping.weight(level, node);
                }
            }
            estimate += weight * (mapping.steps - before);
            weight *= branching;
        }
        while (level > 0) {
            mapping.unplace(--level);
        }
        return estimate;
    }

    @Override
    public void close() {
        tally.discard();
        arena.close();
    }
}
