package planar.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.pattern.condition.Link;
import planar.pattern.text.Reads;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.runtime.PlanarException;
import planar.testing.PatternText;

class PatternsTest {
    private static final String RICH =
            "MATCH (a:A:`B b` {s: 'it\\'s', n: -2.0, p: $p, l: [1, 'x']})-[r:X|Y {k: true}]->(b)<--(), /* c */ (c)--(a),"
                    + " q = (c:!A|%)-[t*1..2]-(d WHERE d.n < -1)-->{2}() WHERE NOT (a)-->(d) AND 1 < a.n + 2 <= size(t)"
                    + " OR any(i IN range(0, 1) WHERE t[i].k IS NULL XOR nodes(q)[i].s ENDS WITH 'x');";

    private static final String REPEATING =
            "q = (a) ((x:A)-[t]->(y) WHERE COUNT { (x)--(:B) } > 1){1,2} (()<--(z)){2} (b) WHERE NOT (b)-->()"
                    + " AND reduce(s = 1.0, e IN t | s * CASE e.k WHEN 1, < 0 THEN toFloat(e.s) ELSE 2 END) > head(x).n"
                    + " AND EXISTS { (a)-[r]-(n) WHERE r.at > date('2020-01-01') + duration({days: 7}) AND NOT n IN z };";

    private static WrittenPattern read(Object source) {
        return PatternText.read(source, Map.of("p", 0.5));
    }

    private static Pattern pattern(Object source) {
        return read(source).longest().compiled(Set.of()).pattern();
    }

