package planar.match.find;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import planar.match.plan.Rows;
import planar.match.plan.Weights;

/** Counts and lists the occurrences of a pattern, each once, on the target's own node numbers. */
interface Finder {
    /** If {@code oneSuffices}, the rows may end after the first. */
    Rows rows(boolean oneSuffices);

    /** With {@code weights}, the sum of those of the occurrences. */
    default BigInteger count(@Nullable Weights weights) {
        if (weights == null) {
            return countRows(rows(false));
        }
        try (Rows rows = rows(false)) {
            BigInteger sum = BigInteger.ZERO;
            for (int[] row = rows.next(); row != null; row = rows.next()) {
                sum = sum.add(weights.of(row));
            }
            return sum;
        }
    }

    static BigInteger countRows(Rows rows) {
        try (rows) {
            long count = 0;
            while (rows.next() != null) {
                count++;
            }
            return BigInteger.valueOf(count);
        }
    }
}
