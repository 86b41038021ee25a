package planar.pattern.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.pattern.text.ElementParser.Element;
import planar.pattern.text.ElementParser.Hop;
import planar.runtime.Spelling;

/**
 * Reads pattern text, and unrolls it for each choice of its variable lengths.
 *
 * <pre>
 * pattern = ["MATCH"] path {"," path} ["WHERE" expression] [";"]
 * path    = [name "="] node {relationship node}
 * </pre>
 */
public final class PatternParser {
    private static final int MAX_FORMS = 1000;

    private final TextCursor text;
    private final Literals literals;
    private final ExpressionParser expressions;
    private final Resolver resolver;
    private final List<Path> paths = new ArrayList<>();
    /** For the key of each written node, its index in order of first appearance. */
    private final Map<Object, Integer> nodes = new HashMap<>();
    /** The variables that are not nodes, each with the words for its kind that error messages use. */
    private final Map<Object, String> otherNames = new HashMap<>();

    private final List<Phrase> conditions = new ArrayList<>();
    private final List<ElementParser.Lengths> variableLengths = new ArrayList<>();
    // The numbers of nodes and links when every variable length is at its upper bound.
    private long nodeCount;
    private long linkCount;
    private long formCount = 1;

    /** A path as written. Hop {@code i} joins the nodes with the keys at {@code i} and {@code i + 1}. */
    private record Path(@Nullable String name, List<Object> nodes, List<Hop> hops) {}

    public PatternParser(String source, Map<String, ?> params) {
        text = new TextCursor(source);
        literals = new Literals(text, params);
        expressions = new ExpressionParser(text, literals);
        resolver = new Resolver(text);
    }

    /** Returns the pattern unrolled for each choice of lengths, those with the fewest nodes first. */
    public List<Unrolled> parse() {
        text.acceptKeyword("MATCH");
        do {
            path();
        } while (text.accept(','));
        boolean hasWhere = text.acceptKeyword("WHERE");
        if (hasWhere) {
            conditions.add(expressions.expression());
        }
        text.accept(';');
        if (text.peek() != TextCursor.END) {
            throw text.unexpectedInShape(
                    (hasWhere ? "an operator" : "a relationship, ',', WHERE") + " or the end of the pattern");
        }
        return LongStream.range(0, formCount)
                .mapToObj(form -> new Unrolling().of(lengths((int) form)))
                .sorted(Comparator.comparingInt(Unrolled::nodeCount))
                .toList();
    }

    /** Whether the result of {@link #parse} depends on more than the text. */
    public boolean usedParameters() {
        return literals.usedParameters();
    }

    /** What the conditions read of a graph. Call this after {@link #parse}. */
    public Reads reads() {
        return resolver.reads();
    }

    private void path() {
        Path path = new Path(pathName(), new ArrayList<>(), new ArrayList<>());
        path.nodes().add(node());
        while (expressions.elements.startsHop()) {
            path.hops().add(hop());
            path.nodes().add(node());
        }
        if ("*+{".indexOf(text.peek()) >= 0) {
            throw text.unsupported("a quantifier after a node", "put it after the relationship, as in -->{1,3}");
        }
        paths.add(path);
    }

    private @Nullable String pathName() {
        if (!text.lookAhead(() -> text.acceptName() != null && text.accept('='))) {
            return null;
        }
        int start = text.position();
        String name = text.name("a variable");
        text.accept('=');
        declare(name, start, "a path");
        return name;
    }

    private Object node() {
        int start = text.position();
        Element node = expressions.elements.node();
        if (otherNames.containsKey(node.key())) {
            throw text.error(node.position(), "this variable already names " + otherNames.get(node.key()));
        }
        if (nodes.putIfAbsent(node.key(), nodes.size()) == null) {
            grow(start, 1, 0);
        }
        conditions.addAll(node.conditions());
        return node.key();
    }

    private Hop hop() {
        int start = text.position();
        Hop hop = expressions.elements.hop();
        if (hop.element().key() instanceof String name) {
            declare(name, hop.element().position(), "a relationship");
        }
        ElementParser.Lengths lengths = hop.lengths();
        if (lengths != null) {
            variableLengths.add(lengths);
            formCount *= lengths.most() - lengths.least() + 1;
            if (formCount > MAX_FORMS) {
                throw text.error(
                        start,
                        "the variable lengths of a pattern may stand for at most " + MAX_FORMS
                                + " choices of fixed lengths");
            }
        }
        int steps = lengths == null ? 1 : lengths.most();
        grow(start, steps - 1, steps);
        return hop;
    }

