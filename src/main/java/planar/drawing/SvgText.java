package planar.drawing;

import java.util.ArrayList;
import java.util.List;
import planar.runtime.Arena;

/** Builds the text of an SVG within the memory budget. Text from users must go through {@link #escaped}. */
final class SvgText {
    private static final int CHUNK = 1 << 14;
    /** The memory of a character: in its chunk, in the whole text at up to two bytes, and in the copy sent. */
    private static final int LETTER_BYTES = 4;

    private final Arena arena;
    private final int decimals;
    private final long unit;
    private final List<String> chunks = new ArrayList<>();
    private final StringBuilder last = new StringBuilder();
    private long letters;

    SvgText(int decimals, Arena arena) {
        this.arena = arena;
        this.decimals = decimals;
        unit = Math.round(Math.pow(10, decimals));
    }

    SvgText markup(String text) {
        last.append(text);
        flushIfFull();
        return this;
    }

    SvgText attribute(String name, String value) {
        return markup(" " + name + "=\"" + value + "\"");
    }

    SvgText attribute(String name, double value) {
        last.append(' ').append(name).append("=\"");
        return number(value).markup("\"");
    }

    SvgText number(double value) {
        long units = Math.round(Math.abs(value) * unit);
        last.append(value < 0 && units > 0 ? "-" : "").append(units / unit);
        if (units % unit != 0) {
            // The leading 1 keeps the zeros after the point.
            String digits = Long.toString(unit + units % unit);
            int end = decimals + 1;
            while (digits.charAt(end - 1) == '0') {
                end--;
            }
            last.append('.').append(digits, 1, end);
        }
        return this;
    }

    /** Appends text with XML escapes. A character that XML does not allow becomes U+FFFD. */
    SvgText escaped(String text) {
        text.codePoints().forEach(letter -> {
            switch (letter) {
                case '<' -> last.append("&lt;");
                case '>' -> last.append("&gt;");
                case '&' -> last.append("&amp;");
                case '"', '\'', '\t', '\n', '\r' ->
                    last.append("&#").append(letter).append(';');
                default -> last.appendCodePoint(isXml(letter) ? letter : 0xFFFD);
            }
            flushIfFull();
        });
        return this;
    }

    private static boolean isXml(int letter) {
        return letter >= ' '
                && Character.getType(letter) != Character.SURROGATE
                && letter != 0xFFFE
                && letter != 0xFFFF;
    }

    private void flushIfFull() {
        if (last.length() >= CHUNK) {
            flush();
        }
    }

    private void flush() {
        arena.job().check();
        letters += last.length();
        SvgPicture.requireWritable(letters);
        arena.reserve((long) LETTER_BYTES * last.length());
        chunks.add(last.toString());
        last.setLength(0);
    }

    String finish() {
        flush();
        return String.join("", chunks);
    }
}
