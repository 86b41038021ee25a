package planar.connectivity.network;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Which small cuts to list.
 *
 * @param pairs whether cuts of two are wanted besides those of one
 * @param minSeparated the least number of nodes that a cut must separate; positive
 * @param sampleSize how many of them to name
 * @param supply with it, the separated nodes are those that lose their last path to one of these
 */
public record CutQuery(
        boolean pairs,
        int minSeparated,
        int sampleSize,
        @Nullable IntPredicate supply) {}
