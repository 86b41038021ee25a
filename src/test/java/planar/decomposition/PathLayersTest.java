package planar.decomposition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.runtime.Job;
import planar.testing.Seeds;

class PathLayersTest {
    private static PathLayers layers(int[] parents) {
        return new PathLayers(
                parents.length, node -> parents[node], Job.standalone(1).arena("test"));
    }

    @Test
    void layersFollowTheRecursiveDefinitionAndAreLogarithmic() {
        Random random = new Random(1);
        for (int round = 0; round < 60 * Seeds.TRIALS; round++) {
            int size = 1 + random.nextInt(3000);
            int reach = 1 + random.nextInt(1 << random.nextInt(12));
            int[] parents = IntStream.range(0, size)
                    .map(node -> Math.min(size, node + 1 + random.nextInt(reach)))
                    .toArray();
            PathLayers paths = layers(parents);
            Map<Integer, List<Integer>> childLayers = IntStream.range(0, size)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            node -> parents[node], Collectors.mapping(paths::layer, Collectors.toList())));
            for (int node = 0; node < size; node++) {
                List<Integer> below = childLayers.getOrDefault(node, List.of(0));
                int highest = Collections.max(below);
                assertThat(paths.layer(node))
                        .isEqualTo(Collections.frequency(below, highest) == 1 ? highest : highest + 1);
                int position = paths.position(node);
                assertThat(position)
                        .isBetween(paths.layerStart(paths.layer(node)), paths.layerStart(paths.layer(node) + 1) - 1);
                boolean continues = parents[node] < size && paths.layer(parents[node]) == paths.layer(node);
                assertThat(position < paths.top(position) ? paths.node(position + 1) : -1)
                        .isEqualTo(continues ? parents[node] : -1);
            }
            assertThat(1 << (paths.layerCount() - 1)).isLessThanOrEqualTo(size);
        }
    }

    @Test
    void aCompleteBinaryTreeHasALayerForEachLevel() {
        int size = (1 << 12) - 1;
        assertThat(layers(IntStream.range(0, size)
                                .map(node -> size - (size - node) / 2)
                                .toArray())
                        .layerCount())
                .isEqualTo(12);
    }
}
