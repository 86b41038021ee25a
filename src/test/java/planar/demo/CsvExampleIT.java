package planar.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.testing.Database;

/** The script for one's own file, on files as spreadsheets save them. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CsvExampleIT {
    private static final String CLEAN = "source,target,kv\nAsh,Zürich,400\nZürich,Elm,0.4\n";
    private static final List<List<Object>> LINES =
            List.of(List.of("Ash", "Zürich", 400L), List.of("Zürich", "Elm", 0.4));

    private static Database database;
    private static Path file;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        file = Files.createDirectory(folder.resolve("samples")).resolve("lines.csv");
        database = new Database(false, Map.of("server.directories.import", folder.toString()));
    }

    @AfterAll
    static void stop() {
        database.close();
    }

    private static List<List<Object>> load(String text, Charset encoding, String... edit) throws IOException {
        database.rows("MATCH (n) DETACH DELETE n");
        Files.writeString(file, text, encoding);
        String script = Files.readString(Path.of("cypher-examples/load-edge-csv.cypher"));
        CypherScript.parse(edit.length == 0 ? script : script.replace(edit[0], edit[1]))
                .forEach(statement -> database.rows(statement.cypher()));
        return database.rows("MATCH (a)-[r]->(b) RETURN a.name, b.name, r['kv'] ORDER BY a.name, b.name");
    }

    /** First, while the database has never had the key. */
    @Test
    @Order(1)
    void theThirdColumnMayBeMissingOrEmpty() throws IOException {
        assertThat(load("source,target\nAsh,Elm\n", UTF_8)).containsExactly(Arrays.asList("Ash", "Elm", null));
        assertThat(load("source,target,kv\nAsh,Elm,\nAsh,Fir\nElm,Fir,33\n", UTF_8))
                .extracting(row -> row.get(2))
                .containsExactly(null, null, 33L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\ufeffSource , TARGET,kV\r\nAsh,Zürich ,400.0\r\n\r\n,,\r\n Zu\u0308rich\u00a0,Elm, .4,",
                "source;target;kv\nAsh;Zürich;400\nZürich;Elm;0,4\n",
                "sep=;\n\"source\";\"target\";\"kv\"\n\"Ash\";\"Zürich\";4E+02\n\"Zürich\";\"Elm\";\"0,40\"",
                "The 12\" lines\n\nkv\ttarget\tsource\n400\tZürich\tAsh\n0.4\tElm\tZürich\n",
                "source,target,note,kv\nAsh,Zürich,\"a, \"\"b\"\"\nand c\",400\nZürich,Elm,12\" mast,0.4\n",
                CLEAN + CLEAN
            })
    void aFileLoadsLikeTheCleanOne(String text) throws IOException {
        assertThat(load(text, UTF_8)).isEqualTo(LINES);
    }

    @Test
    void anEncodingIsReadIfTheFileMarksItAndOtherwiseRefused() throws IOException {
        assertThat(load("\ufeff" + CLEAN, UTF_16LE)).isEqualTo(LINES);
        for (Charset encoding : List.of(ISO_8859_1, UTF_16LE)) {
            assertThatThrownBy(() -> load(CLEAN, encoding)).hasMessageContaining("encoding is not UTF-8");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            from,to,kv/A,B,1               # no header with the columns 'source' and 'target'
            source,target,volts/A,B,1      # has no column 'kv'
            source,target,Source/A,B,C     # 'source' twice
            source,target,kv/A,B,1/C,,2    # 'C,,2' has nothing in the column 'target'
            source,target,kv/A,B,1/B,C,0,4 # more cells than the header
            source,target,kv/A,B,400 kV    # '400 kV' in the column 'kv'
            source;target;kv/A;B;1.150     # decimal or separate thousands
            source,target,kv/A,"B,1/B,C,2  # never closed
            source,target/Ash,Elm/ELM,Fir  # 'ELM', and an earlier one has 'Elm'
            """)
    void aDoubtfulFileIsRefusedBeforeAnythingIsWritten(String lines, String cause) {
        assertThatThrownBy(() -> load(lines.replace('/', '\n'), UTF_8)).hasMessageContaining(cause);
        assertThat(database.number("MATCH (n) RETURN count(n)")).isZero();
    }

    @Test
    void letterCaseCanBeSaidToMatter() throws IOException {
        assertThat(load("source,target\na,A\n", UTF_8, "['kv']) YIELD", "['kv'], {caseSensitive: true}) YIELD"))
                .containsExactly(Arrays.asList("a", "A", null));
    }
}
