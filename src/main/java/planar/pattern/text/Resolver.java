package planar.pattern.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Evaluator;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Failure;
import planar.pattern.condition.Op;
import planar.pattern.condition.ServerFunction;
import planar.runtime.Spelling;

/**
 * Turns parsed {@link Phrase}s into terms, once the lengths are fixed. It substitutes the variables, unrolls {@link
 * Loops} over known lists, and folds constants. The result refers to nodes and relationships only by number, and only
 * to read a property, label or type, to look for relationships, or to compare two of them.
 */
final class Resolver {
    /**
     * The limit on expression parts in all forms of a pattern together. That many take some tens of megabytes, and a
     * fraction of a second to build.
     */
    static final long MAX_PARTS = 400_000;

    final Simplifier simplifier;

    private final TextCursor text;
    private final Function<String, ServerFunction> functions;
    private final Loops loops;
    private final Set<String> nodeProperties = new HashSet<>();
    private final Set<String> relationshipProperties = new HashSet<>();
    private boolean labels;
    private Map<Object, Expression> variables = Map.of();
    private long parts;
    /** An accumulator whose parts have been counted, so that its first use adds none. */
    private @Nullable Expression counted;

    Resolver(TextCursor text, Function<String, ServerFunction> functions) {
        this.functions = functions;
        this.text = text;
        simplifier = new Simplifier(text.arena);
        loops = new Loops(text, this);
    }

    Reads reads() {
        return new Reads(labels, Set.copyOf(nodeProperties), Set.copyOf(relationshipProperties));
    }

    /** Counts parts against {@link #MAX_PARTS}, and throws once there are too many. */
    void spend(int position, long more) {
        parts += more;
        if (parts > MAX_PARTS) {
            throw text.error(
                    position,
                    "a pattern may have at most " + MAX_PARTS
                            + " parts, with its lengths, list predicates and reduce written out");
        }
        text.reserveParts(more);
    }

    /**
     * Resolves a condition and adds the operands of its outermost AND to {@code terms}. One that is never true is added
     * as {@link Expression#FALSE}, and one that is always true is left out.
     */
    void addTerms(Phrase condition, Map<Object, Expression> meanings, List<Expression> terms) {
        Expression whole = value(condition, meanings);
        for (Expression term : whole.op == Op.AND ? whole.operands : List.of(whole)) {
            Object constant =
                    term.op == Op.CONSTANT ? Evaluator.fold(Expression.of(Op.AND, term), text.arena.job()) : term;
            if (constant instanceof Failure failure) {
                throw text.error(condition.position(), failure.problem());
            }
            if (!Boolean.TRUE.equals(constant)) {
                terms.add(constant instanceof Expression ? term : Expression.FALSE);
            }
        }
    }

    Expression value(Phrase phrase, Map<Object, Expression> meanings) {
        variables = meanings;
        return value(phrase);
    }

    Expression value(Phrase phrase) {
        return requireValue(phrase, resolve(phrase));
    }

    private Expression requireValue(Phrase phrase, Expression value) {
        if (Terms.isElement(value)) {
            throw text.error(
                    phrase.position(), "a value is needed here, not " + Terms.kind(value) + "; use a property");
        }
        return value;
    }

    Expression resolve(Phrase phrase) {
        Expression resolved = switch (phrase.op()) {
            case CONSTANT -> (Expression) phrase.key();
            case ITEM -> variable(phrase);
            case PROPERTY, HAS, TYPE -> fact(phrase, resolve(phrase.operands().get(0)));
            case NODES, RELATIONSHIPS, LENGTH ->
                ofPath(phrase, resolve(phrase.operands().get(0)));
            case STEP -> new ProbeResolver(text, this).exists(phrase);
            case COUNT -> new ProbeResolver(text, this).count(phrase.operands().get(0));
            case ALL, ANY, NONE, SINGLE -> loops.listPredicate(phrase);
            case REDUCE -> loops.reduce(phrase);
            case CASE -> choice(phrase);
            case MAP -> map(phrase);
            case SERVER_CALL -> serverCall(phrase);
            case AND, OR, XOR -> simplifier.logic(phrase.op(), operands(phrase, this::value));
            case LIST, INDEX, SIZE, IS_EMPTY, IS_NULL, EQUAL, UNEQUAL, IN ->
                onElementsOrValues(phrase, operands(phrase, this::resolve));
            default -> simplifier.folded(phrase.op(), operands(phrase, this::value));
        };
        // An operation on a constant may read all of it, so the work counted grows with its size.
        text.arena.job().tick(resolved.op == Op.CONSTANT ? resolved.bytes() / Expression.TRUE.bytes() : 1);
        spend(phrase.position(), partsOf(phrase, resolved));
        if (resolved.depth > Phrase.MAX_DEPTH) {
            throw Phrase.tooDeep(text, phrase.position());
        }
        return resolved;
    }

