package planar.pattern.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import planar.graph.UnionFind;
import planar.pattern.condition.ServerFunction;
import planar.pattern.text.ElementParser.Element;
import planar.pattern.text.ElementParser.Hop;
import planar.pattern.text.WrittenPath.Repeat;
import planar.runtime.Arena;
import planar.runtime.Spelling;

/**
 * Reads pattern text, and unrolls it for each choice of its variable lengths.
 *
 * <pre>
 * pattern = ["MATCH"] ["DIFFERENT RELATIONSHIPS"] path {"," path} ["WHERE" expression] [";"]
 * path    = [name "="] ["ACYCLIC"] (chain | repeat) {repeat | chain}, with no two chains in a row
 * chain   = node {relationship node}
 * repeat  = "(" chain ["WHERE" expression] ")" "{" bounds "}"
 * </pre>
 */
public final class PatternParser {
    /** The most labels, types, values and list items in a text. */
    public static final int MAX_TERMS = 100_000;

    private static final int MAX_FORMS = 1000;

    private final TextCursor text;

    private final ExpressionParser expressions;
    private final Resolver resolver;
    private final List<WrittenPath> paths = new ArrayList<>();
    /** For the key of each node outside repeated paths, its index in order of first appearance. */
    private final Map<Object, Integer> nodes = new HashMap<>();
    /** The variables that are not nodes, each with the words for its kind that error messages use. */
    private final Map<Object, String> otherNames = new HashMap<>();

    private final List<Phrase> conditions = new ArrayList<>();
    private final List<ElementParser.LengthBounds> variableLengths = new ArrayList<>();
    // The numbers of nodes and links when every variable length is at its upper bound.
    private long nodeCount;
    private long linkCount;
    private long formCount = 1;

    public PatternParser(
            String source, Map<String, ?> params, Function<String, ServerFunction> functions, Arena arena) {
        text = new TextCursor("pattern", source, arena);
        expressions = new ExpressionParser(text, new Literals(text, params), functions);
        resolver = new Resolver(text, functions);
    }

    /** Returns the pattern unrolled for each choice of lengths, those with the fewest nodes first. */
    public List<Unrolled> parse() {
        text.acceptKeyword("MATCH");
        boolean linksDiffer = new Modes(text).matchMode();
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
        Unrolling.ParsedPattern shape = new Unrolling.ParsedPattern(paths, nodes, sameNodes(), conditions, linksDiffer);
        return LongStream.range(0, formCount)
                .mapToObj(form -> Unrolling.of(shape, lengths((int) form), resolver))
                .sorted(Comparator.comparingInt(Unrolled::nodeCount))
                .toList();
    }

    /** Tests whether the result of {@link #parse} depends on more than the text. */
    public boolean dependsOnCall() {
        return expressions.dependsOnCall();
    }

    /** Returns the index of each node variable in {@link Unrolled#writtenNodes}. Call this after {@link #parse}. */
    public Map<String, Integer> nodeVariables() {
        Map<String, Integer> named = new HashMap<>();
        nodes.forEach((key, index) -> {
            if (key instanceof String name) {
                named.put(name, index);
            }
        });
        return named;
    }

    /** Returns what the conditions read of a graph. Call this after {@link #parse}. */
    public Reads reads() {
        return resolver.reads();
    }

    private int[] sameNodes() {
        int[] leader = IntStream.range(0, nodes.size()).toArray();
        for (WrittenPath path : paths) {
            for (int i = 0; i < path.connectors().size(); i++) {
                if (path.connectors().get(i) instanceof Repeat repeat && repeat.isClosed()) {
                    UnionFind.unite(
                            leader,
                            Objects.requireNonNull(nodes.get(path.nodes().get(i))),
                            Objects.requireNonNull(nodes.get(path.nodes().get(i + 1))));
                }
            }
        }
        return IntStream.range(0, leader.length)
                .map(node -> UnionFind.root(leader, node))
                .toArray();
    }

    private void path() {
        WrittenPath path =
                new WrittenPath(pathName(), new Modes(text).pathMode(), new ArrayList<>(), new ArrayList<>());
        path.nodes().add(startsRepeat() ? impliedNode() : node());
        boolean endsInNode = true;
        while (startsRepeat() || (endsInNode && expressions.elements.startsHop())) {
            boolean repeated = startsRepeat();
            path.connectors().add(repeated ? repeat() : hop());
            endsInNode = !repeated || (text.peek() == '(' && !startsRepeat());
            path.nodes().add(endsInNode ? node() : impliedNode());
        }
        refuseQuantifier();
        paths.add(path);
    }

