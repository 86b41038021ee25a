package planar.pattern.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import planar.pattern.condition.Expression;
import planar.pattern.condition.ServerFunction;
import planar.runtime.Arena;

/**
 * An expression over a pattern's variables.
 *
 * @param byForm the expression for each choice of the pattern's lengths
 */
public record ParsedScore(List<Expression> byForm, Reads reads) {
    public static final ParsedScore NONE = new ParsedScore(List.of(), Reads.NOTHING);

    /** Reads the text of a score. All that it builds stays reserved in the arena. */
    public static ParsedScore of(
            String source,
            List<Unrolled> forms,
            Map<String, ?> params,
            Function<String, ServerFunction> functions,
            Arena arena) {
        TextCursor text = new TextCursor("score", source, arena);
        Phrase score = new ExpressionParser(text, new Literals(text, params), functions).expression();
        if (text.peek() != TextCursor.END) {
            throw text.unexpected("an operator or the end of the score");
        }
        Resolver resolver = new Resolver(text, functions);
        List<Expression> byForm = new ArrayList<>();
        for (Unrolled form : forms) {
            byForm.add(resolver.value(score, new HashMap<>(form.variables())));
        }
        return new ParsedScore(byForm, resolver.reads());
    }
}
