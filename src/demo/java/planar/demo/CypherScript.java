package planar.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits the scripts of this project into statements. One ends at a line that ends with a semicolon. The comments
 * above it describe it, and comments after it that start with {@code // =>} give its result.
 */
public final class CypherScript {
    private static final String RESULT = "// => ";

    /** {@code expected} has a line for each row of the result. */
    public record Statement(String comment, String cypher, List<String> expected) {}

    private CypherScript() {}

    public static List<Statement> read(Path file) throws IOException {
        return parse(Files.readString(file));
    }

    public static List<Statement> parse(String script) {
        List<Statement> statements = new ArrayList<>();
        List<String> comment = new ArrayList<>();
        List<String> cypher = new ArrayList<>();
        for (String line : script.lines().toList()) {
            if (line.startsWith(RESULT)) {
                statements.get(statements.size() - 1).expected().add(line.substring(RESULT.length()));
            } else if (cypher.isEmpty() && line.isBlank()) {
                comment.clear();
            } else if (cypher.isEmpty() && line.startsWith("//")) {
                comment.add(line.substring(2).strip());
            } else if (line.endsWith(";")) {
                cypher.add(line.substring(0, line.length() - 1));
                statements.add(new Statement(String.join("\n", comment), String.join("\n", cypher), new ArrayList<>()));
                comment.clear();
                cypher.clear();
            } else {
                cypher.add(line);
            }
        }
        if (!cypher.isEmpty()) {
            throw new IllegalArgumentException("A statement lacks its semicolon: " + cypher);
        }
        return statements;
    }
}