    @Test
    void readsNamesLengthsAndProperties() {
        WrittenPattern written = read(RICH);
        assertThat(written.forms())
                .extracting(form -> form.unrolled.lengths())
                .containsExactly(List.of(1, 2), List.of(2, 2));
        assertThat(written.longest().nodeNames())
                .containsExactly("a", "b", "nodes[2]", "c", "nodes[4]", "d", "nodes[6]", "nodes[7]");
        assertThat(written.longest().links())
                .startsWith(new Link(0, 1, true), new Link(2, 1, true), new Link(0, 3, false));
        assertThat(written.reads()).isEqualTo(new Reads(true, Set.of("s", "n", "p", "l"), Set.of("k")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        (a:L {k: 1})--(b) WHERE b:L AND 1.0 = b.k                              # 2
        (a)--(b)--(c)--(a) WHERE a.w < b.w AND c.w > a.w                       # 2
        (a)--(b) WHERE a.w + b.w > 1                                           # 1
        (a)--(b) WHERE a.w = 1 XOR (b.w = 1)                                   # 2
        (a)--(b)--(c)--(d)--(a) WHERE a <> c                                   # 8
        (a)--(b)--(c) WHERE NOT (a)-->(c) AND NOT (a)<--(c)                    # 2
        p = (a)-[t*5]-(a) WHERE none(r IN t WHERE r.c > 1)                     # 10
        p = (a)-[t*5]->(a) WHERE any(r IN t WHERE r.c > 1)                     # 5
        p = (a)-[t*200]-(a) WHERE single(r IN t WHERE r.c > 1)                 # 400
        p = (a)-[*5]->(a) WHERE any(n IN nodes(p) WHERE n.w > 1)               # 5
        (a)--(b) WHERE a.w = 1 OR b.w = 1 OR a.w = 1                           # 2
        (a) (()-->(:Tx)-->()){3} (a)                                           # 3
        (a)--(b) WHERE NOT (a)-->(:A) AND NOT EXISTS { (x:A)<--(b) }           # 2
        (a)--(b) WHERE NOT (a)-->() AND NOT (b)<--()                           # 1
        (a)--(b) WHERE COUNT { (a)--(b) } > 1                                  # 2
        (h)--(a), (h)--(b), (h)--(c), (h)--(d) WHERE a.w < b.w AND c.w < d.w   # 2
        """)
    void symmetriesKeepTheSetOfTerms(String text, int symmetries) {
        assertThat(Symmetries.of(pattern(text), Job.standalone(1)).count()).isEqualTo(symmetries);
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
        assertThat(pattern(text)).isEqualTo(Pattern.of(3, new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 0}));
    }

    @Test
    void pairsNameTheirNodesInOrderOfAppearance() {
        WrittenPattern written = read(List.of(List.of(7L, "a"), List.of("7", 0.0), List.of(0L, 0L)));

        assertThat(written.longest().nodeNames()).containsExactly("7", "a", "0");
        assertThat(written.longest().compiled(Set.of()).pattern()).isEqualTo(pattern("(x)--(), (x)--(z)--(z)"));
    }

    @Test
    void aRememberedTextDoesNotKeepParameterValues() {
        for (long value = 0; value < 2; value++) {
            assertThat(PatternText.read("(a {k: $v})", Map.of("v", value))
                            .longest()
                            .unrolled
                            .terms())
                    .isEqualTo(read("(a {k: " + value + "})").longest().unrolled.terms());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
                    (a)--(b                       # 8  # the end of the pattern
                    (a)-(b)                       # 5  # expected '-' or '['
                    (a)--(b),                     # 10 # expected '('
                    (a)(b)                        # 4  # expected a relationship
                    (a)--(b) RETURN a             # 10 # RETURN is not supported
                    OPTIONAL MATCH (a)            # 1  # OPTIONAL is not supported
                    ((a)--(b))                    # 11 # without a quantifier
                    ((a)--(b))+                   # 11 # upper bound
                    ((a)){2}                      # 1  # needs a relationship
                    ((a)-[*2]-(b)){2}             # 5  # variable length inside
                    ((((a)--(b)){2})){2}          # 3  # outside any other
                    (q = (a)--(b)){2}             # 2  # name the whole path
                    (a) ((a)--(b)){2}             # 7  # already in use
                    ((a)--(b)){2}--(c)            # 14 # expected a relationship
                    ((a)--(b)){2} (b)             # 16 # already names the nodes of a repeated path
                    (()--()--()){128}             # 18 # 256 nodes
                    ((a)--(b)){2} WHERE a.n = 1   # 22 # use all(
                    (a $map)                      # 4  # whole map
                    (a {k: $P})                   # 8  # no value for '$P'. Did you mean 'p'?
                    (a {k: date('soon')})         # 8  # date cannot take 'soon'
                    (a {k: date()})               # 8  # `params`
                    (a {k: duration({days: a.n})})  # 25 # only constants
                    (a {k: duration({dais: 1})})    # 8  # dais
                    (a {k: log(2)})                # 8  # `params`
                    (a {k: log(a.n)})              # 8  # after YIELD
                    (a {k: apoc.coll.toSet([a])})   # 8  # distinct without it
                    (a {k: 1, k: 2})              # 11 # twice
                    (a {k: 'x})                   # 8  # never closed
                    (a {k: 9223372036854775808})  # 8  # 64 bits
                    (a {k: 12x})                  # 8  # not a valid number
                    (a)-[a]-(b)                   # 6  # already in use
                    (a)-[r]-(r)                   # 10 # already names a relationship
                    (`a)                          # 2  # never closed
                    (a)-[*]-(b)                     # 6  # upper bound
                    (a)-->+(b)                      # 7  # upper bound
                    (a)--{,3}(b)                    # 6  # lower bound of at least 1
                    (a)-[*3..2]-(b)                 # 6  # above its upper
                    (a)-[*1..300]-(b)               # 4  # 256 nodes
                    ()-[*..40]-()-[*..40]-()        # 14 # at most 1000 choices
                    (a)-[t*2 WHERE t.c]-(b)         # 10 # write -[r WHERE
                    (a)-[t*2]-(b) WHERE t.c > 1     # 22 # use all(
                    (a) WHERE zed.n = 1             # 11 # 'zed' is not a variable
                    (a) WHERE a.s =~ 'x'            # 15 # regular expression
                    (a) WHERE a.n != 1              # 15 # write <>
                    (a) WHERE a.n ^ 2 > 1           # 15 # power
                    (a)--(b) WHERE id(a) < id(b)    # 16 # 'id' is not supported
                    (a)--(b) WHERE a < b            # 16 # not a node
                    (a) WHERE a = $p                # 13 # `bind`
                    (a) WHERE NOT (a)--(x)          # 15 # 'x' is not a variable
                    (a) WHERE NOT ()--()            # 15 # one of the pattern's nodes
                    (a) WHERE NOT (a)--()--()       # 15 # must be one relationship
                    (a) WHERE size((a)--()) = 1     # 16 # write COUNT
                    (a) WHERE CASE a.n WHEN 1       # 26 # expected THEN
                    (a) WHERE COLLECT { (a)--() }   # 11 # 'COLLECT {'
                    (a) WHERE a.day.yaer = 1        # 16 # 'year'
                    (a) WHERE a.l[1..] = []         # 16 # slice
                    (a) WHERE 1 / 0 = 1             # 17 # divides by zero
                    (a) WHERE 1 IN range(0, 99999)  # 13 # at most 10000 items
                    (a) /* b                      # 5  # never closed
                    """)
    void errorsNameTheirCauseAndColumn(String text, int column, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("line 1, column " + column + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void aLargeParseStopsAtTheMemoryLimit() {
        MemoryBudget budget = new MemoryBudget("a test", 1 << 20);
        try (Job job = new Job(1, Host.NONE, budget)) {
            assertThatThrownBy(() -> Patterns.read(
                            "(a)-[t*1..200]->(b) WHERE all(r IN t WHERE r.c > 1)", Map.of(), name -> null, job))
                    .isInstanceOf(MemoryLimitException.class);
            assertThat(job.held()).isZero();
        }
    }

    @Test
    void aRepeatedPathSharesItsEndsWithTheNodesBesideIt() {
        WrittenPattern written = read("(a) ((x)-->(y)-->(x)){2} (b)--(c)");
        assertThat(written.longest().size()).isEqualTo(4);
        assertThat(written.nodeVariables()).isEqualTo(Map.of("a", 0, "b", 1, "c", 2));
        assertThat(written.longest().unrolled.writtenNodes()).containsExactly(0, 0, 3);
    }

    @Test
    void anErrorOnALaterLinePointsIntoThatLine() {
        assertThatThrownBy(() -> read("(a)--(b),\r\n(b)-=(c),\n(c)"))
                .hasMessageContaining("line 2, column 5")
                .hasMessageEndingWith("\n  (b)-=(c),\n      ^");
    }

    @Test
    void limitsAreStatedAndReachable() {
        assertThat(read(Shapes.clique(256L)).longest().links()).hasSize(256 * 255 / 2);
        assertThatThrownBy(() -> read("()" + "--()".repeat(256))).hasMessageContainingAll("256 nodes", "column 1025");
        assertThatThrownBy(() -> read("(a)" + "--(a)".repeat(65_537))).hasMessageContaining("65536 relationships");
        assertThatThrownBy(() ->
                        PatternText.read("({a: $p, b: $q})", Map.of("p", new long[600_000], "q", new long[600_000])))
                .hasMessageContainingAll("1000000 items", "column 13");
        assertThatThrownBy(() -> read("(a {k: [" + "1, ".repeat(100_000) + "1]})"))
                .hasMessageContaining("100000 labels, types, values");
        assertThatThrownBy(() -> read("(a) WHERE " + "(".repeat(65) + "true" + ")".repeat(65)))
                .hasMessageContaining("64 deep");
        assertThatThrownBy(() -> read("(a) WHERE 0 < a.n" + " + 1".repeat(300))).hasMessageContaining("300 operations");
        assertThatThrownBy(
                        () -> read("(a) WHERE " + "all(i IN range(0, 99) WHERE ".repeat(9) + "a.n > i" + ")".repeat(9)))
                .hasMessageContaining("400000 parts");
        assertThatThrownBy(() -> read("(a) WHERE all(x IN [a.n] WHERE " + "all(x IN [x + x] WHERE ".repeat(50) + "x > 0"
                        + ")".repeat(51)))
                .hasMessageContaining("400000 parts");

        assertThat(read("(a)-[t*1..150]->(b) WHERE reduce(s = 0, r IN t | s + r.c) > 1")
                        .forms())
                .hasSize(150);
        assertThatThrownBy(() -> read("(a)-[t*60]->(b) WHERE reduce(s = a.n, r IN t | s + s) > 1"))
                .hasMessageContaining("400000 parts");
        assertThatThrownBy(() -> read("(a) WHERE size(reduce(s = [], i IN range(1, 200) | [s])) > 0"))
                .hasMessageContaining("nested at most 32 deep");
        assertThatThrownBy(() ->
                        read("(a) WHERE " + "CASE ".repeat(40) + "a.n" + " WHEN 1, 2 THEN 1 END".repeat(40) + " = 1"))
                .hasMessageContaining("400000 parts");
        assertThatThrownBy(() -> read("((x)--(x)){70000}")).hasMessageContaining("65536 relationships");
        assertThatThrownBy(() -> read("((x)--(x)){60000}")).hasMessageContaining("Too many parallel");
        assertThatThrownBy(() -> read(" ".repeat(1_000_001))).hasMessageContaining("1000000 characters");
        assertThatThrownBy(() -> read(Collections.nCopies(Integer.MAX_VALUE, List.of(0, 1))))
                .hasMessageContaining("65536 relationships");
        assertThatThrownBy(() -> read(
                        IntStream.range(0, 256).mapToObj(i -> List.of(i, i + 1)).toList()))
                .hasMessageContaining("256 nodes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(",
                "[",
                "{k:",
                "-",
                "1",
                "\\",
                "`",
                "/*",
                "'",
                "NOT ",
                "CASE ",
                "CASE 1 WHEN ",
                "date({a:",
                "reduce(s = ",
                "f(",
                "a.",
                "COUNT {(a WHERE ",
                "a:!",
                "a[",
                "abs(",
                "(a WHERE ",
                "a:("
            })
    void longRunsOfOneTokenDoNotOverflowTheStack(String token) {
        assertThatThrownBy(() -> read("(a {k: " + token.repeat(300_000))).isInstanceOf(PlanarException.class);
    }

    @Test
    void anyTextGivesAPatternOrALocatedError() {
        String[] pieces = ("( ) [ ] { } - -- -> <- : , | & $ $p ` ' \" \\ \\u \\u00e9 // /* */ * . .. 0 1e 0x 0o 9 _ a"
                        + " e+ null WHERE MATCH AND NOT IN IS t q nodes(q) all( EXISTS COUNT CASE WHEN END reduce( date( (()--()){2} < = + / % ! (a) --(b) \n \r \t \0 \ud83d \ude00 \u0660")
                .split(" ");
        Random random = new Random(1);
        int patterns = 0;
        for (int trial = 0; trial < 20_000 * TRIALS; trial++) {
            StringBuilder text = new StringBuilder(trial % 4 == 0 ? "" : trial % 2 == 0 ? RICH : REPEATING);
            for (int edits = 1 + random.nextInt(trial % 4 == 0 ? 12 : 3); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                String piece = random.nextInt(10) == 0
                        ? String.valueOf((char) random.nextInt(1 << 16))
                        : pieces[random.nextInt(pieces.length)];
                text.replace(at, random.nextInt(20) == 0 ? text.length() : at + random.nextInt(3), piece);
            }
            try {
                assertThat(pattern(text.toString()).size()).isPositive();
                patterns++;
            } catch (PlanarException e) {
                assertThat(e.getMessage()).as(text::toString).containsPattern("^Invalid pattern at line \\d+, column");
            }
        }
        assertThat(patterns).isGreaterThan(250);
    }
}
