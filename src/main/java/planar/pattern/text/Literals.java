package planar.pattern.text;

import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Op;
import planar.runtime.Job;
import planar.runtime.Spelling;

/** Reads the values of pattern text: strings, numbers, the words that are values, and parameters. */
final class Literals {
    private static final long MAX_PARAMETER_ITEMS = 1_000_000;

    private final TextCursor text;
    private final Map<String, ?> params;
    /** Each parameter is converted once, however often the text names it. */
    private final Map<String, Phrase> used = new HashMap<>();

    private long items;

    Literals(TextCursor text, Map<String, ?> params) {
        this.text = text;
        this.params = params;
    }

    boolean usedParameters() {
        return !used.isEmpty();
    }

    /** Reads a literal or a parameter, or returns null if neither comes next. */
    @Nullable
    Phrase accept() {
        int start = text.position();
        if (text.peek() == '\'' || text.peek() == '"') {
            return Phrase.constant(start, text.string());
        }
        if (text.peek() == '$') {
            return parameter();
        }
        if (text.startsNumber()) {
            return number(start, "");
        }
        String word = text.peekWord().toLowerCase(Locale.ROOT);
        Phrase value = switch (word) {
            case "true", "false" -> Phrase.constant(start, word.equals("true"));
            case "null" -> Phrase.constant(start, null);
            case "nan" -> Phrase.constant(start, Double.NaN);
            case "inf", "infinity" -> Phrase.constant(start, Double.POSITIVE_INFINITY);
            default -> null;
        };
        return value != null && text.acceptKeyword(word) ? value : null;
    }

    private Phrase parameter() {
        int start = text.position();
        text.accept('$');
        String name = Character.isDigit(text.peek()) ? text.numeral() : text.name("a parameter name");
        if (!params.containsKey(name)) {
            throw text.error(
                    start,
                    "`params` in the config has no value for " + Spelling.quote("$" + name) + "."
                            + Spelling.suggestion(name, params.keySet()));
        }
        Phrase known = used.computeIfAbsent(name, key -> {
            Object given = params.get(key);
            Job job = text.arena.job();
            items += given instanceof List<?> list
                    ? list.size()
                    : given != null && given.getClass().isArray() ? Array.getLength(given) : 0;
            if (items > MAX_PARAMETER_ITEMS) {
                throw text.error(start, "the lists in `params` may have at most " + MAX_PARAMETER_ITEMS + " items");
            }
            text.arena.reserve(CypherValues.bytes(given, job.memoryLimit(), job));
            Object value = CypherValues.plain(given);
            return Phrase.constant(start, value);
        });
        return Phrase.of(text, start, Op.CONSTANT, known.value(), List.of());
    }

    /** Reads a number together with its sign, because {@code Long.MIN_VALUE} has no positive counterpart to negate. */
    Phrase number(int start, String sign) {
        String numeral = text.numeral();
        String digits = numeral.replace("_", "");
        try {
            if (digits.matches("0[xX]\\p{XDigit}+")) {
                return Phrase.constant(start, Long.parseLong(sign + digits.substring(2), 16));
            }
            if (digits.matches("0o[0-7]+")) {
                return Phrase.constant(start, Long.parseLong(sign + digits.substring(2), 8));
            }
            if (digits.matches("0|[1-9]\\d*+")) {
                return Phrase.constant(start, Long.parseLong(sign + digits));
            }
        } catch (NumberFormatException e) {
            throw text.error(start, "the integer " + Spelling.quote(sign + numeral) + " does not fit in 64 bits");
        }
        if (digits.matches("(\\d*+\\.\\d++([eE][+-]?\\d++)?|\\d++[eE][+-]?\\d++)[dDfF]?")) {
            double value = Double.parseDouble(sign + digits);
            if (Double.isFinite(value)) {
                return Phrase.constant(start, value);
            }
        }
        throw text.error(start, Spelling.quote(sign + numeral) + " is not a valid number");
    }
}
