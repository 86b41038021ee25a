package planar.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.pattern.text.TextCursor;
import planar.runtime.Spelling;

/** Reads the property maps of pattern text. Values are literals, parameters and flat lists of these. */
final class ValueParser {
    private static final String USE_PARAMS = "compute the value in Cypher, pass it in `params` and write $name";

    private final TextCursor text;
    private final Map<String, ?> params;
    /** Each parameter is converted once, however often the text names it. */
    private final Map<String, Object> used = new HashMap<>();

    ValueParser(TextCursor text, Map<String, ?> params) {
        this.text = text;
        this.params = params;
    }

    boolean usedParameters() {
        return !used.isEmpty();
    }

    /** The canonical values of the map that comes next; empty if none does. */
    Map<String, Object> properties() {
        if (text.peek() == '$') {
            throw text.unsupported("a parameter as a whole map", "write {key: $name}");
        }
        if (!text.accept('{') || text.accept('}')) {
            return Map.of();
        }
        Map<String, Object> properties = new HashMap<>();
        do {
            int start = text.position();
            String key = text.name("a property key");
            text.expect(':', "':'");
            Object value = value();
            text.countTerms(start, value instanceof List<?> items ? 1 + items.size() : 1);
            if (properties.put(key, value) != null) {
                throw text.error(start, "the key " + Spelling.quote(key) + " is given twice");
            }
        } while (text.accept(','));
        close('}');
        return Map.copyOf(properties);
    }

    private Object value() {
        if (!text.accept('[')) {
            return single();
        }
        List<Object> items = new ArrayList<>();
        if (!text.accept(']')) {
            do {
                items.add(single());
            } while (text.accept(','));
            close(']');
        }
        return CypherValues.canonical(items);
    }

    private void close(char bracket) {
        if ("+-*/%^.".indexOf(text.peek()) >= 0) {
            throw text.unsupported("an expression with '" + (char) text.peek() + "'", USE_PARAMS);
        }
        text.expect(bracket, "',' or '" + bracket + "'");
    }

    private Object single() {
        int next = text.peek();
        if (next == '[' || next == '{') {
            throw text.unsupported("a nested list or map", "no property can hold one");
        }
        return next == '$' ? parameter() : CypherValues.canonical(literal());
    }

    private Object parameter() {
        int start = text.position();
        text.accept('$');
        String name = Character.isDigit(text.peek()) ? text.numeral() : text.name("a parameter name");
        if (!params.containsKey(name)) {
            throw text.error(
                    start,
                    "`params` in the config has no value for " + Spelling.quote("$" + name) + "."
                            + Spelling.suggestion(name, params.keySet()));
        }
        return used.computeIfAbsent(name, key -> CypherValues.canonical(params.get(key)));
    }

    private @Nullable Object literal() {
        if (text.peek() == '\'' || text.peek() == '"') {
            return text.string();
        }
        if (text.acceptKeyword("true")) {
            return true;
        }
        if (text.acceptKeyword("false")) {
            return false;
        }
        if (text.acceptKeyword("null") || text.acceptKeyword("NaN")) {
            return null;
        }
        int start = text.position();
        boolean negative = !text.accept('+') && text.accept('-');
        if (text.acceptKeyword("Infinity") || text.acceptKeyword("Inf")) {
            return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (Character.isDigit(text.peek()) || text.peek() == '.') {
            return number(start, negative ? "-" : "", text.numeral());
        }
        if (!text.peekWord().isEmpty()) {
            throw text.unsupported(
                    "the expression " + Spelling.quote(text.peekWord()), "put text in quotes, or " + USE_PARAMS);
        }
        throw text.unexpected("a value");
    }

    private Number number(int start, String sign, String numeral) {
        String digits = numeral.replace("_", "");
        try {
            if (digits.matches("0[xX]\\p{XDigit}+")) {
                return Long.parseLong(sign + digits.substring(2), 16);
            }
            if (digits.matches("0o[0-7]+")) {
                return Long.parseLong(sign + digits.substring(2), 8);
            }
            if (digits.matches("0|[1-9]\\d*+")) {
                return Long.parseLong(sign + digits);
            }
        } catch (NumberFormatException e) {
            throw text.error(start, "the integer " + Spelling.quote(sign + numeral) + " does not fit in 64 bits");
        }
        if (digits.matches("\\d*+\\.\\d++([eE][+-]?\\d++)?|\\d++[eE][+-]?\\d++")) {
            double value = Double.parseDouble(sign + digits);
            if (Double.isFinite(value)) {
                return value;
            }
        }
        throw text.error(start, Spelling.quote(sign + numeral) + " is not a valid number");
    }
}
