package planar.match.dp;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ModularTest {
    @Test
    void productsAgreeWithBigInteger() {
        BigInteger prime = Values.Modular.LEAST.nextProbablePrime();
        Values values = Values.Modular.number(0);
        long[] factors = new Random(1).longs(200, 0, prime.longValueExact()).toArray();
        factors[0] = prime.longValueExact() - 1;
        factors[1] = 0;
        for (long a : factors) {
            for (long b : factors) {
                assertThat(values.times(a, b))
                        .isEqualTo(BigInteger.valueOf(a)
                                .multiply(BigInteger.valueOf(b))
                                .mod(prime)
                                .longValueExact());
            }
            assertThat(values.share(values.times(a, 120), 120)).isEqualTo(a);
        }
    }
}
