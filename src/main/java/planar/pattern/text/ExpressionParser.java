package planar.pattern.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Op;
import planar.pattern.condition.ServerFunction;
import planar.runtime.Spelling;

/**
 * Reads the part of Cypher's expressions that conditions may use, by recursive descent, and refuses the rest with an
 * error that names the construct. In order of precedence, loosest first, it reads OR, XOR, AND, NOT, comparisons, IN
 * and the tests of strings and nulls, sums, products, signs, and what follows a value: a key, an index or labels.
 */
final class ExpressionParser {
    private static final String USE_PROPERTY =
            "store the result as a property, or test it in Cypher and pass the nodes that qualify in `bind`";

    private final TextCursor text;
    private final Literals literals;
    private final CallParser calls;
    final ElementParser elements;

    ExpressionParser(TextCursor text, Literals literals, Function<String, ServerFunction> functions) {
        this.text = text;
        this.literals = literals;
        elements = new ElementParser(text, this);
        calls = new CallParser(text, this, functions);
    }

    /** Tests whether the values of what has been read depend on more than the text. */
    boolean dependsOnCall() {
        return literals.usedParameters() || calls.usedZone();
    }

    Phrase expression() {
        return text.nested(() -> series(Op.OR, () -> series(Op.XOR, () -> series(Op.AND, this::negation))));
    }

    private Phrase series(Op op, Supplier<Phrase> operand) {
        return text.series(op, operand, () -> text.acceptKeyword(op.symbol));
    }

    private Phrase negation() {
        int start = text.position();
        return text.acceptKeyword("NOT") ? Phrase.of(text, start, Op.NOT, text.nested(this::negation)) : comparisons();
    }

    private Phrase comparisons() {
        int start = text.position();
        List<Phrase> chain = new ArrayList<>();
        Phrase left = test(sum());
        while (true) {
            int at = text.position();
            String symbol = acceptComparison();
            if (symbol == null) {
                return chain.size() < 2
                        ? chain.stream().findFirst().orElse(left)
                        : Phrase.of(text, start, Op.AND, null, chain);
            }
            Phrase right = test(sum());
            chain.add(comparison(at, left, symbol, right));
            left = right;
        }
    }

    private @Nullable String acceptComparison() {
        text.refuse("=~", "a regular expression ('=~')", "use STARTS WITH, ENDS WITH or CONTAINS");
        text.refuse("!=", "'!='", "write <>");
        return Stream.of("<>", "<=", ">=", "=", "<", ">")
                .filter(text::accept)
                .findFirst()
                .orElse(null);
    }

    private Phrase comparison(int at, Phrase left, String symbol, Phrase right) {
        Op op = switch (symbol) {
            case "=" -> Op.EQUAL;
            case "<>" -> Op.UNEQUAL;
            case "<", ">" -> Op.LESS;
            default -> Op.AT_MOST;
        };
        return symbol.startsWith(">") ? Phrase.of(text, at, op, right, left) : Phrase.of(text, at, op, left, right);
    }

    /** Reads a test of a value if one follows, and otherwise returns the value. */
    private Phrase test(Phrase left) {
        int at = text.position();
        if (text.acceptKeyword("IS")) {
            boolean negated = text.acceptKeyword("NOT");
            if (!text.acceptKeyword("NULL")) {
                throw text.error(at, "IS is supported only in IS NULL and IS NOT NULL; test a label with a:Label");
            }
            Phrase isNull = Phrase.of(text, at, Op.IS_NULL, left);
            return negated ? Phrase.of(text, at, Op.NOT, isNull) : isNull;
        }
        for (Op op : List.of(Op.IN, Op.CONTAINS, Op.STARTS_WITH, Op.ENDS_WITH)) {
            String[] words = op.symbol.split(" ");
            if (text.acceptKeyword(words[0])) {
                if (words.length > 1) {
                    text.expectKeyword(words[1]);
                }
                return Phrase.of(text, at, op, left, sum());
            }
        }
        return left;
    }

    private Phrase sum() {
        Phrase sum = leftToRight(() -> leftToRight(this::signed, Op.TIMES, Op.DIVIDE, Op.MODULO), Op.PLUS, Op.MINUS);
        text.refuse("||", "'||'", "write +");
        text.refuse("::", "a test of a type ('::')", USE_PROPERTY);
        return sum;
    }

    private Phrase leftToRight(Supplier<Phrase> operand, Op... ops) {
        Phrase left = operand.get();
        while (true) {
            int at = text.position();
            Op op = Stream.of(ops)
                    .filter(one -> text.accept(one.symbol))
                    .findFirst()
                    .orElse(null);
            if (op == null) {
                return left;
            }
            left = Phrase.of(text, at, op, left, operand.get());
        }
    }

