package planar.pattern.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Op;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The lexer for pattern text. It keeps a position, reads Cypher's tokens, and builds errors that give line and column.
 */
final class TextCursor {
    static final int END = -1;
    /** Nesting is limited because each level of brackets costs the parser some twenty stack frames. */
    private static final int MAX_NESTING = 64;

    private static final Set<String> CLAUSES = Set.of(
            "OPTIONAL",
            "MATCH",
            "RETURN",
            "WITH",
            "CREATE",
            "MERGE",
            "SET",
            "REMOVE",
            "DELETE",
            "DETACH",
            "CALL",
            "UNWIND",
            "ORDER",
            "SKIP",
            "LIMIT",
            "USING",
            "UNION",
            "SHORTEST",
            "SHORTESTPATH",
            "ALLSHORTESTPATHS",
            "ANY",
            "ALL");

    private static final int EXCERPT_RADIUS = 30;

    /** The most that one part of a pattern takes while it is read, with its list of operands. */
    private static final long PART_BYTES = 200;

    private static final long PARTS_PER_RESERVATION = 256;

    /** Holds the memory of everything that is built while the pattern is parsed. */
    final Arena arena;

    /** What errors call the text. */
    private final String subject;

    private final String text;
    /** The parts that are reserved and not yet used. */
    private long spareParts = PARTS_PER_RESERVATION;

    private int at;
    private long terms;
    private int nesting;

    TextCursor(String subject, String text, Arena arena) {
        this.subject = subject;
        this.text = text;
        this.arena = arena;
    }

    /** Reserves memory for parts that are about to be built. The first few are too small to need a reservation. */
    void reserveParts(long count) {
        spareParts -= count;
        if (spareParts < 0) {
            arena.job().check();
            arena.reserve(PART_BYTES * (PARTS_PER_RESERVATION - spareParts));
            spareParts = PARTS_PER_RESERVATION;
        }
    }

