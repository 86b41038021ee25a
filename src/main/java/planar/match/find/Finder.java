package planar.match.find;

import java.math.BigInteger;
import planar.match.plan.Rows;

/** Counts and lists the occurrences of a pattern, each once, on the target's own node numbers. */
public interface Finder {
    /** If {@code oneSuffices}, the rows may end after the first. */
    Rows rows(boolean oneSuffices);

    default BigInteger count() {
        return countRows(rows(false));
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
