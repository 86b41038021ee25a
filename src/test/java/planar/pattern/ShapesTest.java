package planar.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import planar.graph.PairPredicate;
import planar.testing.PatternText;

class ShapesTest {
    @Test
    void eachShapeHasExactlyItsEdges() {
        assertShape(Shapes.cycle(7L), 7, (a, b) -> b - a == 1 || b - a == 6);
        assertShape(Shapes.path(1L), 1, (a, b) -> false);
        assertShape(Shapes.path(256L), 256, (a, b) -> b - a == 1);
        assertShape(Shapes.clique(6L), 6, (a, b) -> true);
        assertShape(Shapes.star(4L), 5, (a, b) -> a == 0);
        assertShape(Shapes.wheel(5L), 6, (a, b) -> a == 0 || b - a == 1 || b - a == 4);
        assertShape(Shapes.grid(3L, 4L), 12, (a, b) -> b - a == 4 || (b - a == 1 && b % 4 > 0));
        assertShape(Shapes.grid(3L, 1L), 3, (a, b) -> b - a == 1);
    }

    @Test
    void sizesOutOfRangeAreRefused() {
        assertThatThrownBy(() -> Shapes.cycle(2L)).hasMessageContaining("`k` takes an integer from 3 to 256");
        assertThatThrownBy(() -> Shapes.star(256L)).hasMessageContaining("`leaves` takes an integer from 1 to 255");
        assertThatThrownBy(() -> Shapes.path(null)).hasMessageContaining("not null");
        assertThatThrownBy(() -> Shapes.grid(17L, 16L)).hasMessageContainingAll("256", "272");
    }

    /** {@code edges} is asked about ascending pairs. */
    private static void assertShape(String text, int size, PairPredicate edges) {
        WrittenPattern written = PatternText.read(text, Map.of());
        assertThat(written.longest().compiled(Set.of()).pattern().size()).isEqualTo(size);
        int edgeCount = 0;
        for (int b = 0; b < size; b++) {
            assertThat(written.nodeVariables()).containsEntry("v" + b, b);
            for (int a = 0; a < b; a++) {
                assertThat(written.longest().compiled(Set.of()).pattern().adjacent(a, b))
                        .isEqualTo(edges.test(a, b));
                edgeCount += edges.test(a, b) ? 1 : 0;
            }
        }
        assertThat(written.longest().links()).hasSize(edgeCount);
    }
}
