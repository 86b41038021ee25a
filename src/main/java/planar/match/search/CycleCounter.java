package planar.match.search;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.match.core.Candidates;
import planar.match.core.PatternPlan;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.runtime.Arena;

/**
 * Counts cycles by meeting in the middle. A cycle is two paths from its lowest node that meet opposite it: at a node,
 * or for an odd cycle across an edge. Nodes get small numbers as they are reached, so that a path is a set of bits in a
 * long, and two paths are disjoint if their AND is zero. It declines an anchor that has too many nodes near it for
 * those bits, or very many paths. Shorter cycles can be counted on the way, from the same paths.
 */
final class CycleCounter implements HalfwayCounter {
    /** The most paths from one anchor. Pairing this many takes a few milliseconds at worst. */
    private static final int MAX_PATHS = 1 << 12;

    private static final int INITIAL_PATHS = 128;
    private static final int FEW_PATHS = 8;

    /** Triangles and squares have quicker counts of their own. */
    private static final int LEAST_LENGTH = 5;

    private final int[] offsets;
    private final int[] targets;
    private final int shortest;
    private final int longest;
    private final boolean hasHubs;
    // By path, shorter paths first: its last node, its nodes as bits, and the previous path with the same last node.
    private int[] ends = {};
    private long[] sets = {};
    private int[] earlier = {};
    // By a node's number, from 1: the node, and the head of its list of full-length paths that end there, or 0.
    private int[] nodes = {};
    private int[] latest = {};

    // By a node's number, for odd cycles: which of 64 paths end there, end at a neighbour, and hold the node.
    private final long[] endingAt = new long[Long.SIZE];
    private final long[] endingBeside = new long[Long.SIZE];
    private final long[] through = new long[Long.SIZE];

    private final Arena arena;
    private int nodeCount;

    /** The cycles of the current anchor so far. */
    private long cycles;

    private CycleCounter(Arcs graph, int shortest, int longest, Arena arena) {
        offsets = graph.offsets();
        targets = graph.targets();
        this.shortest = shortest;
        this.longest = longest;
        hasHubs = graph.maxDegree() > MAX_PATHS;
        this.arena = arena;
        makeRoom(INITIAL_PATHS);
    }

    /**
     * Grows the arrays to hold this many paths. Each new node ends a new path, so there are never more nodes than
     * paths.
     */
    private void makeRoom(int paths) {
        ends = arena.grow(ends, paths);
        sets = arena.grow(sets, paths);
        earlier = arena.grow(earlier, paths);
        nodes = arena.grow(nodes, ends.length + 1L);
        latest = arena.grow(latest, ends.length + 1L);
    }

    /**
     * Returns the kernel if the pattern is a bare cycle, or null. It skips a hub that is split into parts, whose work
     * it cannot share.
     */
    static @Nullable Kernel ifSuits(PatternPlan plan, SearchPlan searchPlan, Candidates candidates) {
        Consumer<Search> install = search -> {
            if (search.slice.parts() == 1) {
                Arcs arcs = search.problem.candidates().arcs[searchPlan.mainKind];
                search.use(
                        new CycleCounter(arcs, searchPlan.shortest, plan.size(), search.arena), StepName.HALF_CYCLES);
            }
        };
        return !plan.induced()
                        && candidates.isBare()
                        && (plan.size() >= LEAST_LENGTH || searchPlan.countsShorterRings())
                        && IntStream.range(0, plan.size())
                                .allMatch(node -> plan.pattern().degree(node) == 2)
                ? new Kernel(
                        StepName.HALF_CYCLES, () -> "Paths half way round are paired where they meet.", true, install)
                : null;
    }

    @Override
    public long count(int anchor, int[] marks, Tally tally) {
        nodeCount = 0;
        ends[0] = anchor;
        sets[0] = 0;
        cycles = 0;
        long steps = 0;
        int first = 0;
        int size = 1;
        for (int half = 1; 2 * half <= longest && size > first; half++) {
            int end = size;
            size = extend(first, end, anchor, marks, 2 * half < longest);
            first = end;
            boolean odd = 2 * half + 1 >= shortest && 2 * half < longest;
            if (size == DECLINED || (odd && meetsHub(first, size))) {
                size = DECLINED;
            } else {
                steps += 2 * half >= shortest ? pairAtNodes(first, size, marks) : 0;
                steps += odd && endsMayTouch(first, size, marks) ? pairAcrossEdges(first, size, marks) : 0;
            }
        }
        for (int number = 1; number <= nodeCount; number++) {
            marks[nodes[number]] = 0;
        }
        tally.add(size == DECLINED ? 0 : cycles);
        return size == DECLINED ? DECLINED : steps + 2L * size;
    }

