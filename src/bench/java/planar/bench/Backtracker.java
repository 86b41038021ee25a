package planar.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.match.Query;
import planar.match.Target;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Job;

/**
 * The baseline that a user might write: recursion on one thread over the projection's arrays, from high degrees first,
 * with symmetry breaking and binary search for edges. Its set-up is not timed.
 */
public final class Backtracker {
    private static final int CHECK_EVERY = 1 << 20;

    private final Graph graph;
    private final int[] rank;
    private final int[][] joined;
    private final int[][] apart;
    private final int[] above;
    private final IntPredicate[] tests;
    private final int[] image;
    private final boolean[] used;
    private long deadline;
    private int placements;

    public Backtracker(Target target, Query query) {
        graph = target.graph();
        Pattern pattern = query.pattern();
        int size = pattern.size();
        int[] order = order(pattern);
        int[] byDegree = IntStream.range(0, graph.nodeCount())
                .boxed()
                .sorted(Comparator.comparingInt(node -> -graph.degree(node)))
                .mapToInt(Integer::intValue)
                .toArray();
        rank = new int[byDegree.length];
        IntStream.range(0, rank.length).forEach(i -> rank[byDegree[i]] = i);
        Symmetries symmetries = new Symmetries(pattern, order, Job.standalone(1));
        joined = new int[size][];
        apart = new int[size][];
        above = new int[size];
        tests = new IntPredicate[size];
        for (int level = 0; level < size; level++) {
            int node = order[level];
            joined[level] = IntStream.range(0, level)
                    .filter(i -> pattern.adjacent(node, order[i]))
                    .toArray();
            apart[level] = IntStream.range(0, level)
                    .filter(i -> query.induced() && !pattern.adjacent(node, order[i]))
                    .toArray();
            above[level] = IntStream.range(0, level)
                    .filter(i -> Arrays.stream(symmetries.orbit(i)).anyMatch(other -> other == node))
                    .max()
                    .orElse(-1);
            tests[level] = pattern.conditions(node).stream()
                    .map(target.attributes()::nodeTest)
                    .reduce(IntPredicate::and)
                    .orElse(null);
        }
        image = new int[size];
        used = new boolean[graph.nodeCount()];
    }

    /** Next comes the node with the most placed neighbours, and among those the one next to the latest. */
    private static int[] order(Pattern pattern) {
        List<Integer> order = new ArrayList<>();
        while (order.size() < pattern.size()) {
            order.add(IntStream.range(0, pattern.size())
                    .boxed()
                    .filter(node -> !order.contains(node))
                    .max(Comparator.<Integer>comparingLong(node -> order.stream()
                                    .filter(other -> pattern.adjacent(node, other))
                                    .count())
                            .thenComparingInt(pattern::degree)
                            .thenComparingInt(node -> Arrays.stream(pattern.neighbors(node))
                                    .map(order::indexOf)
                                    .max()
                                    .orElse(-1)))
                    .orElseThrow());
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Gives up with a {@link CancellationException} once {@link System#nanoTime} passes the deadline. */
    public long count(long deadline) {
        this.deadline = deadline;
        long count = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            count += fits(0, node) ? place(0, node) : 0;
        }
        return count;
    }

    private long place(int level, int node) {
        int next = level + 1;
        if (next == image.length) {
            return 1;
        }
        if (++placements % CHECK_EVERY == 0 && System.nanoTime() > deadline) {
            throw new CancellationException();
        }
        image[level] = node;
        used[node] = true;
        long count = 0;
        int source = image[joined[next][joined[next].length - 1]];
        for (int dart = graph.start(source); dart < graph.end(source); dart++) {
            count += fits(next, graph.target(dart)) ? place(next, graph.target(dart)) : 0;
        }
        used[node] = false;
        return count;
    }

    private boolean fits(int level, int node) {
        if (used[node]
                || (above[level] >= 0 && rank[node] < rank[image[above[level]]])
                || (tests[level] != null && !tests[level].test(node))) {
            return false;
        }
        for (int i = 0; i < joined[level].length - 1; i++) {
            if (!graph.adjacent(image[joined[level][i]], node)) {
                return false;
            }
        }
        for (int earlier : apart[level]) {
            if (graph.adjacent(image[earlier], node)) {
                return false;
            }
        }
        return true;
    }
}
