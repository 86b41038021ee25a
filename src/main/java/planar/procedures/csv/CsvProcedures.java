package planar.procedures.csv;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.procedures.call.ProcedureCall;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * {@code planar.csv.rows}: a table as spreadsheets save it. {@code LOAD CSV} fetches the file, so Neo4j's rules on who
 * may read what still hold, but it can neither find the separator nor look at all lines before the first is written.
 */
public final class CsvProcedures extends Caller {
    static final ConfigKey<Boolean> CASE_SENSITIVE =
            ConfigKey.flag("caseSensitive", "accepts texts that differ only in letter case, as two names");
    private static final List<ConfigKey<?>> KEYS = List.of(CASE_SENSITIVE, Config.LIMIT);
    private static final String CONFIG = "Keys: caseSensitive, limit.";

    private static final String ROWS = "planar.csv.rows";
    /**
     * The memory for one line: its string, Neo4j's list of its fields, and its entries in the check for letter case.
     */
    private static final long LINE_BYTES = 384;

    /** One row of the table, keyed by the column names that the call gave. */
    public record CsvRow(Map<String, @Nullable Object> row) {}

    public CsvProcedures() {}

    @Procedure(name = ROWS, mode = Mode.READ)
    @NotThreadSafe
    @Description("Checks a whole CSV file as a spreadsheet saves it, and then gives its rows with clean values.")
    public Stream<CsvRow> rows(
            @Name(value = "lines", description = "The collected rows of LOAD CSV ... FIELDTERMINATOR '\"'.") @Nullable
                    List<Object> lines,
            @Name(value = "textColumns", description = "The columns that every row must fill.") @Nullable
                    Object textColumns,
            @Name(value = "numberColumns", defaultValue = "[]", description = "Columns of numbers, which may be empty.")
                    @Nullable
                    List<Object> numberColumns,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) @Nullable Map<String, Object> config) {
        Config options = new Config(config, KEYS);
        List<String> texts = Config.items("textColumns", "a list of column names", textColumns, String.class);
        List<String> numbers = Config.items("numberColumns", "a list of column names", numberColumns, String.class);
        if (lines == null || texts.isEmpty()) {
            throw lines == null
                    ? Config.wrong("lines", "a list of lines", null)
                    : Config.wrong("textColumns", "at least one column name", texts);
        }
        return ProcedureCall.stream(this, ROWS, options, call -> {
            Arena arena = call.job().arena("the file");
            List<String> text = lines.stream().map(line -> rejoin(line, arena)).toList();
            new CsvTable(text, texts, numbers).check(options.get(CASE_SENSITIVE), call.job());
            CsvTable table = new CsvTable(text, texts, numbers);
            return () -> {
                Map<String, @Nullable Object> row = table.next();
                return row == null ? null : new CsvRow(row);
            };
        });
    }

    /**
     * Restores a line that {@code LOAD CSV} split at quotes. With the quote as its terminator it interprets nothing
     * else, and gives null for an empty field.
     */
    private static String rejoin(@Nullable Object line, Arena arena) {
        if (!(Config.asList(line) instanceof List<?> fields)) {
            throw new PlanarException("`lines` takes the rows of LOAD CSV without WITH HEADERS, collected in a list");
        }
        arena.reserve(LINE_BYTES);
        StringJoiner text = new StringJoiner("\"");
        for (Object field : fields) {
            if (field instanceof List || field instanceof Map) {
                throw Config.wrong("lines", "rows of texts", field);
            }
            String part = field == null ? "" : field.toString();
            arena.job().tick(1 + part.length());
            arena.reserve(8L * (1 + part.length()));
            text.add(part);
        }
        return text.toString();
    }
}