    private Phrase signed() {
        int start = text.position();
        Phrase value;
        if (text.accept('+')) {
            value = text.nested(this::signed);
        } else if (text.accept('-')) {
            value = text.startsNumber()
                    ? literals.number(start, "-")
                    : Phrase.of(text, start, Op.MINUS, Phrase.constant(start, 0L), text.nested(this::signed));
        } else {
            value = suffixed();
        }
        text.refuse("^", "a power ('^')", "multiply instead");
        return value;
    }

    private Phrase suffixed() {
        Phrase value = atom();
        while (true) {
            int at = text.position();
            if (!text.sees("..") && text.accept('.')) {
                value = Phrase.of(text, at, Op.PROPERTY, text.name("a property key"), List.of(value));
            } else if (text.accept('[')) {
                refuseSlice();
                value = Phrase.of(text, at, Op.INDEX, value, expression());
                refuseSlice();
                text.expect(']', "']'");
            } else if (!text.sees("::") && text.accept(':')) {
                value = elements.labels(value);
            } else {
                return value;
            }
        }
    }

    private void refuseSlice() {
        text.refuse(
                "..", "a slice ('..')", "go through the indexes, as in all(i IN range(1, size(list) - 1) WHERE ...)");
    }

    private Phrase atom() {
        int start = text.position();
        text.countTerm();
        Phrase literal = literals.accept();
        if (literal != null) {
            return literal;
        }
        text.refuse("{", "a map", "no property can hold one, and only date, duration and the like take one");
        if (text.accept('[')) {
            return Phrase.of(text, start, Op.LIST, null, items(']'));
        }
        if (elements.startsPattern()) {
            return elements.predicate(false);
        }
        if (text.accept('(')) {
            Phrase inner = expression();
            text.expect(')', "')'");
            return inner;
        }
        if (text.acceptKeyword("CASE")) {
            return choice(start);
        }
        String name = text.name("a value");
        if (text.peek() == '{') {
            return subquery(start, name);
        }
        return calls.startsCall() ? calls.call(start, name) : Phrase.variable(start, name);
    }

    private Phrase subquery(int start, String name) {
        boolean counts = name.equalsIgnoreCase("COUNT");
        if (!counts && !name.equalsIgnoreCase("EXISTS")) {
            throw text.error(start, Spelling.quote(name + " {") + " is not supported; " + USE_PROPERTY);
        }
        text.accept('{');
        text.acceptKeyword("MATCH");
        Phrase probe = elements.predicate(true);
        if (text.peekWord().equalsIgnoreCase("RETURN")) {
            throw text.unsupported("RETURN in " + name, "leave it out");
        }
        text.expect('}', "'}' after the one relationship that " + name + " may hold");
        return counts ? Phrase.of(text, start, Op.COUNT, probe) : probe;
    }

    /** Reads what follows CASE. The form that has a subject becomes the general one. */
    private Phrase choice(int start) {
        Phrase subject = text.peekWord().equalsIgnoreCase("WHEN") ? null : expression();
        List<Phrase> parts = new ArrayList<>();
        text.expectKeyword("WHEN");
        do {
            parts.add(
                    subject == null
                            ? expression()
                            : text.series(Op.OR, () -> alternative(subject), () -> text.accept(',')));
            text.expectKeyword("THEN");
            parts.add(expression());
        } while (text.acceptKeyword("WHEN"));
        parts.add(text.acceptKeyword("ELSE") ? expression() : Phrase.constant(start, null));
        text.expectKeyword("END");
        return Phrase.of(text, start, Op.CASE, null, parts);
    }

    /** Reads one value or test after WHEN, such as {@code 3}, {@code < 3} or {@code IS NULL}. */
    private Phrase alternative(Phrase subject) {
        int at = text.position();
        String symbol = acceptComparison();
        if (symbol != null) {
            return comparison(at, subject, symbol, expression());
        }
        Phrase test = text.nested(() -> test(subject));
        return text.position() > at ? test : comparison(at, subject, "=", expression());
    }

    List<Phrase> items(char close) {
        List<Phrase> items = new ArrayList<>();
        if (!text.accept(close)) {
            do {
                items.add(expression());
            } while (text.accept(','));
            if (close == ']' && (text.peek() == '|' || text.peekWord().equalsIgnoreCase("WHERE"))) {
                throw text.unsupported("a list comprehension", "use all, any, none or single");
            }
            text.expect(close, "',' or '" + close + "'");
        }
        return items;
    }
}
