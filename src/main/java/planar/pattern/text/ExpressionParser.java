package planar.pattern.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import planar.pattern.condition.Op;
import planar.runtime.Spelling;

/**
 * Reads the part of Cypher's expressions that conditions may use, by recursive descent, and refuses the rest with an
 * error that names the construct. In order of precedence, loosest first, it reads OR, XOR, AND, NOT, comparisons, IN
 * and the tests of strings and nulls, sums, products, signs, and what follows a value: a key, an index or labels.
 */
final class ExpressionParser {
    private static final String USE_PARAMS = "compute the value in Cypher, pass it in `params` and write $name";
    private static final String USE_PROPERTY =
            "store the result as a property, or test it in Cypher and pass the nodes that qualify in `bind`";

    /** The supported functions, each with its least and greatest number of arguments. */
    private static final Map<Op, List<Integer>> FUNCTIONS = Map.of(
            Op.ABS, List.of(1, 1),
            Op.COALESCE, List.of(1, Integer.MAX_VALUE),
            Op.SIZE, List.of(1, 1),
            Op.TO_LOWER, List.of(1, 1),
            Op.TO_UPPER, List.of(1, 1),
            Op.TYPE, List.of(1, 1),
            Op.RANGE, List.of(2, 3),
            Op.LENGTH, List.of(1, 1),
            Op.NODES, List.of(1, 1),
            Op.RELATIONSHIPS, List.of(1, 1));

    private final TextCursor text;
    private final Literals literals;
    final ElementParser elements;

    ExpressionParser(TextCursor text, Literals literals) {
        this.text = text;
        this.literals = literals;
        elements = new ElementParser(text, this);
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
        Phrase left = test();
        while (true) {
            int at = text.position();
            text.refuse("=~", "a regular expression ('=~')", "use STARTS WITH, ENDS WITH or CONTAINS");
            text.refuse("!=", "'!='", "write <>");
            String symbol = Stream.of("<>", "<=", ">=", "=", "<", ">")
                    .filter(text::accept)
                    .findFirst()
                    .orElse(null);
            if (symbol == null) {
                return chain.size() < 2
                        ? chain.stream().findFirst().orElse(left)
                        : Phrase.of(text, start, Op.AND, null, chain);
            }
            Phrase right = test();
            Op op = switch (symbol) {
                case "=" -> Op.EQUAL;
                case "<>" -> Op.UNEQUAL;
                case "<", ">" -> Op.LESS;
                default -> Op.AT_MOST;
            };
            chain.add(
                    symbol.startsWith(">")
                            ? Phrase.of(text, at, op, right, left)
                            : Phrase.of(text, at, op, left, right));
            left = right;
        }
    }

    private Phrase test() {
        Phrase left = sum();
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
                if (text.peek() == '(') {
                    throw text.error(
                            at,
                            "the function " + Spelling.quote(String.valueOf(value.value())) + " is not supported; "
                                    + USE_PARAMS);
                }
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
        text.refuse("{", "a map", "no property can hold one");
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
        boolean quoted = text.peek() == '`';
        String name = text.name("a value");
        if (text.peek() == '{' && name.equalsIgnoreCase("EXISTS")) {
            text.accept('{');
            text.acceptKeyword("MATCH");
            Phrase exists = elements.predicate(true);
            text.expect('}', "'}' after the one relationship that EXISTS may hold");
            return exists;
        }
        if (!quoted && name.equalsIgnoreCase("CASE")) {
            throw text.error(start, "CASE is not supported; use AND, OR and coalesce");
        }
        if (text.peek() == '{') {
            throw text.error(start, Spelling.quote(name + " {") + " is not supported; " + USE_PROPERTY);
        }
        return text.accept('(') ? call(start, name) : Phrase.variable(start, name);
    }

    private List<Phrase> items(char close) {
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

    private Phrase call(int start, String name) {
        Op op = Stream.of(Op.values())
                .filter(one ->
                        (FUNCTIONS.containsKey(one) || one.isListPredicate()) && one.symbol.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> text.error(
                        start, "the function " + Spelling.quote(name) + " is not supported; " + adviceFor(name)));
        if (op.isListPredicate()) {
            String item = text.name("a variable");
            text.expectKeyword("IN");
            Phrase list = expression();
            text.expectKeyword("WHERE");
            Phrase test = expression();
            text.expect(')', "')'");
            return Phrase.of(text, start, op, item, List.of(list, test));
        }
        List<Phrase> arguments = items(')');
        List<Integer> arity = Objects.requireNonNull(FUNCTIONS.get(op));
        if (arguments.size() < arity.get(0) || arguments.size() > arity.get(1)) {
            throw text.error(start, "%s cannot take %d argument(s)".formatted(op.symbol, arguments.size()));
        }
        return Phrase.of(text, start, op, null, arguments);
    }

    private static String adviceFor(String function) {
        return switch (function.toLowerCase(Locale.ROOT)) {
            case "id", "elementid" ->
                "nodes are distinct and each occurrence comes once without it, and `bind` fixes a node";
            case "exists" -> "write IS NOT NULL, or EXISTS { (a)--(b) }";
            case "head", "last" -> "write list[0] or list[-1]";
            case "labels" -> "write a:Label";
            case "startnode", "endnode" -> "use the variables at the relationship's ends, or nodes(p)[i]";
            case "reduce" -> "write the sum out for a fixed length, as in t[0].x + t[1].x";
            default -> USE_PARAMS + ", or store it as a property";
        };
    }
}