    /** Skips whitespace and comments, and returns where the next token starts. */
    int position() {
        while (at < text.length()) {
            char next = text.charAt(at);
            if (next > ' ' && next <= '~' && next != '/') {
                break;
            } else if (Character.isWhitespace(next)
                    || Character.isSpaceChar(next)
                    || next == '\uFEFF'
                    || next == '\u0085') {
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

    /** Returns the first character of the next token, or {@link #END}. */
    int peek() {
        return position() < text.length() ? text.codePointAt(at) : END;
    }

    boolean accept(char symbol) {
        if (peek() != symbol) {
            return false;
        }
        at++;
        return true;
    }

    boolean sees(String symbols) {
        return text.startsWith(symbols, position());
    }

    boolean accept(String symbols) {
        boolean seen = sees(symbols);
        at += seen ? symbols.length() : 0;
        return seen;
    }

    boolean acceptAny(String choices) {
        return choices.indexOf(peek()) >= 0 && accept((char) peek());
    }

    /** Runs a test, and then goes back to where it started. */
    boolean lookAhead(BooleanSupplier test) {
        int start = at;
        boolean result = test.getAsBoolean();
        at = start;
        return result;
    }

    /** Moves past the end of the enclosing parenthesis, or to the end of the text. */
    void skipPastParenthesis() {
        for (int depth = 1; depth > 0 && peek() != END; ) {
            int next = peek();
            if (next == '\'' || next == '"') {
                string();
            } else if (next == '`') {
                backticked();
            } else {
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
                at++;
            }
        }
    }

    /** Reads a subexpression, and counts it against the limit on nesting. */
    Phrase nested(Supplier<Phrase> part) {
        if (++nesting > MAX_NESTING) {
            throw error(position(), "an expression may be nested at most " + MAX_NESTING + " deep");
        }
        Phrase phrase = part.get();
        nesting--;
        return phrase;
    }

    /** Reads operands separated by an operator. Several are combined under {@code op}; one is returned as it is. */
    Phrase series(Op op, Supplier<Phrase> operand, BooleanSupplier acceptOperator) {
        int start = position();
        List<Phrase> operands = new ArrayList<>();
        do {
            operands.add(operand.get());
        } while (acceptOperator.getAsBoolean());
        return operands.size() == 1 ? operands.get(0) : Phrase.of(this, start, op, null, operands);
    }

    void expectKeyword(String keyword) {
        if (!acceptKeyword(keyword)) {
            throw unexpected(keyword);
        }
    }

    void expectInShape(char symbol, String wanted) {
        if (!accept(symbol)) {
            throw unexpectedInShape(wanted);
        }
    }

    void expect(char symbol, String wanted) {
        if (!accept(symbol)) {
            throw unexpected(wanted);
        }
    }

    /** Returns the next unquoted word as it is written, without moving past it, or "" if there is none. */
    String peekWord() {
        int first = peek() == END ? END : letter(at);
        return Character.isUnicodeIdentifierStart(first) || Character.getType(first) == Character.CONNECTOR_PUNCTUATION
                ? text.substring(at, wordEnd(at))
                : "";
    }

    private int wordEnd(int from) {
        int end = from;
        while (end < text.length() && isWordPart(letter(end))) {
            end += isEscape(end) ? 6 : Character.charCount(text.codePointAt(end));
        }
        return end;
    }

    private static boolean isWordPart(int letter) {
        return letter != '\u0085'
                && (Character.isUnicodeIdentifierPart(letter)
                        || Character.getType(letter) == Character.CURRENCY_SYMBOL);
    }

    /** Returns the code point at an index, decoding a Unicode escape, since Cypher allows escapes in names too. */
    private int letter(int index) {
        return isEscape(index) ? Integer.parseInt(text, index + 2, index + 6, 16) : text.codePointAt(index);
    }

    private boolean isEscape(int index) {
        return text.charAt(index) == '\\'
                && text.startsWith("u", index + 1)
                && index + 6 <= text.length()
                && text.substring(index + 2, index + 6).matches("\\p{XDigit}{4}");
    }

    private String unescaped(int from, int to) {
        StringBuilder name = new StringBuilder();
        for (int i = from; i < to; i += isEscape(i) ? 6 : 1) {
            name.append(isEscape(i) ? (char) letter(i) : text.charAt(i));
        }
        return name.toString();
    }

    boolean acceptKeyword(String keyword) {
        if (!peekWord().equalsIgnoreCase(keyword)) {
            return false;
        }
        at = wordEnd(at);
        return true;
    }

    /** Reads a plain or backticked name, or returns null if none comes next. */
    @Nullable
    String acceptName() {
        if (peek() == '`') {
            return backticked();
        }
        String word = peekWord();
        at += word.length();
        return word.isEmpty() ? null : word.indexOf('\\') < 0 ? word : unescaped(at - word.length(), at);
    }

    String name(String wanted) {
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
        return unescaped(start + 1, close).replace("``", "`");
    }

    boolean startsNumber() {
        return Character.isDigit(peek()) || isFraction();
    }

    private boolean isFraction() {
        return text.startsWith(".", at) && at + 1 < text.length() && Character.isDigit(text.charAt(at + 1));
    }

    /** Reads the run of characters that would make a number, valid or not. */
    String numeral() {
        int start = position();
        at = wordEnd(at);
        if (isFraction()) {
            at = wordEnd(at + 1);
        }
        boolean exponent = at > start
                && !text.regionMatches(true, start, "0x", 0, 2)
                && Character.toLowerCase(text.charAt(at - 1)) == 'e';
        if (exponent && (text.startsWith("-", at) || text.startsWith("+", at))) {
            at = wordEnd(at + 1);
        }
        return text.substring(start, at);
    }

    /** Reads the string whose opening quote comes next. */
    String string() {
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

    void countTerm() {
        reserveParts(1);
        if (++terms > PatternParser.MAX_TERMS) {
            throw error(
                    position(),
                    "a pattern may have at most " + PatternParser.MAX_TERMS + " labels, types, values and list items");
        }
    }

    /**
     * As {@link #unexpected}, but a Cypher keyword such as RETURN is reported as unsupported, not as a syntax error.
     */
    PlanarException unexpectedInShape(String wanted) {
        return CLAUSES.contains(peekWord().toUpperCase(Locale.ROOT))
                ? unsupported(peekWord(), "a pattern holds only nodes, relationships and a WHERE")
                : unexpected(wanted);
    }

    /** Throws if {@code symbols} come next, naming the unsupported construct and what to write instead. */
    void refuse(String symbols, String what, String instead) {
        if (sees(symbols)) {
            throw unsupported(what, instead);
        }
    }

    PlanarException unexpected(String wanted) {
        String word = peekWord();
        String found = peek() == END
                ? "the end of the " + subject
                : Spelling.quote(word.isEmpty() ? Character.toString(peek()) : word);
        return error(position(), "expected " + wanted + " but found " + found);
    }

    PlanarException unsupported(String what, String instead) {
        return error(position(), what + " is not supported; " + instead);
    }

    PlanarException error(int position, String problem) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < position; i++) {
            if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        int from = Math.max(lineStart, position - EXCERPT_RADIUS);
        String rest = text.substring(position, Math.min(text.length(), position + EXCERPT_RADIUS));
        return new PlanarException("Invalid %s at line %d, column %d: %s\n  %s%s\n  %s^"
                .formatted(
                        subject,
                        line,
                        text.codePointCount(lineStart, position) + 1,
                        problem,
                        text.substring(from, position).replace('\t', ' '),
                        rest.lines().findFirst().orElse(""),
                        " ".repeat(text.codePointCount(from, position))));
    }
}
