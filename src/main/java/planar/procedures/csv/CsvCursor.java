package planar.procedures.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** Splits lines into cells. A quoted cell may hold the separator, doubled quotes and line breaks. */
final class CsvCursor {
    /**
     * Four times what spreadsheets allow. It bounds a row, as a cell takes far more memory than is reserved for its
     * separator.
     */
    private static final int MAX_CELLS = 1 << 16;

    private final List<String> lines;
    private final char separator;
    private int next;
    private int first;

    CsvCursor(List<String> lines, int from, char separator) {
        this.lines = lines;
        this.separator = separator;
        next = from;
        first = from;
    }

    char separator() {
        return separator;
    }

    /** Returns the next row's cells, trimmed, or null at the end. */
    @Nullable
    List<String> next() {
        if (next == lines.size()) {
            return null;
        }
        first = next;
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        boolean blank = true;
        do {
            if (next == lines.size()) {
                throw problem("opens a quote that is never closed");
            }
            String line = lines.get(next++);
            for (int i = 0; i < line.length(); i++) {
                char letter = line.charAt(i);
                if (letter == '"' && quoted && line.startsWith("\"", i + 1)) {
                    cell.append(line.charAt(i++));
                } else if (letter == '"' && (quoted || blank)) {
                    quoted = !quoted;
                    blank = false;
                } else if (letter == separator && !quoted) {
                    if (cells.size() + 1 == MAX_CELLS) {
                        throw problem("has more than " + MAX_CELLS + " cells");
                    }
                    cells.add(clean(cell));
                    cell.setLength(0);
                    blank = true;
                } else {
                    cell.append(letter);
                    blank &= isSpace(letter);
                }
            }
            cell.append('\n');
        } while (quoted);
        cells.add(clean(cell));
        return cells;
    }

    /** Trims and normalises a cell, so that names that look the same are equal and make one node. */
    private static String clean(CharSequence cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return Normalizer.normalize(cell.subSequence(from, to), Normalizer.Form.NFC)
                .replace('\u00a0', ' ');
    }

    /** Tests for white space, including the invisible marks in pasted text and the DOS end-of-file mark. */
    private static boolean isSpace(char letter) {
        return letter <= ' ' || Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT;
    }

    /** Returns an error that quotes the first line of the last row read. */
    PlanarException problem(String what) {
        return new PlanarException("The file's line %s %s. It is number %d of those that are not empty."
                .formatted(Spelling.quote(lines.get(first)), what, first + 1));
    }
}
