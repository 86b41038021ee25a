package planar.pattern.text;

import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** A position in pattern text. It reads Cypher's smallest parts, and words errors with their line and column. */
public final class TextCursor {
    public static final int END = -1;
    public static final int MAX_TERMS = 100_000;

    private static final int EXCERPT = 30;

    private final String text;
    private int at;
    private long terms;

    public TextCursor(String text) {
        this.text = text;
    }

    /** Where the next token starts. */
    public int position() {
        while (at < text.length()) {
            char next = text.charAt(at);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                at++;
            } else if (text.startsWith("//", at)) {
                while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
                    at++;
                }
            } else if (text.startsWith("/*", at)) {
                int close = text.indexOf("*/", at + 2);
                if (close < 0) {
                    throw error(at, "this comment is never closed");
                }
                at = close + 2;
            } else {
                break;
            }
        }
        return at;
    }

    /** The first character of the next token, or {@link #END}. */
    public int peek() {
        return position() < text.length() ? text.codePointAt(at) : END;
    }

    public boolean accept(char symbol) {
        if (peek() != symbol) {
            return false;
        }
        at++;
        return true;
    }

    public void expect(char symbol, String wanted) {
        if (!accept(symbol)) {
            throw unexpected(wanted);
        }
    }

    /** The unquoted word that comes next, without moving past it; empty if there is none. */
    public String peekWord() {
        int first = peek();
        return Character.isUnicodeIdentifierStart(first) || first == '_' ? text.substring(at, wordEnd(at)) : "";
    }

    private int wordEnd(int from) {
        int end = from;
        while (end < text.length() && Character.isUnicodeIdentifierPart(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }

    public boolean acceptKeyword(String keyword) {
        if (!peekWord().equalsIgnoreCase(keyword)) {
            return false;
        }
        at = wordEnd(at);
        return true;
    }

    /** A plain or backticked name, or null if none comes next. */
    @Nullable
    public String acceptName() {
        if (peek() == '`') {
            return backticked();
        }
        String word = peekWord();
        at += word.length();
        return word.isEmpty() ? null : word;
    }

    public String name(String wanted) {
        String name = acceptName();
        if (name == null) {
            throw unexpected(wanted);
        }
        return name;
    }

    private String backticked() {
        int start = at;
        int close = text.indexOf('`', start + 1);
        while (close >= 0 && text.startsWith("``", close)) {
            close = text.indexOf('`', close + 2);
        }
        if (close < 0) {
            throw error(start, "this backtick is never closed");
        }
        if (close == start + 1) {
            throw error(start, "a name cannot be empty");
        }
        at = close + 1;
        return text.substring(start + 1, close).replace("``", "`");
    }

    /** The run of characters that would make a number, valid or not. */
    public String numeral() {
        int start = position();
        at = wordEnd(at);
        if (text.startsWith(".", at)) {
            at = wordEnd(at + 1);
        }
        boolean exponent = at > start && Character.toLowerCase(text.charAt(at - 1)) == 'e';
        if (exponent && (text.startsWith("-", at) || text.startsWith("+", at))) {
            at = wordEnd(at + 1);
        }
        return text.substring(start, at);
    }

    /** The string whose opening quote comes next. */
    public String string() {
        int start = position();
        char quote = text.charAt(at++);
        StringBuilder value = new StringBuilder();
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == quote) {
                return value.toString();
            }
            if (next == '\\' && at < text.length()) {
                appendEscape(value);
            } else {
                value.append(next);
            }
        }
        throw error(start, "this string is never closed");
    }

    private void appendEscape(StringBuilder value) {
        char code = text.charAt(at++);
        int simple = "tbnrf'\"\\".indexOf(code);
        if (simple >= 0) {
            value.append("\t\b\n\r\f'\"\\".charAt(simple));
        } else if (code == 'u') {
            String digits = text.substring(at, Math.min(text.length(), at + 4));
            if (!digits.matches("\\p{XDigit}{4}")) {
                throw error(at - 2, "\\u takes four hexadecimal digits");
            }
            value.append((char) Integer.parseInt(digits, 16));
            at += 4;
        } else {
            // Cypher keeps a backslash that escapes nothing.
            value.append('\\').append(code);
        }
    }

    /** Counts labels, types and values. The length of the text is no bound on them: a parameter may be a long list. */
    public void countTerms(int start, int more) {
        terms += more;
        if (terms > MAX_TERMS) {
            throw error(start, "a pattern may have at most " + MAX_TERMS + " labels, types, values and list items");
        }
    }

    public PlanarException unexpected(String wanted) {
        String word = peekWord();
        String found = peek() == END
                ? "the end of the pattern"
                : Spelling.quote(word.isEmpty() ? Character.toString(peek()) : word);
        return error(position(), "expected " + wanted + " but found " + found);
    }

    public PlanarException unsupported(String what, String instead) {
        return error(position(), what + " is not supported; " + instead);
    }

    public PlanarException error(int position, String problem) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < position; i++) {
            if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        int from = Math.max(lineStart, position - EXCERPT);
        String rest = text.substring(position, Math.min(text.length(), position + EXCERPT));
        return new PlanarException("Invalid pattern at line %d, column %d: %s\n  %s%s\n  %s^"
                .formatted(
                        line,
                        text.codePointCount(lineStart, position) + 1,
                        problem,
                        text.substring(from, position).replace('\t', ' '),
                        rest.lines().findFirst().orElse(""),
                        " ".repeat(text.codePointCount(from, position))));
    }
}
