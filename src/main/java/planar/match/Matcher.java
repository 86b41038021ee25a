package planar.match;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;

/** Finds, counts and lists the occurrences of one query. */
public final class Matcher {
    public Matcher(Target target, Query query, Strategy strategy, Job job) {}

    public BigInteger count() {
        throw new UnsupportedOperationException();
    }

    /** One occurrence, or null if there is none. */
    public int @Nullable [] first() {
        throw new UnsupportedOperationException();
    }

    public Rows rows() {
        throw new UnsupportedOperationException();
    }

    /** {@code names} has a name for each pattern node. */
    public Explanation explain(List<String> names) {
        throw new UnsupportedOperationException();
    }

    public Stats stats() {
        throw new UnsupportedOperationException();
    }
}
