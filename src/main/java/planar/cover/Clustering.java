package planar.cover;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Exponential start time clustering (Miller, Peng, Vladu and Xu; the paper's 2.1). Each node draws a shift, and
 * joins the centre whose distance minus shift is least. Clusters are connected, have radius O(mean shift times log n),
 * and an edge is cut with probability at most 1 / mean shift.
 *
 * <p>It is one parallel breadth-first search in which nodes start late. A <em>claim</em> packs the round of arrival,
 * its fraction and the centre into a long, and the least claim wins, so the result depends on the seed alone. Linear
 * work.
 */
public final class Clustering {
    private static final VarHandle LONGS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int CENTER_BITS = 31;
    private static final int FRACTION_BITS = 16;
    private static final int ROUND_SHIFT = CENTER_BITS + FRACTION_BITS;
    private static final int GRAIN = 4096;

    private final Graph graph;
    private final Job job;
    private final long[] claims;
    /** All nodes in the order in which they settle; a round's frontier is a range of it. */
    private final int[] settled;

    private final AtomicInteger tail = new AtomicInteger();

    private Clustering(Graph graph, Arena arena) {
        this.graph = graph;
        job = arena.job();
        claims = arena.longs(graph.nodeCount());
        settled = arena.ints(graph.nodeCount());
    }

    /** Returns the centre of each node's cluster. {@code meanShift} must be at most 1,000. */
    public static int[] centers(Graph graph, double meanShift, long seed, Arena result) {
        try (Arena arena = result.job().arena("the clustering")) {
            Clustering clustering = new Clustering(graph, arena);
            clustering.spread(clustering.drawStartTimes(meanShift, seed), arena);
            int[] centers = result.ints(graph.nodeCount());
            Arrays.setAll(centers, node -> (int) clustering.claims[node] & Integer.MAX_VALUE);
            return centers;
        }
    }

    /** Draws each node's start time as its first claim, and returns the number of rounds. */
    private int drawStartTimes(double meanShift, long seed) {
        long stream = BitMixer.mix64(seed);
        AtomicLong greatest = new AtomicLong();
        job.forRanges(claims.length, 4 * GRAIN, (from, to) -> {
            long most = 0;
            for (int node = from; node < to; node++) {
                double uniform = ((BitMixer.mix64(stream + (node + 1L) * 0x9e3779b97f4a7c15L) >>> 11) + 1) * 0x1p-53;
                claims[node] = (long) (-meanShift * StrictMath.log(uniform) * (1 << FRACTION_BITS));
                most = Math.max(most, claims[node]);
            }
            greatest.accumulateAndGet(most, Math::max);
        });
        long latest = greatest.get();
        Arrays.setAll(claims, node -> (latest - claims[node]) << CENTER_BITS | node);
        return (int) (latest >> FRACTION_BITS) + 1;
    }

    private void spread(int rounds, Arena arena) {
        int[] firstStarter = arena.ints(rounds, -1);
        int[] nextStarter = arena.ints(claims.length);
        for (int node = claims.length - 1; node >= 0; node--) {
            job.tick();
            nextStarter[node] = firstStarter[round(claims[node])];
            firstStarter[round(claims[node])] = node;
        }
        int head = 0;
        for (int round = 0; round < rounds && head < claims.length; round++) {
            job.check();
            int end = tail.get();
            // Once all nodes have settled, the remaining starters need not be looked at.
            for (int node = firstStarter[round]; node >= 0 && end < claims.length; node = nextStarter[node]) {
                job.tick();
                if (round(claims[node]) == round) {
                    settled[end++] = node;
                }
            }
            tail.set(end);
            int start = head;
            job.forRanges(end - start, GRAIN, (from, to) -> claimNeighbors(start + from, start + to));
            head = end;
        }
    }

    private void claimNeighbors(int from, int to) {
        IntArrayList won = new IntArrayList(to - from);
        for (int i = from; i < to; i++) {
            int node = settled[i];
            long claim = claims[node] + (1L << ROUND_SHIFT);
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                int next = graph.target(dart);
                long held = claims[next];
                while (claim < held) {
                    long seen = (long) LONGS.compareAndExchange(claims, next, held, claim);
                    if (seen == held) {
                        // A node already due in the next round is queued, or is a starter of that round.
                        if (round(held) > round(claim)) {
                            won.add(next);
                        }
                        break;
                    }
                    held = seen;
                }
            }
        }
        System.arraycopy(won.buffer, 0, settled, tail.getAndAdd(won.size()), won.size());
    }

    private static int round(long claim) {
        return (int) (claim >>> ROUND_SHIFT);
    }
}
