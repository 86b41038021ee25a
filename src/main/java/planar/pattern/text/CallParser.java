package planar.pattern.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import planar.pattern.condition.Op;
import planar.pattern.condition.ServerFunction;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** Reads the calls of functions in a condition. For one that it does not support, it says what can be done instead. */
final class CallParser {
    private static final String USE_PARAMS = "compute the value in Cypher, pass it in `params` and write $name";
    private static final String USE_ROWS =
            "store its result as a property, or ask for every row with {mappings: true, parallel: 'each'} and test it after YIELD";

    /** The functions that have an {@link Op} of their own, with their least and greatest number of arguments. */
    private static final Map<Op, List<Integer>> FUNCTIONS = Map.ofEntries(
            Map.entry(Op.ABS, List.of(1, 1)),
            Map.entry(Op.COALESCE, List.of(1, Integer.MAX_VALUE)),
            Map.entry(Op.SIZE, List.of(1, 1)),
            Map.entry(Op.IS_EMPTY, List.of(1, 1)),
            Map.entry(Op.SQRT, List.of(1, 1)),
            Map.entry(Op.FLOOR, List.of(1, 1)),
            Map.entry(Op.CEIL, List.of(1, 1)),
            Map.entry(Op.TO_LOWER, List.of(1, 1)),
            Map.entry(Op.TO_UPPER, List.of(1, 1)),
            Map.entry(Op.TO_STRING, List.of(1, 1)),
            Map.entry(Op.TYPE, List.of(1, 1)),
            Map.entry(Op.RANGE, List.of(2, 3)),
            Map.entry(Op.LENGTH, List.of(1, 1)),
            Map.entry(Op.NODES, List.of(1, 1)),
            Map.entry(Op.RELATIONSHIPS, List.of(1, 1)));

    private final TextCursor text;
    private final ExpressionParser expressions;
    private final Function<String, ServerFunction> functions;
    private final Map<String, ServerFunction> usedFunctions = new HashMap<>();

    CallParser(TextCursor text, ExpressionParser expressions, Function<String, ServerFunction> functions) {
        this.text = text;
        this.expressions = expressions;
        this.functions = functions;
    }

    boolean usedZone() {
        return usedFunctions.keySet().stream().anyMatch(ServerFunction::needsZone);
    }

    /** Tests whether the name just read is a function's, or the start of one such as {@code apoc.coll.sum}. */
    boolean startsCall() {
        return text.lookAhead(() -> {
            while (text.accept('.')) {
                if (text.acceptName() == null) {
                    return false;
                }
            }
            return text.peek() == '(';
        });
    }

    /** Reads the rest of a call, whose name starts with {@code first}. */
    Phrase call(int start, String first) {
        StringBuilder written = new StringBuilder(first);
        while (text.accept('.')) {
            written.append('.').append(text.name("a function"));
        }
        text.accept('(');
        String name = written.toString().toLowerCase(Locale.ROOT);
        if (ServerFunction.TIMES.contains(name) || name.equals(ServerFunction.POINT)) {
            return constructor(start, name);
        }
        if (name.equals(ServerFunction.ROUND) || name.equals(ServerFunction.DISTANCE)) {
            List<Phrase> arguments =
                    name.equals(ServerFunction.ROUND) ? arguments(start, name, 1, 3) : arguments(start, name, 2, 2);
            return serverCall(start, name, Phrase.of(text, start, Op.LIST, null, arguments));
        }
        for (String conversion : ServerFunction.NUMBERS) {
            if (conversion.equalsIgnoreCase(name)) {
                return serverCall(
                        start, conversion, arguments(start, conversion, 1, 1).get(0));
            }
        }
        if (name.equals("exists") && expressions.elements.startsPattern()) {
            return closed(expressions.elements.predicate(false));
        }
        if (name.equals("head") || name.equals("last")) {
            Phrase index = Phrase.constant(start, name.equals("head") ? 0L : -1L);
            return Phrase.of(text, start, Op.INDEX, closed(expressions.expression()), index);
        }
        Op op = Stream.of(Op.values())
                .filter(one -> (FUNCTIONS.containsKey(one) || one.isListPredicate() || one == Op.REDUCE)
                        && one.symbol.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> text.error(
                        start,
                        "the function " + Spelling.quote(written.toString()) + " is not supported; "
                                + adviceFor(name)));
        return op == Op.REDUCE ? reduce(start) : op.isListPredicate() ? listPredicate(start, op) : plain(start, op);
    }