    /** Counts the parts that a phrase adds beyond its operands. A value counts again at each use of its variable. */
    private long partsOf(Phrase phrase, Expression resolved) {
        if (phrase.op() != Op.ITEM) {
            boolean computed = resolved.op == Op.CONSTANT && phrase.op() != Op.CONSTANT;
            return computed ? resolved.bytes() / Expression.TRUE.bytes() : 1;
        }
        if (resolved.equals(counted)) {
            counted = null;
            return 1;
        }
        return Terms.isElement(resolved) ? 1 : resolved.size;
    }

    void markCounted(Expression accumulator) {
        counted = accumulator;
    }

    boolean isKnown(Object key) {
        return variables.containsKey(key);
    }

    /** Runs {@code inner} with one more variable, which shadows any other of its name. */
    Expression with(Object key, Expression meaning, Supplier<Expression> inner) {
        Expression outer = variables.put(key, meaning);
        Expression resolved = inner.get();
        variables.compute(key, (same, own) -> outer);
        return resolved;
    }

    private static List<Expression> operands(Phrase phrase, Function<Phrase, Expression> resolve) {
        List<Expression> operands = new ArrayList<>(phrase.operands().size());
        for (Phrase operand : phrase.operands()) {
            operands.add(resolve.apply(operand));
        }
        return operands;
    }

    private Expression variable(Phrase phrase) {
        Expression meaning = variables.get(phrase.key());
        if (meaning == null) {
            String name = phrase.key().toString();
            List<String> known = variables.keySet().stream()
                    .filter(String.class::isInstance)
                    .map(Object::toString)
                    .toList();
            throw text.error(
                    phrase.position(),
                    Spelling.quote(name) + " is not a variable of the pattern. Put text in quotes, "
                            + "and pass the query's values in `params` and its nodes in `bind`."
                            + Spelling.suggestion(name, known));
        }
        return meaning;
    }

    private Expression fact(Phrase phrase, Expression subject) {
        boolean ofNode = subject.op.isNode();
        if (subject.equals(Expression.NULL)) {
            return subject;
        }
        if (phrase.op() == Op.PROPERTY && subject.value instanceof Map<?, ?> map) {
            return simplifier.computed(CypherValues.plain(map.get(phrase.key())));
        }
        if (phrase.op() == Op.PROPERTY && !Terms.isElement(subject) && subject.op != Op.LIST) {
            return field(phrase, subject);
        }
        if (!Terms.isRelationship(subject) && !(ofNode && phrase.op() != Op.TYPE)) {
            String what = phrase.op() == Op.PROPERTY
                    ? "the property " + Spelling.quote(phrase.key().toString())
                    : phrase.op() == Op.TYPE ? "a type" : "labels";
            throw text.error(
                    phrase.position(),
                    "reading " + what + " of " + Terms.kind(subject) + " is not supported; "
                            + (subject.op == Op.LIST
                                    ? "use all(x IN list WHERE ...) or an index"
                                    : "only nodes and relationships can be read"));
        }
        labels |= ofNode && phrase.op() == Op.HAS;
        if (phrase.op() == Op.PROPERTY) {
            (ofNode ? nodeProperties : relationshipProperties).add(phrase.key().toString());
        }
        return new Expression(phrase.op(), phrase.value(), List.of(subject));
    }

    /** Resolves a field of a point, a time or a duration. A key that none of those has is a mistake in the text. */
    private Expression field(Phrase phrase, Expression subject) {
        String key = phrase.key().toString();
        if (!ServerFunction.isField(key) && subject.op != Op.ITEM) {
            throw text.error(
                    phrase.position(),
                    "reading the property %s of a value is not supported; a point, a time or a duration has no such field.%s"
                            .formatted(Spelling.quote(key), Spelling.suggestion(key, ServerFunction.FIELDS)));
        }
        return simplifier.folded(
                new Expression(Op.SERVER_CALL, functions.apply(ServerFunction.FIELD_PREFIX + key), List.of(subject)));
    }

    private Expression ofPath(Phrase phrase, Expression path) {
        if (path.op != Op.PATH) {
            throw text.error(
                    phrase.position(),
                    phrase.op().symbol + " takes a path, as in p = (a)--(b), not " + Terms.kind(path)
                            + (phrase.op() == Op.LENGTH ? "; use size" : ""));
        }
        return phrase.op() == Op.LENGTH
                ? Expression.constant((long) path.operand(1).operands.size())
                : path.operand(phrase.op() == Op.NODES ? 0 : 1);
    }

