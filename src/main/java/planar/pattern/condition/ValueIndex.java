package planar.pattern.condition;

import com.carrotsearch.hppc.BitMixer;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.graph.CountingSort;
import planar.runtime.Arena;
import planar.runtime.Job;

/** The nodes or rows of a graph by the hash of one property's value. Immutable. */
public final class ValueIndex {
    /** Where each bucket of hashes starts in {@link #entities}, and then where the last one ends. */
    private final int[] starts;

    private final int[] entities;
    private final IntFunction<@Nullable Object> values;

    /** Builds the index by reading all {@code count} values. */
    public ValueIndex(IntFunction<@Nullable Object> values, int count, Arena arena) {
        this.values = values;
        starts = arena.ints(Integer.highestOneBit(count | 1) + 1L);
        int[] buckets = arena.ints(count, -1);
        for (int entity = 0; entity < count; entity++) {
            Object value = values.apply(entity);
            arena.job().tick(value instanceof List<?> items ? items.size() : 1);
            if (value != null) {
                buckets[entity] = bucket(value);
                starts[buckets[entity]]++;
            }
        }
        CountingSort.prefixSums(starts);
        entities = arena.ints(starts[starts.length - 1]);
        for (int entity = count - 1; entity >= 0; entity--) {
            if (buckets[entity] >= 0) {
                entities[--starts[buckets[entity]]] = entity;
            }
        }
        arena.free(buckets);
    }

    private int bucket(@Nullable Object value) {
        return value == null ? 0 : BitMixer.mix32(KeyHashes.hash(value)) & (starts.length - 2);
    }

    /** Returns an upper bound, usually close, on the number of entities that have this value. */
    public int atMost(@Nullable Object value) {
        int bucket = bucket(value);
        return starts[bucket + 1] - starts[bucket];
    }

    /** Calls an action for each entity whose value equals this one in Cypher. */
    public void forEachWith(@Nullable Object value, Job job, IntConsumer action) {
        int bucket = bucket(value);
        for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
            job.tick();
            if (Boolean.TRUE.equals(Comparisons.equal(value, values.apply(entities[i]), job))) {
                action.accept(entities[i]);
            }
        }
    }

    public long bytes() {
        return (long) Integer.BYTES * starts.length + (long) Integer.BYTES * entities.length;
    }
}
