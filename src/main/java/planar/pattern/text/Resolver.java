package planar.pattern.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Evaluator;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Failure;
import planar.pattern.condition.Op;
import planar.runtime.Spelling;

/**
 * Turns parsed {@link Phrase}s into terms, once the lengths are fixed. It substitutes the variables, unrolls list
 * predicates over known lists, and folds constants. The result refers to nodes and relationships only by number, and
 * only to read a property, label or type, to test for a relationship between two nodes, or to compare two
 * relationships.
 */
final class Resolver {
    /**
     * The limit on expression parts in all forms of a pattern together. That many take some tens of megabytes, and a
     * fraction of a second to build.
     */
    private static final long MAX_PARTS = 400_000;
    /**
     * A list predicate over a longer constant list stays a loop, unless its test contains an index. An index may select
     * a node or relationship of the pattern, which is possible only once it is a constant.
     */
    private static final int MAX_UNROLLED_VALUES = 256;

    private final TextCursor text;
    private final Set<String> nodeProperties = new HashSet<>();
    private final Set<String> relationshipProperties = new HashSet<>();
    private boolean labels;
    private Map<Object, Expression> variables = Map.of();
    /** How many of the list predicates around the current phrase stay loops. */
    private int loopDepth;

    private long parts;

    Resolver(TextCursor text) {
        this.text = text;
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
                            + " parts, with its lengths and list predicates written out");
        }
    }

    /**
     * Resolves a condition and adds the operands of its outermost AND to {@code terms}. One that is never true is added
     * as {@link Expression#FALSE}, and one that is always true is left out.
     */
    void addTerms(Phrase condition, Map<Object, Expression> meanings, List<Expression> terms) {
        variables = meanings;
        Expression whole = value(condition);
        for (Expression term : whole.op == Op.AND ? whole.operands : List.of(whole)) {
            Object constant = term.op == Op.CONSTANT ? Evaluator.fold(Expression.of(Op.AND, term)) : term;
            if (constant instanceof Failure failure) {
                throw text.error(condition.position(), failure.problem());
            }
            if (!Boolean.TRUE.equals(constant)) {
                terms.add(constant instanceof Expression ? term : Expression.FALSE);
            }
        }
    }

    private Expression value(Phrase phrase) {
        Expression value = resolve(phrase);
        if (isElement(value)) {
            throw text.error(phrase.position(), "a value is needed here, not " + kind(value) + "; use a property");
        }
        return value;
    }

    private Expression resolve(Phrase phrase) {
        Expression resolved = switch (phrase.op()) {
            case CONSTANT -> (Expression) phrase.key();
            case ITEM -> variable(phrase);
            case PROPERTY, HAS, TYPE -> fact(phrase, resolve(phrase.operands().get(0)));
            case NODES, RELATIONSHIPS, LENGTH ->
                ofPath(phrase, resolve(phrase.operands().get(0)));
            case JOINED -> joined(phrase);
            case ALL, ANY, NONE, SINGLE -> listPredicate(phrase);
            case AND, OR, XOR -> logic(phrase.op(), operands(phrase, this::value));
            case LIST, INDEX, SIZE, IS_NULL, EQUAL, UNEQUAL, IN ->
                onElementsOrValues(phrase, operands(phrase, this::resolve));
            default -> folded(phrase.op(), operands(phrase, this::value));
        };
        boolean computed = resolved.op == Op.CONSTANT && phrase.op() != Op.CONSTANT && phrase.op() != Op.ITEM;
        spend(
                phrase.position(),
                computed
                        ? resolved.bytes() / Expression.TRUE.bytes()
                        : phrase.op() == Op.ITEM && !isElement(resolved) ? resolved.size : 1);
        if (resolved.depth > Phrase.MAX_DEPTH) {
            throw Phrase.tooDeep(text, phrase.position());
        }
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
        boolean ofNode = subject.op == Op.NODE;
        if (subject.equals(Expression.NULL)) {
            return subject;
        }
        if (phrase.op() == Op.PROPERTY && subject.value instanceof Map<?, ?> map) {
            return Expression.constant(CypherValues.plain(map.get(phrase.key())));
        }
        if (!isRelationship(subject) && !(ofNode && phrase.op() != Op.TYPE)) {
            String what = phrase.op() == Op.PROPERTY
                    ? "the property " + Spelling.quote(phrase.key().toString())
                    : phrase.op() == Op.TYPE ? "a type" : "labels";
            throw text.error(
                    phrase.position(),
                    "reading " + what + " of " + kind(subject) + " is not supported; "
                            + (subject.op == Op.LIST
                                    ? "use all(x IN list WHERE ...) or an index"
                                    : "only the pattern's nodes and relationships can be read"));
        }
        labels |= ofNode && phrase.op() == Op.HAS;
        if (phrase.op() == Op.PROPERTY) {
            (ofNode ? nodeProperties : relationshipProperties).add(phrase.key().toString());
        }
        return new Expression(phrase.op(), phrase.value(), List.of(subject));
    }

    private Expression ofPath(Phrase phrase, Expression path) {
        if (path.op != Op.PATH) {
            throw text.error(
                    phrase.position(),
                    phrase.op().symbol + " takes a path, as in p = (a)--(b), not " + kind(path)
                            + (phrase.op() == Op.LENGTH ? "; use size" : ""));
        }
        return phrase.op() == Op.LENGTH
                ? Expression.constant((long) path.operand(1).operands.size())
                : path.operand(phrase.op() == Op.NODES ? 0 : 1);
    }

    private Expression joined(Phrase phrase) {
        Expression from = resolve(phrase.operands().get(0));
        Expression to = resolve(phrase.operands().get(1));
        if (from.equals(Expression.NULL) || to.equals(Expression.NULL)) {
            return Expression.FALSE;
        }
        if (from.op != Op.NODE || to.op != Op.NODE) {
            throw text.error(
                    phrase.position(),
                    "the ends of a pattern must be nodes, not " + kind(from.op == Op.NODE ? to : from));
        }
        Expression named = variables.get(phrase.key());
        if (named != null) {
            throw text.error(
                    phrase.position(), "the relationship of a pattern in a condition needs a new variable, or none");
        }
        return Expression.of(
                Op.JOINED,
                from,
                to,
                resolveWithVariable(
                        phrase.key(), Expression.PROBE, phrase.operands().get(2)));
    }

    private Expression resolveWithVariable(Object key, Expression meaning, Phrase test) {
        Expression outer = variables.put(key, meaning);
        Expression resolved = value(test);
        variables.compute(key, (same, inner) -> outer);
        return resolved;
    }

    private Expression listPredicate(Phrase phrase) {
        Expression list = resolve(phrase.operands().get(0));
        Phrase test = phrase.operands().get(1);
        if (list.op == Op.CONSTANT && (list.value == null || list.value instanceof Failure)) {
            return list;
        }
        List<Expression> items = list.op == Op.LIST ? list.operands : null;
        if (list.op == Op.CONSTANT
                && list.value instanceof List<?> values
                && (values.size() <= MAX_UNROLLED_VALUES || hasIndex(test))) {
            items = values.stream().map(Expression::constant).toList();
        }
        if (items == null) {
            if (isElement(list)) {
                throw text.error(phrase.position(), phrase.op().symbol + " takes a list, not " + kind(list));
            }
            Expression inner = resolveWithVariable(phrase.key(), new Expression(Op.ITEM, loopDepth++, List.of()), test);
            return new Expression(phrase.op(), --loopDepth, List.of(list, inner));
        }
        List<Expression> tests = new ArrayList<>();
        for (Expression item : items) {
            Expression one = resolveWithVariable(phrase.key(), item, test);
            tests.add(phrase.op() == Op.NONE ? folded(Op.NOT, List.of(one)) : one);
        }
        return logic(phrase.op() == Op.ANY ? Op.OR : phrase.op() == Op.SINGLE ? Op.ONE_OF : Op.AND, tests);
    }

    private static boolean hasIndex(Phrase phrase) {
        return phrase.op() == Op.INDEX || phrase.operands().stream().anyMatch(Resolver::hasIndex);
    }

    /**
     * Builds a logical operation with nested uses of the same operator flattened and neutral operands dropped, so that
     * conditions that differ only in those ways become equal terms.
     */
    private static Expression logic(Op op, List<Expression> given) {
        List<Expression> operands = new ArrayList<>();
        for (Expression operand : given) {
            if (operand.op == op && op != Op.ONE_OF) {
                operands.addAll(operand.operands);
            } else if (!operand.equals(op == Op.AND ? Expression.TRUE : Expression.FALSE)) {
                operands.add(operand);
            }
        }
        Expression decisive = op == Op.AND ? Expression.FALSE : Expression.TRUE;
        if ((op == Op.AND || op == Op.OR) && operands.contains(decisive)) {
            return decisive;
        }
        return operands.size() == 1 && operands.get(0).op.isCondition() ? operands.get(0) : folded(op, operands);
    }

    /** Resolves an operation whose operands may be nodes and relationships as well as values. */
    private Expression onElementsOrValues(Phrase phrase, List<Expression> operands) {
        Op op = phrase.op();
        if (op == Op.LIST || operands.stream().noneMatch(Resolver::isElement)) {
            return folded(
                    op,
                    op == Op.EQUAL || op == Op.UNEQUAL
                            ? operands.stream().map(Resolver::comparable).toList()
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
        if (op == Op.INDEX && first.op == Op.LIST && last.op == Op.CONSTANT && last.value instanceof Long index) {
            int size = first.operands.size();
            return index >= size || index < -size ? Expression.NULL : first.operand(Math.floorMod(index, size));
        }
        if (op == Op.EQUAL || op == Op.UNEQUAL) {
            return compareElements(phrase, op, first, last);
        }
        if (op == Op.IN && last.op == Op.LIST) {
            spend(phrase.position(), last.operands.size());
            return logic(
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
                        : op.symbol + " of " + kind(first) + " is not supported; use a property, length(p) or `bind`");
    }

    /** Turns whole floats in a constant into integers, so that {@code = 2.0} is the same term as {@code = 2}. */
    private static Expression comparable(Expression operand) {
        return operand.op == Op.CONSTANT && (operand.value instanceof Double || operand.value instanceof List)
                ? Expression.constant(CypherValues.canonical(operand.value))
                : operand;
    }

    private Expression compareElements(Phrase phrase, Op op, Expression a, Expression b) {
        if (a.equals(Expression.NULL) || b.equals(Expression.NULL)) {
            return Expression.NULL;
        }
        if (a.op == Op.NODE && b.op == Op.NODE) {
            return Expression.constant(a.equals(b) == (op == Op.EQUAL));
        }
        if (isRelationship(a) && isRelationship(b)) {
            return Expression.of(op, a, b);
        }
        throw text.error(
                phrase.position(),
                "comparing " + kind(a) + " with " + kind(b)
                        + " is not supported; compare properties, or give nodes in `bind`");
    }

    private static Expression folded(Op op, List<Expression> operands) {
        Expression expression = new Expression(op, null, operands);
        return operands.stream().allMatch(operand -> operand.op == Op.CONSTANT)
                ? Expression.constant(Evaluator.fold(expression))
                : expression;
    }

    private static boolean isRelationship(Expression expression) {
        return expression.op == Op.LINK || expression.op == Op.PROBE;
    }

    /** A node, a relationship, a path, or a list that holds one. */
    private static boolean isElement(Expression expression) {
        return expression.op == Op.NODE
                || expression.op == Op.PATH
                || isRelationship(expression)
                || (expression.op == Op.LIST && expression.operands.stream().anyMatch(Resolver::isElement));
    }

    private static String kind(Expression expression) {
        return switch (expression.op) {
            case NODE -> "a node";
            case LINK, PROBE -> "a relationship";
            case PATH -> "a path";
            case LIST -> "a list";
            default -> "a value";
        };
    }
}