    /**
     * Extends the paths from {@code first} up to {@code end} by one edge, and returns the new number of paths or
     * {@link #DECLINED}. The halves of an even cycle share their last node, so at the last step {@code includeEnd} is
     * false and keeps it out of their sets.
     */
    private int extend(int first, int end, int anchor, int[] marks, boolean includeEnd) {
        int size = end;
        int count = nodeCount;
        long own = includeEnd ? -1L : 0;
        for (int path = first; path < end && size > 0; path++) {
            int start = offsets[ends[path]];
            int dart = offsets[ends[path] + 1] - 1;
            long set = sets[path];
            if (size + dart - start >= MAX_PATHS) {
                size = DECLINED;
                break;
            }
            if (size + dart - start >= ends.length) {
                makeRoom(size + dart - start + 1);
            }
            // Branch-free, since neither whether a node is new nor whether the path already has it can be predicted.
            for (; dart >= start && targets[dart] > anchor; dart--) {
                int node = targets[dart];
                int fresh = (marks[node] - 1) >>> 31;
                nodes[count + 1] = node;
                count += fresh;
                int number = marks[node] + (count & -fresh);
                marks[node] = number;
                long bit = (long) ((number - Long.SIZE) >>> 31) << number;
                ends[size] = node;
                sets[size] = set | (bit & own);
                size += 1 - Long.signum((set & bit) >>> 1);
            }
        }
        nodeCount = count;
        return includeEnd && count >= Long.SIZE ? DECLINED : size;
    }

    private boolean meetsHub(int first, int size) {
        for (int path = first; hasHubs && path < size; path++) {
            if (offsets[ends[path] + 1] - offsets[ends[path]] > MAX_PATHS) {
                return true;
            }
        }
        return false;
    }

    /** Counts the pairs of paths that share only the anchor and their last node. Returns the pairs tried. */
    private long pairAtNodes(int first, int size, int[] marks) {
        long tried = 0;
        long found = 0;
        for (int path = first; path < size; path++) {
            int number = marks[ends[path]];
            long set = sets[path] & ~(number < Long.SIZE ? 1L << number : 0);
            for (int other = latest[number]; other != 0; other = earlier[other], tried++) {
                found += 1 - Long.signum((set & sets[other]) >>> 1);
            }
            earlier[path] = latest[number];
            latest[number] = path;
        }
        Arrays.fill(latest, 1, nodeCount + 1, 0);
        cycles += found;
        return tried;
    }

    /** Returns false if the paths are few, as in a sparse graph, and no two end at adjacent nodes. */
    private boolean endsMayTouch(int first, int size, int[] marks) {
        if (size - first > FEW_PATHS) {
            return true;
        }
        long own = 0;
        long beside = 0;
        for (int path = first; path < size; path++) {
            own |= 1L << marks[ends[path]];
            for (int dart = offsets[ends[path]], end = offsets[ends[path] + 1]; dart < end && path > first; dart++) {
                beside |= 1L << marks[targets[dart]];
            }
        }
        return (own & beside) != 0;
    }

    /**
     * Counts the pairs of paths that share only the anchor and end at adjacent nodes, and returns the steps taken. The
     * partners are taken 64 at a time, as bits: those that end next to a path, less those through any of its nodes.
     */
    private long pairAcrossEdges(int first, int size, int[] marks) {
        long steps = 0;
        long ordered = 0;
        for (int block = first; block < size; block += Long.SIZE) {
            long endNumbers = 0;
            for (int path = block; path < Math.min(size, block + Long.SIZE); path++) {
                endNumbers |= 1L << marks[ends[path]];
                endingAt[marks[ends[path]]] |= 1L << path - block;
                for (long rest = sets[path]; rest != 0; rest &= rest - 1) {
                    through[Long.numberOfTrailingZeros(rest)] |= 1L << path - block;
                }
            }
            for (; endNumbers != 0; endNumbers &= endNumbers - 1) {
                int number = Long.numberOfTrailingZeros(endNumbers);
                for (int dart = offsets[nodes[number]], end = offsets[nodes[number] + 1]; dart < end; dart++) {
                    endingBeside[marks[targets[dart]]] |= endingAt[number];
                }
                steps += offsets[nodes[number] + 1] - offsets[nodes[number]];
            }
            // A pair within the block is met from both sides, and one with a later path only from there.
            for (int path = block; path < size; path++) {
                long partners = endingBeside[marks[ends[path]]];
                for (long rest = sets[path]; rest != 0; rest &= rest - 1) {
                    partners &= ~through[Long.numberOfTrailingZeros(rest)];
                }
                ordered += Long.bitCount(partners) << (path - block < Long.SIZE ? 0 : 1);
            }
            for (int number = 0; number <= nodeCount; number++) {
                endingAt[number] = 0;
                endingBeside[number] = 0;
                through[number] = 0;
            }
            steps += 2L * (size - block);
        }
        cycles += ordered / 2;
        return steps;
    }
}
