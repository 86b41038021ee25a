package planar.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    private static final List<String> KNOWN =
            List.of("concurrency", "nodeProperties", "relationshipProperties", "nodeLabels", "Town", "a", "seed");

    @ParameterizedTest
    @CsvSource({
        "concurency, concurrency",
        "readConcurrency, concurrency",
        "nodeProps, nodeProperties",
        "labels, nodeLabels",
        "Twon, Town",
        "A, a",
        "orientation,",
        "relationshipTypes,",
        "b,",
        "size,",
        "nope,",
        "'',"
    })
    void onlyANearNameIsOffered(String given, String offered) {
        assertThat(Spelling.suggestion(given, KNOWN))
                .isEqualTo(offered == null ? "" : " Did you mean '" + offered + "'?");
    }
}