    private Phrase closed(Phrase last) {
        text.expect(')', "')'");
        return last;
    }

    private Phrase plain(int start, Op op) {
        if ((op == Op.SIZE || op == Op.IS_EMPTY) && expressions.elements.startsPattern()) {
            throw text.unsupported("the size of a pattern", "write COUNT { (a)--() }");
        }
        List<Integer> arity = Objects.requireNonNull(FUNCTIONS.get(op));
        return Phrase.of(text, start, op, null, arguments(start, op.symbol, arity.get(0), arity.get(1)));
    }

    private List<Phrase> arguments(int start, String function, int least, int most) {
        List<Phrase> arguments = expressions.items(')');
        if (arguments.size() < least || arguments.size() > most) {
            throw text.error(start, "%s cannot take %d argument(s)".formatted(function, arguments.size()));
        }
        return arguments;
    }

    private Phrase listPredicate(int start, Op op) {
        String item = text.name("a variable");
        text.expectKeyword("IN");
        Phrase list = expressions.expression();
        text.expectKeyword("WHERE");
        return Phrase.of(text, start, op, item, List.of(list, closed(expressions.expression())));
    }

    private Phrase reduce(int start) {
        String accumulator = text.name("a variable");
        text.expect('=', "'='");
        Phrase first = expressions.expression();
        text.expect(',', "','");
        int at = text.position();
        String item = text.name("a variable");
        if (item.equals(accumulator)) {
            throw text.error(at, "the variable " + Spelling.quote(item) + " is already in use");
        }
        text.expectKeyword("IN");
        Phrase list = expressions.expression();
        text.expect('|', "'|'");
        return Phrase.of(
                text,
                start,
                Op.REDUCE,
                List.of(accumulator, item),
                List.of(first, list, closed(expressions.expression())));
    }

    private Phrase constructor(int start, String name) {
        if (text.peek() == ')') {
            throw text.error(start, name + "() without an argument is not supported; " + USE_PARAMS);
        }
        return serverCall(start, name, closed(text.peek() == '{' ? map() : expressions.expression()));
    }

    private Phrase serverCall(int start, String name, Phrase argument) {
        return Phrase.of(
                text, start, Op.SERVER_CALL, usedFunctions.computeIfAbsent(name, functions), List.of(argument));
    }

    private Phrase map() {
        int start = text.position();
        text.accept('{');
        List<String> keys = new ArrayList<>();
        List<Phrase> values = new ArrayList<>();
        do {
            keys.add(text.name("a key"));
            text.expect(':', "':'");
            values.add(expressions.expression());
        } while (text.accept(','));
        text.expect('}', "',' or '}'");
        return Phrase.of(text, start, Op.MAP, keys, values);
    }

    private String adviceFor(String function) {
        return switch (function) {
            case "id", "elementid" ->
                "nodes are distinct and each occurrence comes once without it, and `bind` fixes a node";
            case "apoc.coll.toset", "apoc.coll.duplicates", "apoc.coll.containsduplicates" ->
                "the nodes of an occurrence are distinct without it; for values, write single(y IN list WHERE y = x) inside all";
            case "exists" -> "write IS NOT NULL, or EXISTS { (a)--(b) }";
            case "distance" -> "write point.distance";
            case "labels" -> "write a:Label";
            case "startnode", "endnode" -> "use the variables at the relationship's ends, or nodes(p)[i]";
            case "duration.between", "duration.indays", "duration.inseconds", "duration.inmonths" ->
                "move one of the times, as in s.at < r.at + duration({days: 7})";
            default -> argumentsAreConstant() ? USE_PARAMS : USE_ROWS;
        };
    }

    /** Tests whether the arguments read no variable, so that the user could compute the value before the call. */
    private boolean argumentsAreConstant() {
        try {
            return expressions.items(')').stream().allMatch(CallParser::isConstant);
        } catch (PlanarException unreadable) {
            return false;
        }
    }

    /** Tests for a constant. Conditions and CASE never count, as their shared operands would be visited repeatedly. */
    private static boolean isConstant(Phrase phrase) {
        return phrase.op() != Op.ITEM
                && phrase.op() != Op.CASE
                && !phrase.op().isCondition()
                && phrase.operands().stream().allMatch(CallParser::isConstant);
    }
}
