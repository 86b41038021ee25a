package planar.connectivity.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Seeds;

class LoadsTest {
    private final Arena arena = Job.standalone(1).arena("a test");

    @Test
    void sumsAreTheNearestFloatToTheExactTotal() {
        Random random = new Random(1);
        for (int round = 0; round < 2000 * Seeds.TRIALS; round++) {
            int kinds = 1 + random.nextInt(7);
            Number[] weights = new Number[1 + random.nextInt(12)];
            Arrays.setAll(weights, i -> weight(random.nextInt(kinds), random));
            Loads loads = Loads.of(weights.length, i -> weights[i], arena);
            Load[] sums = {new Load(loads), new Load(loads)};
            BigDecimal[] exact = {BigDecimal.ZERO, BigDecimal.ZERO};
            for (int i = 0; i < weights.length; i++) {
                int side = random.nextInt(2);
                sums[side].plus(loads, i);
                exact[side] = exact[side].add(exactly(weights[i]));
            }

            assertThat(sums[0].value()).isEqualTo(exact[0].doubleValue());
            assertThat(sums[0].isLessThan(sums[1])).isEqualTo(exact[0].compareTo(exact[1]) < 0);
            assertThat(sums[0].minus(sums[1]).value())
                    .isEqualTo(exact[0].subtract(exact[1]).doubleValue());
        }
    }

    @Test
    void aSmallWeightSurvivesBesideAHugeOne() {
        Number[] weights = {1e300, 0.1, Long.MIN_VALUE, Double.MIN_VALUE};
        Loads loads = Loads.of(weights.length, i -> weights[i], arena);
        Load sum = new Load(loads).plus(loads, new int[] {0, 1, 2, 3});

        assertThat(sum.minus(loads, 0).value()).isEqualTo((double) Long.MIN_VALUE);
        assertThat(sum.minus(loads, 2).value()).isEqualTo(0.1);
        assertThat(sum.minus(loads, 1).value()).isEqualTo(Double.MIN_VALUE);
    }

    private static Number weight(int kind, Random random) {
        return switch (kind) {
            case 0 -> Long.valueOf(random.nextInt(5) - 2);
            case 1 -> null;
            case 2 -> Double.valueOf((random.nextInt(2000) - 500) / 100.0);
            case 3 -> Float.valueOf(random.nextFloat());
            case 4 -> Long.valueOf(random.nextLong());
            case 5 -> Double.valueOf(Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
            default -> Double.valueOf(Math.scalb(random.nextGaussian(), random.nextInt(2070) - 1070));
        };
    }

    private static BigDecimal exactly(Number weight) {
        if (weight == null) {
            return BigDecimal.ZERO;
        }
        return weight instanceof Long whole ? BigDecimal.valueOf(whole) : new BigDecimal(weight.doubleValue());
    }
}
