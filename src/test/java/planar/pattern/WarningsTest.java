package planar.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planar.runtime.Job;
import planar.testing.PatternText;

class WarningsTest {
    /** The keys that the warnings name. */
    private static String keys(String text, Set<Option> options, Warnings.BoundGroup... bound) {
        return Warnings.of(PatternText.read(text, Map.of()), options, List.of(bound), Job.standalone(1)).stream()
                .map(sentence -> sentence.split("`", -1)[1])
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
(a)--(b)--(c)--(a)                          # ''
(a:A)--(b:A)                                # ''
(a)-[r]-(b)-[s]-(a)                         # parallel
(a)-[r]-(b)-[s]-(a) WHERE r <> s            # ''
(a)-->(b)-->(a)                             # ''
(a)-[:X]->(b), (a)-[:Y]->(b)                # ''
(a)-[*2]-(a)                                # ''
(s)-[*1..2]->(e), (s)-[*1..2]->(e)          # parallel distinct
(a:Town)-[*2..4]->(a)                       # distinct
(a:Town)-[*2..4]->(b)                       # ''
(a)-[*1..2]->(:B)-[*1..2]->(c)              # distinct
(a)--(b), (c)--(d)                          # sameComponent
(a)-->(b), (c) WHERE a.m = c.m              # ''
(a)-->(b), (c), (:A)-->() WHERE a.m = c.m   # distinct sameComponent
""")
    void eachSurpriseNamesItsKey(String text, String keys) {
        assertThat(keys(text, Set.of())).isEqualTo(keys);
        assertThat(keys(text, Set.of(Option.RELATIONSHIPS_APART, Option.DISTINCT, Option.SAME_COMPONENT)))
                .isEmpty();
    }

    @Test
    void oneBoundNodeFixesARingAndSeveralDoNot() {
        assertThat(keys("(a:A)-[*3]->(a)", Set.of(), new Warnings.BoundGroup(List.of(0), false)))
                .isEmpty();
        assertThat(keys("(a)-[*3]->(a)", Set.of(), new Warnings.BoundGroup(List.of(0), true)))
                .isEqualTo("distinct");
    }
}