    private void declare(String name, int position, String what) {
        if (nodes.containsKey(name) || otherNames.putIfAbsent(name, what) != null) {
            throw text.error(position, "the variable " + Spelling.quote(name) + " is already in use");
        }
    }

    private void grow(int position, int moreNodes, int moreLinks) {
        nodeCount += moreNodes;
        linkCount += moreLinks;
        if (nodeCount > Unrolled.MAX_NODES) {
            throw text.error(
                    position, Unrolled.TOO_MANY_NODES + (variableLengths.isEmpty() ? "" : " at its greatest lengths"));
        }
        if (linkCount > Unrolled.MAX_LINKS) {
            throw text.error(position, Unrolled.TOO_MANY_LINKS);
        }
    }

    /** The lengths of one form, found by reading its index in mixed radix with a digit for each variable length. */
    private List<Integer> lengths(int form) {
        List<Integer> lengths = new ArrayList<>();
        int rest = form;
        for (ElementParser.Lengths bounds : variableLengths) {
            int choices = bounds.most() - bounds.least() + 1;
            lengths.add(bounds.least() + rest % choices);
            rest /= choices;
        }
        return lengths;
    }

    /** Lays out the paths for one choice of lengths, then resolves the conditions on them. */
    private final class Unrolling {
        private final Map<Object, Expression> variables = new HashMap<>();
        private final List<Link> links = new ArrayList<>();
        /** The hop of each link. */
        private final List<Hop> hops = new ArrayList<>();

        private final List<Expression> terms = new ArrayList<>();
        private int size;

        Unrolled of(List<Integer> lengths) {
            Iterator<Integer> length = lengths.iterator();
            paths.forEach(path -> layOut(path, length));
            conditions.forEach(condition -> resolver.addTerms(condition, variables, terms));
            for (int link = 0; link < links.size(); link++) {
                Element element = hops.get(link).element();
                resolver.spend(element.position(), 1);
                if (!element.conditions().isEmpty()) {
                    // Inside its own brackets, the variable of a variable length means the current relationship, not
                    // the whole list.
                    Expression outside = variables.put(element.key(), Expression.link(link));
                    element.conditions().forEach(condition -> resolver.addTerms(condition, variables, terms));
                    variables.put(element.key(), outside);
                }
            }
            int[] written = new int[nodes.size()];
            nodes.forEach((key, place) -> written[place] = node(key).number());
            Map<String, Expression> named = new HashMap<>();
            variables.forEach((key, meaning) -> {
                if (key instanceof String name) {
                    named.put(name, meaning);
                }
            });
            return new Unrolled(lengths, size, written, links, terms, !terms.contains(Expression.FALSE), named);
        }

        private Expression node(Object key) {
            return variables.computeIfAbsent(key, unknown -> Expression.node(size++));
        }

        private void layOut(Path path, Iterator<Integer> length) {
            List<Expression> along = new ArrayList<>(List.of(node(path.nodes().get(0))));
            int first = links.size();
            for (int i = 0; i < path.hops().size(); i++) {
                Hop hop = path.hops().get(i);
                int steps = hop.lengths() == null ? 1 : length.next();
                for (int step = 1; step <= steps; step++) {
                    int from = along.get(along.size() - 1).number();
                    along.add(
                            step < steps
                                    ? Expression.node(size++)
                                    : node(path.nodes().get(i + 1)));
                    int to = along.get(along.size() - 1).number();
                    links.add(hop.reversed() ? Link.of(to, from, hop.directed()) : Link.of(from, to, hop.directed()));
                    hops.add(hop);
                }
                Expression own = linksFrom(links.size() - steps);
                variables.put(hop.element().key(), hop.lengths() == null ? own.operand(0) : own);
                // A variable length may not use a relationship twice. Its inner nodes are distinct, so only two steps
                // that lead out and back could do that.
                if (steps == 2 && links.get(links.size() - 1).equals(links.get(links.size() - 2))) {
                    terms.add(Expression.of(Op.UNEQUAL, own.operand(0), own.operand(1)));
                }
            }
            if (path.name() != null) {
                variables.put(
                        path.name(), Expression.of(Op.PATH, new Expression(Op.LIST, null, along), linksFrom(first)));
            }
        }

        private Expression linksFrom(int first) {
            return new Expression(
                    Op.LIST,
                    null,
                    IntStream.range(first, links.size())
                            .mapToObj(Expression::link)
                            .toList());
        }
    }
}
