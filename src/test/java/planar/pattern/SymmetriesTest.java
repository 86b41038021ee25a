package planar.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static planar.testing.Seeds.TRIALS;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import planar.runtime.Job;
import planar.testing.Graphs;
import planar.testing.PlainPatterns;

class SymmetriesTest {
    private static Symmetries of(Pattern pattern) {
        return Symmetries.of(pattern, Job.standalone(1));
    }

    private static BigInteger factorial(int n) {
        return IntStream.rangeClosed(1, n).mapToObj(BigInteger::valueOf).reduce(BigInteger.ONE, BigInteger::multiply);
    }

    @Test
    void largeGroupsAreCountedWithoutListing() {
        Pattern[] edges = new Pattern[128];
        Arrays.fill(edges, PlainPatterns.path(2));
        assertThat(of(PlainPatterns.star(255)).count()).isEqualTo(factorial(255));
        assertThat(of(PlainPatterns.clique(100)).count()).isEqualTo(factorial(100));
        assertThat(of(PlainPatterns.union(edges)).count())
                .isEqualTo(factorial(128).shiftLeft(128));
        assertThat(of(PlainPatterns.cycle(256)).count()).isEqualTo(512);
        assertThat(of(PlainPatterns.of(Graphs.grid(16, 16))).count()).isEqualTo(8);
        assertThat(of(PlainPatterns.of(Graphs.torus(10))).count()).isEqualTo(1200);
    }

    @Test
    void nodesThatRefinementCannotTellApartAreStillKeptApart() {
        Symmetries symmetries =
                of(PlainPatterns.union(PlainPatterns.cycle(3), PlainPatterns.cycle(6), PlainPatterns.cycle(3)));
        assertThat(symmetries.count()).isEqualTo(6 * 12 * 6 * 2);
        assertThat(symmetries.classes()).containsExactly(0, 0, 0, 3, 3, 3, 3, 3, 3, 0, 0, 0);
    }

    @Test
    void allVariantsOfAMappingHaveOneCanonicalForm() {
        for (int seed = 0; seed < 100 * TRIALS; seed++) {
            Pattern pattern = PlainPatterns.of(Graphs.random(7, seed % 25, seed));
            Symmetries symmetries = of(pattern);
            int[] identity = IntStream.range(0, 7).toArray();
            Set<List<Integer>> variants = new HashSet<>();
            symmetries.variants(identity).forEachRemaining(variant -> {
                variants.add(Arrays.stream(variant).boxed().toList());
                assertThat(pattern.restrictTo(variant)).isEqualTo(pattern);
                assertThat(symmetries.canonical(variant)).isEqualTo(identity);
            });
            assertThat(variants).hasSize(symmetries.count().intValueExact());
        }
    }
}
