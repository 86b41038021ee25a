package planar.match.core;

import java.math.BigInteger;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/**
 * What an occurrence adds to a tally.
 *
 * @param weights how many times a mapping counts; null for once
 * @param credited the pattern nodes whose images get a count of their own; a symmetry maps them to each other
 */
public record Counting(@Nullable Weights weights, int[] credited) {
    public static final Counting PLAIN = new Counting(null, new int[0]);

    /** Returns whether only the number of occurrences matters, so that formulas can give it. */
    public boolean isPlain() {
        return weights == null && credited.length == 0;
    }

    public void add(int[] mapping, Tally tally) {
        BigInteger weight = weights == null ? BigInteger.ONE : weights.of(mapping);
        tally.add(weight);
        for (int node : credited) {
            tally.credit(mapping[node], weight);
        }
    }

    /** Counts by listing. */
    public Tally of(Rows rows, Job job) {
        Tally tally = new Tally(job);
        try (rows) {
            for (int[] row = rows.next(); row != null; row = rows.next()) {
                job.check();
                add(row, tally);
            }
        }
        return tally;
    }

    /** Returns this counting for mappings on other node numbers, which {@code numbers} maps to the target's. */
    public Counting through(IntUnaryOperator numbers) {
        return weights == null ? this : new Counting(weights.through(numbers), credited);
    }
}
