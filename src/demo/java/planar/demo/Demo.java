package planar.demo;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CountDownLatch;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Result;
import org.neo4j.harness.Neo4j;

/** Loads the sample data into an embedded Neo4j, prints a tour of the plugin and draws some answers. */
public final class Demo {
    private static final Path EXAMPLES = Path.of("cypher-examples");
    /** They make the graphs 'counties' and 'grid', which the manual's examples use. */
    public static final List<Path> LOAD_SCRIPTS =
            List.of(EXAMPLES.resolve("load-counties.cypher"), EXAMPLES.resolve("load-edge-csv.cypher"));
    /** Browser loads its analytics scripts even when telemetry is off, unless the page forbids it. */
    private static final String LOCAL_CONTENT_ONLY = "default-src 'self'; img-src 'self' data:; font-src 'self' data:;"
            + " style-src 'self' 'unsafe-inline'; connect-src 'self' ws://127.0.0.1:* ws://localhost:*";

    private Demo() {}

    public static void main(String[] arguments) throws InterruptedException {
        boolean serve = Boolean.getBoolean("serve");
        System.out.println("Starting Neo4j and loading the US county borders and a small power grid...");
        Neo4j neo4j = LocalNeo4j.start(serve, serve ? connectors() : Map.of());
        Runtime.getRuntime().addShutdownHook(new Thread(neo4j::close));
        try {
            tour(neo4j.defaultDatabaseService(), System.out);
            draw(neo4j.defaultDatabaseService(), LocalNeo4j.pluginJar().resolveSibling("pictures"), System.out);
        } catch (IOException | RuntimeException e) {
            // Neo4j's threads would keep the process alive.
            e.printStackTrace();
            System.exit(1);
        }
        if (serve) {
            System.out.printf("""

                    Open %sbrowser/ and press Connect if it asks; there is no password.
                    Then paste this, or another query from %s:

                        CALL planar.match.stream('counties', planar.pattern.wheel(6), {limit: 1})

                    Ctrl-C stops the server and deletes its data.
                    """, neo4j.httpURI(), EXAMPLES.resolve("draw-in-browser.cypher"));
            new CountDownLatch(1).await();
        }
        System.exit(0);
    }

    private static Map<String, String> connectors() {
        String http = "127.0.0.1:" + Integer.getInteger("http.port");
        String bolt = "127.0.0.1:" + Integer.getInteger("bolt.port");
        return Map.of(
                "server.http.enabled", "true",
                "server.http.listen_address", http,
                "server.http.advertised_address", http,
                "server.bolt.enabled", "true",
                "server.bolt.listen_address", bolt,
                "server.bolt.advertised_address", bolt,
                // Otherwise Browser adds relationships of its own to each drawing, which hides an obstruction.
                "browser.post_connect_cmd", "config autoComplete: false",
                "dbms.security.http_static_content_security_policy_header", LOCAL_CONTENT_ONLY);
    }

    static void tour(GraphDatabaseService database, PrintStream out) throws IOException {
        for (Path script : LOAD_SCRIPTS) {
            for (CypherScript.Statement statement : CypherScript.read(script)) {
                // Neo4j runs a read-only statement, such as a projection, only as far as its rows are taken.
                database.executeTransactionally(statement.cypher(), Map.of(), Result::resultAsString);
            }
        }
        for (CypherScript.Statement statement : CypherScript.read(EXAMPLES.resolve("tour.cypher"))) {
            out.printf("%n%s%n%n%s%n", statement.comment(), statement.cypher().indent(4));
            out.print(database.executeTransactionally(statement.cypher(), Map.of(), Demo::table)
                    .indent(4));
        }
    }

    /** Writes the one value of each statement to a file that is named after its column. */
    static void draw(GraphDatabaseService database, Path folder, PrintStream out) throws IOException {
        Path script = EXAMPLES.resolve("draw-pictures.cypher");
        Files.createDirectories(folder);
        out.printf("%nPictures from %s, to open in a web browser:%n", script);
        for (CypherScript.Statement statement : CypherScript.read(script)) {
            Map<String, Object> row = database.executeTransactionally(statement.cypher(), Map.of(), Result::next);
            for (Map.Entry<String, Object> column : row.entrySet()) {
                Path file = Files.writeString(folder.resolve(column.getKey() + ".svg"), (String) column.getValue());
                out.printf("%n%s%n    %s%n", statement.comment(), file.toAbsolutePath());
            }
        }
    }

    private static String table(Result result) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(result.columns());
        result.forEachRemaining(row -> lines.add(result.columns().stream()
                .map(name -> String.valueOf(row.get(name)))
                .toList()));
        int[] widths = new int[result.columns().size()];
        for (List<String> line : lines) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], line.get(i).length());
            }
        }
        StringJoiner table = new StringJoiner("\n");
        for (List<String> line : lines) {
            StringJoiner cells = new StringJoiner(" | ", "| ", " |");
            for (int i = 0; i < widths.length; i++) {
                cells.add(line.get(i) + " ".repeat(widths[i] - line.get(i).length()));
            }
            table.add(cells.toString());
        }
        return table.toString();
    }
}
