package planar.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * An immutable directed graph without loops or repeats on the nodes 0 to {@code nodeCount() - 1}, as adjacency arrays.
 * The arcs of a node, also called darts, are {@code start(node)} up to {@code end(node)}, in ascending order of their
 * targets. A method that returns a new one reserves it in the given arena.
 */
public class Arcs {
    final int[] offsets;
    final int[] targets;
    private final int maxDegree;
    private final double squaredDegrees;

    /** Takes ownership of adjacency arrays that are sorted, and free of loops and repeats. */
    public Arcs(int[] offsets, int[] targets) {
        this.offsets = offsets;
        this.targets = targets;
        int most = 0;
        long squares = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            int degree = offsets[node + 1] - offsets[node];
            most = Math.max(most, degree);
            squares += (long) degree * degree;
        }
        maxDegree = most;
        squaredDegrees = (double) squares;
    }

    /** Returns the arcs of the first {@code count} pairs, which may repeat. */
    public static Arcs of(int nodeCount, int[] from, int[] to, int count, Arena result) {
        int[] offsets;
        int[] targets;
        if (isSortedWithinSources(from, to, count)) {
            offsets = result.ints(nodeCount + 1L);
            targets = CountingSort.sort(from, to, count, offsets, result);
        } else {
            try (Arena arena = result.job().arena("adjacency arrays")) {
                int[] starts = arena.ints(nodeCount + 1L);
                // Reversing sorts each list, which brings its repeats together.
                Arcs sorted = reversed(starts, CountingSort.sort(to, from, count, starts, arena), result);
                offsets = sorted.offsets;
                targets = sorted.targets;
            }
        }
        return trimmed(offsets, targets, dropRepeats(offsets, targets, result.job()), result);
    }

    /** Returns true if the pairs are sorted by target, or by source and then target, as those of one join are. */
    private static boolean isSortedWithinSources(int[] from, int[] to, int count) {
        boolean byTarget = true;
        boolean bySource = true;
        for (int i = 1; i < count && (byTarget || bySource); i++) {
            byTarget &= to[i - 1] <= to[i];
            bySource &= PairKey.ordered(from[i - 1], to[i - 1]) <= PairKey.ordered(from[i], to[i]);
        }
        return byTarget || bySource;
    }

    /** Removes the repeats from sorted lists in place, and returns the number of arcs that are left. */
    static int dropRepeats(int[] offsets, int[] targets, Job job) {
        int kept = 0;
        for (int node = 0; node < offsets.length - 1; node++) {
            job.tickAt(node);
            int start = offsets[node];
            offsets[node] = kept;
            for (int dart = start; dart < offsets[node + 1]; dart++) {
                if (kept == offsets[node] || targets[kept - 1] != targets[dart]) {
                    targets[kept++] = targets[dart];
                }
            }
        }
        offsets[offsets.length - 1] = kept;
        return kept;
    }

    /** Wraps arrays from {@code arena}, shortening {@code targets} to the {@code count} entries in use. */
    public static Arcs trimmed(int[] offsets, int[] targets, int count, Arena arena) {
        if (count == targets.length) {
            return new Arcs(offsets, targets);
        }
        int[] fewer = arena.ints(count);
        System.arraycopy(targets, 0, fewer, 0, count);
        arena.free(targets);
        return new Arcs(offsets, fewer);
    }

    /** Returns the transpose, in which every arc is reversed. */
    public final Arcs reversed(Arena result) {
        return this instanceof Graph ? this : reversed(offsets, targets, result);
    }

    private static Arcs reversed(int[] offsets, int[] targets, Arena result) {
        int[] starts = result.ints(offsets.length);
        int[] sources = result.ints(targets.length);
        for (int target : targets) {
            starts[target]++;
        }
        CountingSort.prefixSums(starts);
        for (int node = offsets.length - 2; node >= 0; node--) {
            result.job().tickAt(node);
            for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
                sources[--starts[targets[dart]]] = node;
            }
        }
        return new Arcs(starts, sources);
    }

    /** Returns the arcs that are here or in {@code other}. */
    public final Arcs union(Arcs other, Arena result) {
        if (other == this) {
            return this;
        }
        int[] starts = result.ints(offsets.length);
        int[] merged = result.ints((long) size() + other.size());
        int count = 0;
        for (int node = 0; node < nodeCount(); node++) {
            result.job().tick();
            for (int i = start(node), j = other.start(node); i < end(node) || j < other.end(node); ) {
                int own = i < end(node) ? targets[i] : Integer.MAX_VALUE;
                int others = j < other.end(node) ? other.targets[j] : Integer.MAX_VALUE;
                merged[count++] = Math.min(own, others);
                i += own <= others ? 1 : 0;
                j += others <= own ? 1 : 0;
            }
            starts[node + 1] = count;
        }
        return trimmed(starts, merged, count, result);
    }

    /** Returns the arcs that pass a test, which several threads run at once. */
    public final Arcs filtered(PairPredicate test, Arena result) {
        try (Arena arena = result.job().arena("adjacency arrays")) {
            boolean[] kept = arena.booleans(targets.length);
            arena.job().forRanges(nodeCount(), 1 << 10, (from, to) -> {
                for (int node = from; node < to; node++) {
                    arena.job().tick(degree(node));
                    for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
                        kept[dart] = test.test(node, targets[dart]);
                    }
                }
            });
            return keeping(kept, result);
        }
    }

    /** Returns the arcs whose darts are marked in {@code kept}. */
    public final Arcs keeping(boolean[] kept, Arena result) {
        int[] starts = result.ints(offsets.length);
        result.job().forRanges(nodeCount(), 1 << 14, (from, to) -> {
            for (int node = from; node < to; node++) {
                int degree = 0;
                for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
                    degree += kept[dart] ? 1 : 0;
                }
                starts[node + 1] = degree;
            }
        });
        CountingSort.prefixSums(starts);
        int[] ends = result.ints(starts[nodeCount()]);
        result.job().forRanges(nodeCount(), 1 << 14, (from, to) -> {
            for (int dart = offsets[from], filled = starts[from]; filled < starts[to]; dart++) {
                ends[filled] = targets[dart];
                filled += kept[dart] ? 1 : 0;
            }
        });
        return new Arcs(starts, ends);
    }

    /** Returns the arcs from one set of nodes, or from any if that is null, to another. */
    public final Arcs between(@Nullable NodeSet sources, NodeSet wanted, Arena result) {
        int[] starts = result.ints(offsets.length);
        int[] ends = result.ints((sources == null ? size() : degreeSum(sources)) + 1L);
        int count = 0;
        int next = 0;
        for (int i = 0; i < (sources == null ? nodeCount() : sources.size()); i++) {
            int node = sources == null ? i : sources.members()[i];
            result.job().tick(degree(node));
            for (; next <= node; next++) {
                starts[next] = count;
            }
            count = wanted.select(targets, offsets[node], offsets[node + 1], ends, count);
        }
        Arrays.fill(starts, next, starts.length, count);
        return trimmed(starts, ends, count, result);
    }

    /** Returns a copy in which node {@code i} becomes {@code number[i]}, which must be a permutation. */
    public final Arcs renumbered(int[] number, Arena result) {
        try (Arena arena = result.job().arena("adjacency arrays")) {
            int[] from = arena.ints(size());
            int[] to = arena.ints(size());
            for (int node = 0; node < nodeCount(); node++) {
                for (int dart = offsets[node]; dart < offsets[node + 1]; dart++) {
                    from[dart] = number[node];
                    to[dart] = number[targets[dart]];
                }
            }
            Arcs moved = of(nodeCount(), from, to, size(), result);
            return this instanceof Graph ? moved.asGraph() : moved;
        }
    }

    /** Returns the same arrays as an undirected graph. Each arc must have its reverse. */
    public final Graph asGraph() {
        return this instanceof Graph graph ? graph : new Graph(offsets, targets);
    }

    public final int nodeCount() {
        return offsets.length - 1;
    }

    /** Returns the number of arcs. */
    public final int size() {
        return targets.length;
    }

    public final int maxDegree() {
        return maxDegree;
    }

    /** Returns the mean degree at the tail of an arc, which is what a search meets. Hubs weigh heavily in it. */
    public final double degreeOfNeighbors() {
        return squaredDegrees / Math.max(1, size());
    }

    /** Returns the nodes that have an arc. */
    public final NodeSet sources(Arena result) {
        return NodeSet.matching(node -> degree(node) > 0, nodeCount(), result);
    }

    public final int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public final long degreeSum(NodeSet nodes) {
        long sum = 0;
        for (int node : nodes.members()) {
            sum += degree(node);
        }
        return sum;
    }

    public final int start(int node) {
        return offsets[node];
    }

    public final int end(int node) {
        return offsets[node + 1];
    }

    public final int target(int dart) {
        return targets[dart];
    }

    /** Returns the dart between two nodes, or a negative number if there is none. */
    public final int dart(int from, int to) {
        return Arrays.binarySearch(targets, offsets[from], offsets[from + 1], to);
    }

    /** Returns the backing array, for hot loops. Callers must not change it. */
    public final int[] offsets() {
        return offsets;
    }

    /** Returns the backing array, for hot loops. Callers must not change it. */
    public final int[] targets() {
        return targets;
    }

    public final long bytes() {
        return (long) Integer.BYTES * offsets.length + (long) Integer.BYTES * targets.length;
    }
}
