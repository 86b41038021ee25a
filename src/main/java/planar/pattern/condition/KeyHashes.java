package planar.pattern.condition;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Evaluator.Value;
import planar.runtime.Job;

/**
 * Hashes one side of some equalities, so that values that are equal in Cypher get the same hash. A side that names
 * relationships has a value for each choice of them. Not thread-safe.
 */
public final class KeyHashes {
    private final Choices.ChoiceCursor choices;
    private final Value key;
    private final Job job;

    /** {@code sides} name some of the {@code links}, by their index. */
    public KeyHashes(List<Link> links, List<Expression> sides, Evaluation evaluation) {
        job = evaluation.job;
        Expression all = new Expression(Op.LIST, null, sides);
        int[] named = all.named(Op.LINK);
        choices = new Choices(Arrays.stream(named).mapToObj(links::get).toList(), List.of(), evaluation).cursor();
        key = evaluation
                .evaluator()
                .compile(all.renumbered(IntUnaryOperator.identity(), link -> Arrays.binarySearch(named, link)));
    }

    /**
     * Replaces the contents of {@code hashes} by those of the values on these nodes, leaving out null, which equals
     * nothing. Returns false if a value fails, so that the nodes must be tried with every partner.
     */
    public boolean find(int[] nodes, IntArrayList hashes) {
        hashes.elementsCount = 0;
        for (choices.start(nodes); choices.next(); ) {
            Object values = choices.valueOf(key);
            if (!(values instanceof List<?> list) || holdsMap(list)) {
                return false;
            }
            if (Boolean.TRUE.equals(Comparisons.equal(list, list, job))) {
                hashes.add(hash(list));
            }
        }
        return true;
    }

    /** Tests whether the values contain a map, since comparing two maps fails. */
    private static boolean holdsMap(List<?> values) {
        for (Object value : values) {
            if (value instanceof Map || (value instanceof List<?> inner && holdsMap(inner))) {
                return true;
            }
        }
        return false;
    }

    /** Returns a hash that is the same for values that are equal in Cypher. */
    static int hash(@Nullable Object value) {
        if (value instanceof List<?> items) {
            int mixed = 0;
            for (Object item : items) {
                mixed = BitMixer.mix32(mixed + hash(item));
            }
            return mixed;
        }
        if (value instanceof ZonedDateTime time) {
            return time.toLocalDateTime().hashCode();
        }
        return Objects.hashCode(
                value instanceof TemporalAmount amount ? CypherDuration.of(amount) : CypherValues.whole(value));
    }
}
