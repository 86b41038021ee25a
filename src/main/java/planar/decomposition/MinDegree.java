package planar.decomposition;

import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.PairKey;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The minimum-degree heuristic, which always eliminates a node of least degree and joins its neighbours. It works on
 * any graph and guarantees no width. Time is the sum of the squared bag sizes, however large the hubs.
 */
final class MinDegree {
    private static final int GONE = -1;

    private final Arena arena;
    private final int maxWidth;
    /** Each node's degree in the graph with its fill edges, or {@link #GONE} once it is eliminated. */
    private final int[] degree;
    /** Each node's neighbours are a run of {@link #pool}, which may include eliminated nodes. */
    private final int[] start;

    private final int[] length;
    private final int[] capacity;
    private int[] pool;
    private int poolSize;
    /** The edges between two crowded nodes, whose runs are too long to scan. */
    private final LongHashSet crowdedEdges = new LongHashSet();

    private final boolean[] crowded;
    /** One circular list for each degree; entries past the nodes are the heads. */
    private final int[] next;

    private final int[] previous;
    /** A node's position in the bag being made plus one, or 0. */
    private final byte[] position;

    private MinDegree(Graph graph, int maxWidth, Arena arena) {
        int size = graph.nodeCount();
        this.arena = arena;
        this.maxWidth = maxWidth;
        degree = arena.ints(size);
        start = arena.ints(size);
        length = arena.ints(size);
        capacity = arena.ints(size);
        crowded = arena.booleans(size);
        position = arena.bytes(size);
        next = arena.ints(size + maxWidth + 2L);
        previous = arena.ints(next.length);
        pool = arena.ints(3L * graph.edgeCount());
        poolSize = 2 * graph.edgeCount();
        System.arraycopy(graph.targets(), 0, pool, 0, poolSize);
        for (int head = size; head < next.length; head++) {
            next[head] = head;
            previous[head] = head;
        }
        for (int node = 0; node < size; node++) {
            arena.job().tick();
            start[node] = graph.start(node);
            degree[node] = graph.degree(node);
            length[node] = degree[node];
            capacity[node] = degree[node];
            enqueue(node);
            noteIfCrowded(node);
        }
    }

    /** Returns the elimination order, or null if its width would exceed {@code maxWidth}, which is at most 63. */
    static int @Nullable [] order(Graph graph, int maxWidth, Arena result) {
        int[] order = result.ints(graph.nodeCount());
        try (Arena arena = result.job().arena("a tree decomposition")) {
            return new MinDegree(graph, maxWidth, arena).eliminateAll(order) ? order : null;
        }
    }

    /** Returns the width of the first bag that exceeds {@code maxWidth}, or 0 if none does. */
    static int widthPast(Graph graph, int maxWidth, Job job) {
        try (Arena arena = job.arena("a tree decomposition")) {
            MinDegree greedy = new MinDegree(graph, maxWidth, arena);
            greedy.eliminateAll(arena.ints(graph.nodeCount()));
            return Arrays.stream(greedy.degree)
                    .filter(degree -> degree != GONE)
                    .min()
                    .orElse(0);
        }
    }

    private boolean eliminateAll(int[] order) {
        int[] bag = new int[maxWidth];
        long[] joined = new long[maxWidth];
        int least = 0;
        for (int i = 0; i < order.length; i++) {
            arena.job().tick();
            while (next[order.length + least] >= order.length) {
                least++;
            }
            if (least > maxWidth) {
                return false;
            }
            order[i] = next[order.length + least];
            eliminate(order[i], bag, joined);
            least = Math.max(0, least - 1);
        }
        return true;
    }

    private void eliminate(int node, int[] bag, long[] joined) {
        dequeue(node);
        degree[node] = GONE;
        int size = dropGone(node);
        System.arraycopy(pool, start[node], bag, 0, size);
        for (int i = 0; i < size; i++) {
            position[bag[i]] = (byte) (i + 1);
            joined[i] = 1L << i;
        }
        for (int i = 0; i < size; i++) {
            findJoined(i, bag, size, joined);
        }
        for (int i = 0; i < size; i++) {
            int member = bag[i];
            position[member] = 0;
            dequeue(member);
            degree[member]--;
            for (long missing = ~joined[i] & ((1L << size) - 1); missing != 0; missing &= missing - 1) {
                append(member, bag[Long.numberOfTrailingZeros(missing)]);
            }
            enqueue(member);
        }
        for (int i = 0; i < size; i++) {
            noteIfCrowded(bag[i]);
        }
    }

    /** Marks, in both directions, the members of the bag that member {@code i} is adjacent to. */
    private void findJoined(int i, int[] bag, int size, long[] joined) {
        int member = bag[i];
        if (crowded[member]) {
            for (int j = 0; j < size; j++) {
                if (crowded[bag[j]] && crowdedEdges.contains(PairKey.unordered(member, bag[j]))) {
                    joined[i] |= 1L << j;
                }
            }
            return;
        }
        for (int at = start[member], end = at + dropGone(member); at < end; at++) {
            int j = position[pool[at]] - 1;
            if (j >= 0) {
                joined[i] |= 1L << j;
                joined[j] |= 1L << i;
            }
        }
    }

    private int dropGone(int node) {
        int kept = start[node];
        for (int at = kept, end = at + length[node]; at < end; at++) {
            pool[kept] = pool[at];
            kept += degree[pool[at]] == GONE ? 0 : 1;
        }
        length[node] = kept - start[node];
        return length[node];
    }

    private void append(int node, int neighbor) {
        if (length[node] == capacity[node]) {
            capacity[node] = 2 * length[node] + 2;
            pool = arena.grow(pool, (long) poolSize + capacity[node]);
            System.arraycopy(pool, start[node], pool, poolSize, length[node]);
            start[node] = poolSize;
            poolSize += capacity[node];
        }
        pool[start[node] + length[node]++] = neighbor;
        degree[node]++;
        noteEdge(node, neighbor);
    }

    private void noteIfCrowded(int node) {
        if (!crowded[node] && degree[node] > 32) {
            crowded[node] = true;
            for (int at = start[node]; at < start[node] + length[node]; at++) {
                noteEdge(node, pool[at]);
            }
        }
    }

    private void noteEdge(int a, int b) {
        if (crowded[a] && crowded[b] && crowdedEdges.add(PairKey.unordered(a, b)) && crowdedEdges.size() % 1024 == 0) {
            arena.reserve(1024 * 4 * Long.BYTES);
        }
    }

    private void enqueue(int node) {
        int head = degree.length + Math.min(degree[node], maxWidth + 1);
        previous[node] = previous[head];
        next[node] = head;
        next[previous[head]] = node;
        previous[head] = node;
    }

    private void dequeue(int node) {
        next[previous[node]] = next[node];
        previous[next[node]] = previous[node];
    }
}
