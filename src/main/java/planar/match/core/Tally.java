package planar.match.core;

import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.cursors.IntLongCursor;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.runtime.Arena;
import planar.runtime.Job;

/** An exact total, and optionally a count for each node. They are longs until they overflow. Not thread-safe. */
public final class Tally {
    /** The memory of one entry of the map while its table doubles. */
    private static final long ENTRY_BYTES = 48;

    private static final int RESERVED_ENTRIES = 256;

    private final Job job;
    private long small;
    private BigInteger large = BigInteger.ZERO;
    private @Nullable ByNode byNode;

    /** A node's count is the sum of its two entries. */
    private record ByNode(IntLongHashMap small, Map<Integer, BigInteger> large, Arena arena) {}

    public Tally(Job job) {
        this.job = job;
    }

    public static Tally of(BigInteger total, Job job) {
        Tally tally = new Tally(job);
        tally.add(total);
        return tally;
    }

    /** Adds an amount, which must not be negative, to the total. */
    public void add(long amount) {
        if (small + amount < 0) {
            large = total();
            small = 0;
        }
        small += amount;
    }

    public void add(BigInteger amount) {
        large = large.add(amount);
    }

    public BigInteger total() {
        return large.add(BigInteger.valueOf(small));
    }

    /** Adds to the count of one node, and not to the total. */
    public void credit(int node, BigInteger amount) {
        boolean fits = amount.bitLength() < Long.SIZE - 2;
        credit(node, fits ? amount.longValue() : 0);
        if (!fits) {
            carry(node, amount);
        }
    }

    private void credit(int node, long amount) {
        ByNode counts = byNode();
        int before = counts.small().size();
        long sum = counts.small().addTo(node, amount);
        if (counts.small().size() > before && before % RESERVED_ENTRIES == 0) {
            counts.arena().reserve(ENTRY_BYTES * RESERVED_ENTRIES);
        }
        if (Math.abs(sum) >= 1L << Long.SIZE - 2) {
            counts.small().put(node, 0);
            carry(node, BigInteger.valueOf(sum));
        }
    }

    private void carry(int node, BigInteger amount) {
        ByNode counts = byNode();
        counts.arena().reserve(counts.large().containsKey(node) ? 0 : 4 * ENTRY_BYTES);
        counts.large().merge(node, amount, BigInteger::add);
    }

    private ByNode byNode() {
        if (byNode == null) {
            byNode = new ByNode(new IntLongHashMap(), new HashMap<>(), job.arena("the counts of the nodes"));
        }
        return byNode;
    }

    /**
     * Adds a multiple of another tally, whose nodes {@code numbers} takes to these, and closes it. Threads may share
     * this.
     */
    public synchronized Tally absorb(Tally other, BigInteger times, IntUnaryOperator numbers) {
        add(other.total().multiply(times));
        absorbByNode(other, node -> times, numbers);
        return this;
    }

    /** Adds the count of each node in another tally times that node's factor, and closes it. The total stays. */
    public void absorbByNode(Tally other, IntFunction<BigInteger> factors) {
        absorbByNode(other, factors, IntUnaryOperator.identity());
    }

    private void absorbByNode(Tally other, IntFunction<BigInteger> factors, IntUnaryOperator numbers) {
        if (other.byNode != null) {
            for (IntLongCursor entry : other.byNode.small()) {
                job.tick();
                credit(numbers.applyAsInt(entry.key), other.of(entry.key).multiply(factors.apply(entry.key)));
            }
        }
        other.discard();
    }

    public Tally absorb(Tally other) {
        return absorb(other, BigInteger.ONE, IntUnaryOperator.identity());
    }

    /** Forgets the counts of the nodes, and releases their memory. */
    public void discard() {
        if (byNode != null) {
            byNode.arena().close();
            byNode = null;
        }
    }

    /** Returns the nodes whose count is not zero, in ascending order. */
    public int[] nodes() {
        return byNode == null
                ? new int[0]
                : Arrays.stream(byNode.small().keys().toArray())
                        .filter(node -> of(node).signum() != 0)
                        .sorted()
                        .toArray();
    }

    public BigInteger of(int node) {
        ByNode counts = byNode();
        BigInteger own = BigInteger.valueOf(counts.small().get(node));
        return counts.large().isEmpty() ? own : own.add(counts.large().getOrDefault(node, BigInteger.ZERO));
    }
}
