package planar.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.pattern.RelationshipCondition.Direction;
import planar.runtime.PlanarException;

class PatternsTest {
    private static final String RICH =
            "MATCH (a:A:`B b` {s: 'it\\'s', n: -2.0, p: $p, l: [1, 'x']})-[r:X|Y {k: true}]->(b)<--(), /* c */ (c)--(a);";

    private static WrittenPattern read(Object source) {
        return Patterns.read(source, Map.of("p", 0.5));
    }

    @Test
    void readsEveryKindOfCondition() {
        WrittenPattern written = read(RICH);

        assertThat(written.names()).containsExactly("a", "b", "nodes[2]", "c");
        assertThat(written.pattern().conditions(0))
                .containsExactlyInAnyOrder(
                        new NodeCondition.Label("A"),
                        new NodeCondition.Label("B b"),
                        new NodeCondition.Property("s", "it's"),
                        new NodeCondition.Property("n", -2L),
                        new NodeCondition.Property("p", 0.5),
                        new NodeCondition.Property("l", List.of(1L, "x")));
        assertThat(written.relationships())
                .containsExactly(
                        new WrittenPattern.Link(
                                0,
                                1,
                                new RelationshipCondition(Direction.OUTGOING, Set.of("X", "Y"), Map.of("k", true))),
                        new WrittenPattern.Link(
                                1, 2, new RelationshipCondition(Direction.INCOMING, Set.of(), Map.of())),
                        new WrittenPattern.Link(3, 0, RelationshipCondition.ANY));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match(a)--(b)--(c)--(a)",
                "( a ) - - ( b ) - [ ] - (c) <--> (a)",
                "\r\n(a)--(b), // one\r\n(b)-[r]-(c),\n(c)--(a) // no line break",
                "(`x``y`)--()--({})--(`x``y`)",
                "(match)--(\u6771\u4eac)--(_)--(match)",
                "\u00a0(a)--(b)--(c)--(a)--(b)"
            })
    void spellingsOfATriangleAreOnePattern(String text) {
        assertThat(read(text).pattern()).isEqualTo(Pattern.of(3, new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0}));
    }

    @Test
    void pairsNameTheirNodesInOrderOfAppearance() {
        WrittenPattern written = read(List.of(List.of(7L, "a"), List.of("7", 0.0), List.of(0L, 0L)));

        assertThat(written.names()).containsExactly("7", "a", "0");
        assertThat(written.pattern()).isEqualTo(read("(x)--(), (x)--(z)--(z)").pattern());
    }

    @Test
    void aRememberedTextDoesNotKeepParameterValues() {
        for (long value = 0; value < 2; value++) {
            assertThat(Patterns.read("(a {k: $v})", Map.of("v", value))
                            .pattern()
                            .conditions(0))
                    .containsExactly(new NodeCondition.Property("k", value));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
                    (a)--(b                       # 8  # the end of the pattern
                    (a)-(b)                       # 5  # expected '-' or '['
                    (a)--(b),                     # 10 # expected '('
                    (a)(b)                        # 4  # expected a relationship
                    (a)--(b) WHERE a.n > 1        # 10 # WHERE is not supported
                    (a where a.n > 1)             # 4  # WHERE is not supported
                    (a)-[WHERE true]-(b)          # 6  # WHERE is not supported
                    (a)--(b) RETURN a             # 10 # RETURN is not supported
                    OPTIONAL MATCH (a)            # 1  # OPTIONAL is not supported
                    (a)-[:R*1..3]-(b)             # 8  # '*'
                    (a)--{1,3}(b)                 # 6  # quantifier '{'
                    (a)-->+(b)                    # 7  # quantifier '+'
                    ((a)--(b)){2}                 # 2  # quantifier
                    p = (a)--(b)                  # 1  # path variable
                    (a:A|B)                       # 5  # '|' between labels
                    (a:!A)                        # 4  # '!'
                    (a $map)                      # 4  # whole map
                    (a {k: $q})                   # 8  # no value for '$q'. Did you mean 'p'?
                    (a {k: date('2020')})         # 8  # 'date'
                    (a {k: 1 + 2})                # 10 # '+'
                    (a {k: [[1]]})                # 9  # nested
                    (a {k: 1, k: 2})              # 11 # twice
                    (a {k: 'x})                   # 8  # never closed
                    (a {k: 9223372036854775808})  # 8  # 64 bits
                    (a {k: 12x})                  # 8  # not a valid number
                    (a)-[a]-(b)                   # 6  # already in use
                    (a)-[r]-(r)                   # 10 # already names a relationship
                    (`a)                          # 2  # never closed
                    (a) /* b                      # 5  # never closed
                    """)
    void errorsNameTheirCauseAndColumn(String text, int column, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("line 1, column " + column + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void anErrorOnALaterLinePointsIntoThatLine() {
        assertThatThrownBy(() -> read("(a)--(b),\r\n(b)-=(c),\n(c)"))
                .hasMessageContaining("line 2, column 5")
                .hasMessageEndingWith("\n  (b)-=(c),\n      ^");
    }

    @Test
    void limitsAreStatedAndReachable() {
        assertThat(read(Shapes.clique(256L)).relationships()).hasSize(256 * 255 / 2);
        assertThatThrownBy(() -> read("()" + "--()".repeat(256))).hasMessageContainingAll("256 nodes", "column 1025");
        assertThatThrownBy(() -> read("(a)" + "--(a)".repeat(65_537))).hasMessageContaining("65536 relationships");
        assertThatThrownBy(() -> Patterns.read("({a: $p, b: $p})", Map.of("p", new long[60_000])))
                .hasMessageContainingAll("100000 labels, types, values", "column 10");
        for (String part : List.of(", (a:L%d)", ", (a {k: %d})", "-[:T%d]-(a)", ", (a)-[{k: %d}]-(b)")) {
            String full =
                    "(a)" + IntStream.range(0, 256).mapToObj(part::formatted).collect(Collectors.joining());
            assertThat(read(full + part.formatted(0)).pattern())
                    .isEqualTo(read(full).pattern());
            assertThatThrownBy(() -> read(full + part.formatted(256)))
                    .hasMessageContainingAll("256 different conditions", "column");
        }
        assertThatThrownBy(() -> read(" ".repeat(1_000_001))).hasMessageContaining("1000000 characters");
        assertThatThrownBy(() -> read(Collections.nCopies(Integer.MAX_VALUE, List.of(0, 1))))
                .hasMessageContaining("65536 relationships");
        assertThatThrownBy(() -> read(
                        IntStream.range(0, 256).mapToObj(i -> List.of(i, i + 1)).toList()))
                .hasMessageContaining("256 nodes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "{k:", "-", "1", "\\", "`", "/*", "'"})
    void longRunsOfOneTokenDoNotOverflowTheStack(String token) {
        assertThatThrownBy(() -> read("(a {k: " + token.repeat(300_000))).isInstanceOf(PlanarException.class);
    }

    @Test
    void anyTextGivesAPatternOrALocatedError() {
        String[] pieces = ("( ) [ ] { } - -- -> <- : , | & $ $p ` ' \" \\ \\u \\u00e9 // /* */ * . .. 0 1e 0x 0o 9 _ a"
                        + " e+ null WHERE MATCH (a) --(b) \n \r \t \0 \ud83d \ude00 \u0660")
                .split(" ");
        Random random = new Random(1);
        int patterns = 0;
        for (int trial = 0; trial < 30_000; trial++) {
            StringBuilder text = new StringBuilder(trial % 4 == 0 ? "" : RICH);
            for (int edits = 1 + random.nextInt(trial % 4 == 0 ? 12 : 3); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                String piece = random.nextInt(10) == 0
                        ? String.valueOf((char) random.nextInt(1 << 16))
                        : pieces[random.nextInt(pieces.length)];
                text.replace(at, random.nextInt(20) == 0 ? text.length() : at + random.nextInt(3), piece);
            }
            try {
                assertThat(read(text.toString()).pattern().size()).isPositive();
                patterns++;
            } catch (PlanarException e) {
                assertThat(e.getMessage()).as(text::toString).containsPattern("^Invalid pattern at line \\d+, column");
            }
        }
        assertThat(patterns).isGreaterThan(1000);
    }
}