    private void refuseQuantifier() {
        if ("*+{".indexOf(text.peek()) >= 0) {
            throw text.unsupported(
                    "a quantifier here",
                    "put it after a relationship, as in -->{1,3}, or a path, as in (()-->()-->()){1,3}");
        }
    }

    private boolean startsRepeat() {
        return text.lookAhead(
                () -> text.accept('(') && (text.peek() == '(' || (text.acceptName() != null && text.accept('='))));
    }

    private Repeat repeat() {
        int start = text.position();
        text.accept('(');
        if (text.peek() != '(') {
            throw text.unsupported(
                    "a path variable inside parentheses", "name the whole path, as in p = (a) (()-->()){1,3} (b)");
        }
        List<Object> keys = new ArrayList<>();
        Set<Object> different = new HashSet<>();
        List<Hop> hops = new ArrayList<>();
        List<Phrase> own = new ArrayList<>();
        do {
            if (!keys.isEmpty()) {
                hops.add(repeatedHop());
            }
            Element node = expressions.elements.node();
            if (different.add(node.key()) && node.key() instanceof String name) {
                declare(name, node.position(), "the nodes of a repeated path");
            }
            keys.add(node.key());
            own.addAll(node.conditions());
        } while (expressions.elements.startsHop());
        if (hops.isEmpty()) {
            throw text.error(start, "a repeated path needs a relationship");
        }
        refuseQuantifier();
        if (text.acceptKeyword("WHERE")) {
            own.add(expressions.expression());
        }
        text.expectInShape(')', "')' after the one path that may be repeated");
        ElementParser.LengthBounds lengths = expressions.elements.repetitions();
        addLengths(start, lengths);
        // The last node of the repetitions is the node that follows them, and is counted there.
        grow(start, lengths.most() * (different.size() - 1L) - 1, (long) lengths.most() * hops.size());
        return new Repeat(start, keys, hops, own, lengths);
    }

    private Hop repeatedHop() {
        int start = text.position();
        Hop hop = namedHop();
        if (hop.lengths() != null) {
            throw text.error(
                    start, "a variable length inside a repeated path is not supported; write its relationships out");
        }
        return hop;
    }

    private Object impliedNode() {
        Object key = new Object();
        nodes.put(key, nodes.size());
        grow(text.position(), 1, 0);
        return key;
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

    private Hop namedHop() {
        text.reserveParts(2);
        Hop hop = expressions.elements.hop();
        if (hop.element().key() instanceof String name) {
            declare(name, hop.element().position(), "a relationship");
        }
        return hop;
    }

    private Hop hop() {
        int start = text.position();
        Hop hop = namedHop();
        ElementParser.LengthBounds lengths = hop.lengths();
        if (lengths != null) {
            addLengths(start, lengths);
        }
        int steps = lengths == null ? 1 : lengths.most();
        grow(start, steps - 1, steps);
        return hop;
    }

    private void addLengths(int position, ElementParser.LengthBounds lengths) {
        variableLengths.add(lengths);
        formCount *= lengths.most() - lengths.least() + 1;
        if (formCount > MAX_FORMS) {
            throw text.error(
                    position,
                    "the variable lengths of a pattern may stand for at most " + MAX_FORMS
                            + " choices of fixed lengths");
        }
    }

    private void declare(String name, int position, String what) {
        if (nodes.containsKey(name) || otherNames.putIfAbsent(name, what) != null) {
            throw text.error(position, "the variable " + Spelling.quote(name) + " is already in use");
        }
    }

    private void grow(int position, long moreNodes, long moreLinks) {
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

    /** Returns the lengths of one form, by reading its index in mixed radix with a digit for each variable length. */
    private List<Integer> lengths(int form) {
        List<Integer> lengths = new ArrayList<>();
        int rest = form;
        for (ElementParser.LengthBounds bounds : variableLengths) {
            int choices = bounds.most() - bounds.least() + 1;
            lengths.add(bounds.least() + rest % choices);
            rest /= choices;
        }
        return lengths;
    }
}
