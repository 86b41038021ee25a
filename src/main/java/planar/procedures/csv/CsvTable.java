package planar.procedures.csv;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** Reads named columns from the lines of a file, and refuses anything that is ambiguous. */
public final class CsvTable {
    private static final String SEPARATORS = ",;\t|";
    /** How many lines are searched for the header, which may come after a title. */
    private static final int MAX_HEADER_LINE = 20;

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,99}[.,]?\\d{0,99}|[.,]\\d{1,99})([eE][+-]?\\d{1,2})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final List<String> texts;
    private final List<String> numbers;
    private final CsvCursor cursor;
    private final List<String> header;
    /** Each column's index in a row, or -1 for a number column that the file lacks. */
    private final Map<String, Integer> positions = new HashMap<>();

    private record Header(CsvCursor rest, List<String> names) {}

    public CsvTable(List<String> lines, List<String> texts, List<String> numbers) {
        this.texts = texts;
        this.numbers = numbers;
        requireUtf8(lines);
        Header found = findHeader(lines, folded(texts));
        cursor = found.rest();
        header = found.names();
        Stream.concat(texts.stream(), numbers.stream()).forEach(this::locate);
        long used =
                positions.values().stream().filter(position -> position >= 0).count();
        for (String name : numbers) {
            // With other columns in the file, one of them is probably this one under another name.
            if (position(name) < 0
                    && header.stream().filter(cell -> !cell.isEmpty()).count() > used) {
                throw cursor.problem("has no column %s. Rename one, or change the names in the call"
                        .formatted(Spelling.quote(name)));
            }
        }
    }

    private static void requireUtf8(List<String> lines) {
        for (String line : lines) {
            if (line.indexOf('\ufffd') >= 0 || line.indexOf('\0') >= 0) {
                throw new PlanarException(
                        "The file's encoding is not UTF-8, as its line %s shows. Save it as CSV UTF-8."
                                .formatted(Spelling.quote(line.replace("\0", ""))));
            }
        }
    }

    private static Header findHeader(List<String> lines, List<String> wanted) {
        for (int i = 0; i < Math.min(lines.size(), MAX_HEADER_LINE); i++) {
            // A title's stray quote must not swallow the header.
            boolean closed =
                    lines.get(i).chars().filter(letter -> letter == '"').count() % 2 == 0;
            for (int s = 0; closed && s < SEPARATORS.length(); s++) {
                CsvCursor cursor = new CsvCursor(lines, i, SEPARATORS.charAt(s));
                List<String> cells = cursor.next();
                if (cells != null && folded(cells).containsAll(wanted)) {
                    return new Header(cursor, folded(cells));
                }
            }
        }
        throw new PlanarException(
                "The file has no header with the columns %s, separated by commas, semicolons, tabs or bars. %s."
                        .formatted(
                                String.join(
                                        " and ",
                                        wanted.stream().map(Spelling::quote).toList()),
                                lines.isEmpty() ? "It is empty" : "It starts with " + Spelling.quote(lines.get(0))));
    }

    private static List<String> folded(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    private void locate(String name) {
        String folded = name.toLowerCase(Locale.ROOT);
        if (header.indexOf(folded) != header.lastIndexOf(folded)) {
            throw cursor.problem("has the column %s twice".formatted(Spelling.quote(name)));
        }
        positions.put(name, header.indexOf(folded));
    }

    private int position(String name) {
        return positions.getOrDefault(name, -1);
    }

    /**
     * Reads and checks all remaining rows. Unless {@code caseSensitive}, refuses two texts that differ only in letter
     * case.
     */
    public void check(boolean caseSensitive, Job job) {
        Map<String, String> spellings = new HashMap<>();
        for (Map<String, @Nullable Object> row = next(); row != null; row = next()) {
            job.tick();
            for (int i = 0; i < texts.size() && !caseSensitive; i++) {
                String text = String.valueOf(row.get(texts.get(i)));
                String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
                String earlier = spellings.putIfAbsent(plain, text);
                if (earlier != null && !earlier.equals(text)) {
                    throw cursor.problem(("has %s, and an earlier one has %s. Spell them alike, or pass "
                                    + "{caseSensitive: true} if they are two names")
                            .formatted(Spelling.quote(text), Spelling.quote(earlier)));
                }
            }
        }
    }

    /** Returns the next row, skipping blank rows and repeats of the header, or null at the end. */
    public @Nullable Map<String, @Nullable Object> next() {
        for (List<String> cells = cursor.next(); cells != null; cells = cursor.next()) {
            if (!cells.stream().allMatch(String::isEmpty) && !folded(cells).equals(header)) {
                return row(cells);
            }
        }
        return null;
    }

    private Map<String, @Nullable Object> row(List<String> cells) {
        if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw cursor.problem("has more cells than the header. Put a value that holds the separator in quotes");
        }
        Map<String, @Nullable Object> row = new HashMap<>();
        for (String name : texts) {
            if (cell(cells, name).isEmpty()) {
                throw cursor.problem("has nothing in the column " + Spelling.quote(name));
            }
            row.put(name, cell(cells, name));
        }
        for (String name : numbers) {
            row.put(name, cell(cells, name).isEmpty() ? null : number(cell(cells, name), name));
        }
        return row;
    }

    private String cell(List<String> cells, String name) {
        int position = position(name);
        return position < 0 || position >= cells.size() ? "" : cells.get(position);
    }

    /** Parses a number. A whole number that fits in 64 bits becomes an integer, however it is written. */
    private Number number(String cell, String column) {
        String written = cell.replace('\u2212', '-');
        String where = "has %s in the column %s".formatted(Spelling.quote(cell), Spelling.quote(column));
        if (!NUMBER.matcher(written).matches()) {
            throw cursor.problem(where + ", which is no plain number. Remove units and thousands separators");
        }
        // A point is certain to be the decimal mark only if commas separate the cells.
        if (THOUSANDS.matcher(written).matches() && (cursor.separator() != ',' || written.contains(","))) {
            throw cursor.problem(where + ", where the mark may be decimal or separate thousands. Leave the mark out, "
                    + "or add a zero at the end");
        }
        BigDecimal value = new BigDecimal(written.replace(',', '.'));
        try {
            return value.longValueExact();
        } catch (ArithmeticException notWhole) {
            return value.doubleValue();
        }
    }
}
