package planar.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.projection.columns.PackedColumn;
import planar.runtime.Arena;
import planar.runtime.Job;

class PackedStorageTest {
    private final Random random = new Random(1);
    private final Arena arena = Job.standalone(1).arena("a test");

    @Test
    void aColumnOfAnyWidthGivesBackItsValues() {
        for (int width = 0; width < Long.SIZE; width++) {
            long largest = (1L << width) - 1;
            long[] values =
                    random.longs(200L * TRIALS).map(value -> value & largest).toArray();
            PackedColumn column = new PackedColumn(values.length, largest, i -> values[i], arena);

            assertThat(IntStream.range(0, values.length).mapToLong(column::get).toArray())
                    .isEqualTo(values);
            assertThat(column.bytes()).isEqualTo(PackedColumn.bytes(values.length, largest));
        }
    }

    @Test
    void anIndexNumbersIdsByRankWhereverTheyLie() {
        for (int trial = 0; trial < 500 * TRIALS; trial++) {
            long base = random.nextLong(1L << 40);
            long[] ids = random.longs(random.nextInt(trial % 50 == 0 ? 6000 : 60))
                    .map(bits -> base + (bits >>> 64 - (random.nextInt(20) > 0 ? 5 : 1 + random.nextInt(50))))
                    .toArray();
            long[] ranked = Arrays.stream(ids).distinct().sorted().toArray();
            NodeIndex index = NodeIndex.of(ids.clone(), ids.length, arena);

            assertThat(IntStream.range(0, index.size()).mapToLong(index::id).toArray())
                    .isEqualTo(ranked);
            assertThat(index.node(0)).isEqualTo(-1);
            for (long id : ranked) {
                for (long near = id - 1; near <= id + 1; near++) {
                    assertThat(index.node(near)).isEqualTo(Math.max(-1, Arrays.binarySearch(ranked, near)));
                }
            }
        }
    }
}
