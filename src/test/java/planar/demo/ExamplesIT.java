package planar.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Result;
import planar.testing.Database;

/**
 * Runs every example script, and every Cypher block in the manual, on the data that the demo loads. A statement must
 * give exactly the rows in its {@code // =>} comments, or as many as one that says {@code 3 rows}. They share one
 * database, so each keeps to graph names of its own.
 */
class ExamplesIT {
    private static final Database DB = new Database(true, Map.of());
    private static final Path EXAMPLES = Path.of("cypher-examples");
    private static final Pattern BLOCK = Pattern.compile("```cypher\\R(.*?)```", Pattern.DOTALL);

    @BeforeAll
    static void load() throws IOException {
        for (Path script : Demo.LOAD_SCRIPTS) {
            check(Files.readString(script));
        }
    }

    @AfterAll
    static void stop() {
        DB.close();
    }

    static Stream<Path> plainScripts() throws IOException {
        return files(EXAMPLES, ".cypher").filter(file -> !LocalNeo4j.isApoc(file));
    }

    static Stream<Path> apocScripts() throws IOException {
        return files(EXAMPLES, ".cypher").filter(LocalNeo4j::isApoc);
    }

    static Stream<Path> pages() throws IOException {
        return Stream.concat(Stream.of(Path.of("README.md")), files(Path.of("docs"), ".md"));
    }

    private static Stream<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("plainScripts")
    void aScriptGivesTheRowsItShows(Path script) throws IOException {
        check(Files.readString(script));
    }

    @Tag("apoc")
    @ParameterizedTest
    @MethodSource("apocScripts")
    void aScriptWithApocGivesTheRowsItShows(Path script) throws IOException {
        check(Files.readString(script));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aPageGivesTheRowsItShows(Path page) throws IOException {
        check(BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining("\n")));
    }

    @Test
    void theDemoPrintsEachQuestionWithItsTable() throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Demo.tour(DB.service(), new PrintStream(printed, true, StandardCharsets.UTF_8));

        assertThat(printed.toString(StandardCharsets.UTF_8))
                .containsSubsequence(
                        "How many rings", "| counties | rings ", "| 3        | 5563 ", "cut", "obstruction");
    }

    @Test
    void theDemoWritesItsPicturesAndSaysWhere(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Demo.draw(DB.service(), folder, new PrintStream(printed, true, StandardCharsets.UTF_8));

        Map.of("rings", "Duchesne", "cut", "Oxford", "obstruction", "Tipton", "routes", "highlight")
                .forEach((name, text) -> {
                    Path file = folder.resolve(name + ".svg");
                    assertThat(printed.toString(StandardCharsets.UTF_8)).contains(file.toString());
                    assertThat(file)
                            .content(StandardCharsets.UTF_8)
                            .startsWith("<svg")
                            .contains(text);
                });
    }

    private static List<String> lines(Result result) {
        return Database.rows(result).stream()
                .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .toList();
    }

    private static void check(String script) {
        SoftAssertions softly = new SoftAssertions();
        for (CypherScript.Statement statement : CypherScript.parse(script)) {
            List<String> rows = DB.service().executeTransactionally(statement.cypher(), Map.of(), ExamplesIT::lines);
            List<String> expected = statement.expected();
            if (expected.size() == 1 && expected.get(0).matches("\\d+ rows?")) {
                softly.assertThat(rows)
                        .as(statement.cypher())
                        .hasSize(Integer.parseInt(expected.get(0).split(" ")[0]));
            } else {
                softly.assertThat(rows).as(statement.cypher()).isEqualTo(expected);
            }
        }
        softly.assertAll();
    }
}
