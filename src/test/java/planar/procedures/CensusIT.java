package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.testing.Database;
import planar.testing.Graphs;

class CensusIT {
    private static final Database DB = Database.shared();
    /** Dense, with arrows both ways, parallels and loops. */
    private static final String G = withRepeats(DB.store(Graphs.random(14, 75, 1)));

    private static String withRepeats(String label) {
        DB.rows("MATCH (a:" + label
                + ")-->(b) WHERE (a.i + b.i) % 3 = 0 CREATE (b)-[:E]->(a), (a)-[:F]->(b), (a)-[:E]->(a)");
        DB.rows("MATCH (a:" + label + ")-[r]->(b) WHERE (a.i * b.i) % 4 = 1 CREATE (b)-[:E]->(a) DELETE r");
        DB.rows("CALL planar.graph.project($g, $g)", "g", label);
        return label;
    }

    @ParameterizedTest
    @CsvSource({"3,2", "4,6", "5,21"})
    void eachRowIsWhatCountGivesForItsPattern(long size, long shapes) {
        assertThat(DB.row("""
                        CALL planar.match.census({nodeLabels: $g}, $size) YIELD name, pattern, count, inducedCount
                        CALL planar.match.count($g, pattern) YIELD count AS every
                        CALL planar.match.count($g, pattern, {induced: true}) YIELD count AS induced
                        WITH * WHERE count = every AND inducedCount = induced
                        RETURN count(DISTINCT name)""", "g", G, "size", size)).containsExactly(shapes);
    }

    @Test
    void eachTriadCountsAsItsPatternDoes() {
        assertThat(DB.number("""
                        CALL planar.match.census($g, 3, {directed: true}) YIELD name, pattern, count
                        CALL planar.match.count($g, pattern) YIELD count AS every
                        WITH * WHERE count = every AND count > 0
                        RETURN count(DISTINCT name)""", "g", G)).isEqualTo(13);
    }

    @Test
    void edgesThatAreNotStoredCountWithTheirDirections() {
        String unstored = Database.freshLabel();
        DB.rows("MATCH (a:" + G + ")-->(b) RETURN planar.graph.project($g, a, b)", "g", unstored);
        String triads = "CALL planar.match.census($g, 3, {directed: true})";

        assertThat(DB.rows(triads, "g", unstored)).isEqualTo(DB.rows(triads, "g", G));
    }

    @Test
    void theManualListsEveryShapeWithItsPattern() throws IOException {
        String manual = Files.readString(Path.of("docs/motifs.md"));
        List<List<Object>> rows = DB.rows("""
                UNWIND [[3, false], [4, false], [5, false], [3, true]] AS kind
                CALL planar.match.census($g, kind[0], {directed: kind[1]}) YIELD name, pattern
                RETURN name, pattern""", "g", G);

        assertThat(rows)
                .hasSize(42)
                .allSatisfy(row -> assertThat(manual).contains("| `%s` | `%s` |".formatted(row.toArray())));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "induced",
                "mappings",
                "distinct",
                "parallel",
                "bind",
                "params",
                "separates",
                "sameComponent",
                "engine",
                "cover",
                "failureProbability",
                "schedule",
                "seed"
            })
    void anOptionOfTheOtherMatchCallsIsRefusedByName(String key) {
        assertThatThrownBy(() -> DB.rows("CALL planar.match.census($g, 4, $c)", "g", G, "c", Map.of(key, true)))
                .hasMessageContaining("does not take `" + key + "`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            2                      # `size` takes 3, 4 or 5, not 2
            6                      # planar.match.count
            null                   # `size` takes
            4, {directed: true}    # `directed` needs a `size` of 3
            3, {directed: 'yes'}   # `directed` takes a boolean
            3, {dircted: true}     # Did you mean
            """)
    void badInputIsNamed(String arguments, String message) {
        assertThatThrownBy(() -> DB.rows("CALL planar.match.census($g, " + arguments + ")", "g", G))
                .hasMessageContaining(message);
    }
}
