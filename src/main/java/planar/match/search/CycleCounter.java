package planar.match.search;

import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.match.core.PatternPlan;
import planar.match.core.Tally;
import planar.runtime.Arena;

/**
 * Counts cycles by meeting in the middle. A cycle is two paths from its lowest node that meet opposite it: at a node,
 * or for an odd cycle across an edge. Nodes get small numbers as they are reached, so that a path is a set of bits in a
 * long, and two paths are disjoint if their AND is zero. It declines an anchor that has too many nodes near it for
 * those bits, or very many paths.
 */
final class CycleCounter implements HalfwayCounter {
    /** The most paths from one anchor. Pairing this many takes a few milliseconds at worst. */
    private static final int MAX_PATHS = 1 << 12;

    private static final int INITIAL_PATHS = 128;

    /**
     * Shorter cycles are left to {@link PartialMapping#countLastTwo}, which counts 5-cycles as quickly on roads, and a
     * quarter quicker on meshes.
     */
    private static final int LEAST_LENGTH = 6;

    private final int[] offsets;
    private final int[] targets;
    private final int depth;
    private final boolean odd;
    private final boolean hasHubs;
    // By path, shorter paths first: its last node, its nodes as bits, and the previous path with the same last node.
    private int[] ends = {};
    private long[] sets = {};
    private int[] earlier = {};
    // By a node's number, from 1: the node, and the head of its list of full-length paths that end there, or 0.
    private int[] nodes = {};
    private int[] latest = {};

    private final Arena arena;
    private int nodeCount;

    CycleCounter(Graph graph, int length, Arena arena) {
        offsets = graph.offsets();
        targets = graph.targets();
        depth = length / 2;
        odd = length % 2 == 1;
        hasHubs = graph.maxDegree() > MAX_PATHS;
        this.arena = arena;
        makeRoom(INITIAL_PATHS);
    }

    /** Each new node ends a new path, so there are never more nodes than paths. */
    private void makeRoom(int paths) {
        ends = arena.grow(ends, paths);
        sets = arena.grow(sets, paths);
        earlier = arena.grow(earlier, paths);
        nodes = arena.grow(nodes, ends.length + 1L);
        latest = arena.grow(latest, ends.length + 1L);
    }

    static boolean suits(PatternPlan plan) {
        return !plan.induced()
                && plan.size() >= LEAST_LENGTH
                && IntStream.range(0, plan.size())
                        .allMatch(node -> plan.pattern().degree(node) == 2);
    }

    @Override
    public long count(int anchor, int[] marks, Tally tally) {
        nodeCount = 0;
        ends[0] = anchor;
        sets[0] = 0;
        int first = 0;
        int size = 1;
        for (int length = 1; length <= depth && size > 0; length++) {
            int end = size;
            size = extend(first, end, anchor, marks, odd || length < depth);
            first = end;
        }
        long steps = size < 0 || (odd && meetsHub(first, size))
                ? DECLINED
                : 2L * size
                        + (odd ? pairAcrossEdges(first, size, marks, tally) : pairAtNodes(first, size, marks, tally));
        for (int number = 1; number <= nodeCount; number++) {
            marks[nodes[number]] = 0;
            latest[number] = 0;
        }
        return steps;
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
    private long pairAtNodes(int first, int size, int[] marks, Tally tally) {
        long tried = 0;
        long found = 0;
        for (int path = first; path < size; path++) {
            int number = marks[ends[path]];
            long set = sets[path];
            for (int other = latest[number]; other != 0; other = earlier[other], tried++) {
                found += 1 - Long.signum((set & sets[other]) >>> 1);
            }
            earlier[path] = latest[number];
            latest[number] = path;
        }
        tally.add(found);
        return tried;
    }

    /** Counts the pairs of paths that share only the anchor and end at adjacent nodes. Returns the steps taken. */
    private long pairAcrossEdges(int first, int size, int[] marks, Tally tally) {
        for (int path = first; path < size; path++) {
            earlier[path] = latest[marks[ends[path]]];
            latest[marks[ends[path]]] = path;
        }
        long tried = 0;
        long found = 0;
        for (int number = 1; number <= nodeCount; number++) {
            int node = nodes[number];
            for (int dart = offsets[node + 1] - 1;
                    latest[number] != 0 && dart >= offsets[node] && targets[dart] > node;
                    dart--, tried++) {
                for (int other = latest[marks[targets[dart]]]; other != 0; other = earlier[other]) {
                    for (int path = latest[number]; path != 0; path = earlier[path], tried++) {
                        found += 1 - Long.signum((sets[path] & sets[other]) >>> 1);
                    }
                }
            }
        }
        tally.add(found);
        return tried;
    }
}