    /** Resolves CASE, dropping the branches that constants decide. Only those may choose a node or relationship. */
    private Expression choice(Phrase phrase) {
        List<Expression> all = operands(phrase, this::resolve);
        List<Expression> open = new ArrayList<>();
        int at = 0;
        for (; at + 1 < all.size() && !all.get(at).equals(Expression.TRUE); at += 2) {
            if (!all.get(at).equals(Expression.FALSE) && !all.get(at).equals(Expression.NULL)) {
                open.addAll(all.subList(at, at + 2));
            }
        }
        Expression otherwise = all.get(Math.min(at + 1, all.size() - 1));
        if (open.isEmpty()) {
            return otherwise;
        }
        open.add(otherwise);
        open.forEach(part -> requireValue(phrase, part));
        return simplifier.folded(Op.CASE, open);
    }

    private Expression map(Phrase phrase) {
        Map<Object, @Nullable Object> entries = new HashMap<>();
        List<?> keys = (List<?>) phrase.key();
        for (int i = 0; i < keys.size(); i++) {
            Expression value = value(phrase.operands().get(i));
            if (value.op != Op.CONSTANT) {
                throw text.error(
                        phrase.operands().get(i).position(),
                        "a map may hold only constants; store the point as a property, or multiply, as in duration({days: 1}) * a.days");
            }
            if (value.value instanceof Failure) {
                return value;
            }
            entries.put(keys.get(i), value.value);
        }
        return simplifier.computed(entries);
    }

    /** Resolves a server function. An invalid constant argument is a mistake in the text, and is refused at once. */
    private Expression serverCall(Phrase phrase) {
        Expression argument = value(phrase.operands().get(0));
        Expression call = simplifier.folded(new Expression(Op.SERVER_CALL, phrase.value(), List.of(argument)));
        if (call.value instanceof Failure failure && !(argument.value instanceof Failure)) {
            throw text.error(phrase.position(), failure.problem());
        }
        return call;
    }

    /** Resolves an operation whose operands may be nodes and relationships as well as values. */
    private Expression onElementsOrValues(Phrase phrase, List<Expression> operands) {
        Op op = phrase.op();
        if (op == Op.INDEX
                && operands.get(0).op != Op.LIST
                && operands.get(1).op == Op.CONSTANT
                && operands.get(1).value instanceof String key
                && !(operands.get(0).value instanceof List)) {
            return fact(Phrase.of(text, phrase.position(), Op.PROPERTY, key, List.of()), operands.get(0));
        }
        if (op == Op.LIST || operands.stream().noneMatch(Terms::isElement)) {
            return simplifier.folded(
                    op,
                    op == Op.EQUAL || op == Op.UNEQUAL
                            ? operands.stream().map(simplifier::comparable).toList()
                            : operands);
        }
        Expression first = operands.get(0);
        Expression last = operands.get(operands.size() - 1);
        if (op == Op.IS_NULL) {
            return Expression.FALSE;
        }
        if (op == Op.SIZE && first.op == Op.LIST) {
            return Expression.constant((long) first.operands.size());
        }
        if (op == Op.IS_EMPTY && first.op == Op.LIST) {
            return Expression.FALSE;
        }
        if (op == Op.INDEX && first.op == Op.LIST && last.op == Op.CONSTANT && last.value instanceof Long index) {
            int size = first.operands.size();
            return index >= size || index < -size ? Expression.NULL : first.operand(Math.floorMod(index, size));
        }
        if (op == Op.EQUAL || op == Op.UNEQUAL) {
            return compareElements(phrase, op, first, last);
        }
        if (op == Op.IN && last.op == Op.LIST) {
            spend(phrase.position(), last.operands.size());
            return simplifier.logic(
                    Op.OR,
                    last.operands.stream()
                            .map(item -> compareElements(phrase, Op.EQUAL, first, item))
                            .toList());
        }
        throw text.error(
                phrase.position(),
                op == Op.INDEX
                        ? "an index is supported on a list of nodes or relationships only if it is an integer that"
                                + " reads no property; write a property as a.key"
                        : op.symbol + " of " + Terms.kind(first)
                                + " is not supported; use a property, length(p) or `bind`");
    }

    private Expression compareElements(Phrase phrase, Op op, Expression a, Expression b) {
        if (a.equals(Expression.NULL) || b.equals(Expression.NULL)) {
            return Expression.NULL;
        }
        if (a.op == Op.NODE && b.op == Op.NODE) {
            return Expression.constant(a.equals(b) == (op == Op.EQUAL));
        }
        if ((Terms.isRelationship(a) && Terms.isRelationship(b)) || (a.op.isNode() && b.op.isNode())) {
            return Expression.of(op, a, b);
        }
        throw text.error(
                phrase.position(),
                "comparing " + Terms.kind(a) + " with " + Terms.kind(b)
                        + " is not supported; compare properties, or give nodes in `bind`");
    }
}
