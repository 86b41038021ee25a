package planar.pattern.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Op;
import planar.runtime.Spelling;

/**
 * Reads one node or one relationship, with its conditions.
 *
 * <pre>
 * node         = "(" [name] [":" labels] [map] ["WHERE" expression] ")"
 * relationship = ["&lt;"] "-" ["[" [name] [":" labels] ["*" bounds] [map] ["WHERE" expression] "]"]
 *                "-" ["&gt;"] ["{" bounds "}"]
 * </pre>
 */
final class ElementParser {
    // Cypher accepts these look-alike characters in arrows, and word processors often substitute them.
    private static final String DASHES = "-\u00ad\u2010\u2011\u2012\u2013\u2014\u2015\ufe58\ufe63\uff0d";
    private static final String LEFT_HEADS = "<\u27e8\u3008\ufe64\uff1c";
    private static final String RIGHT_HEADS = ">\u27e9\u3009\ufe65\uff1e";

    static final String QUALIFY_FIRST = "find the nodes that qualify in Cypher and pass them in `bind`";
    private static final String NEEDS_BOUND = "a variable length needs an upper bound, as in *1..5 or {1,5}";

    private final TextCursor text;
    private final ExpressionParser expressions;
    private boolean inPredicate;

    /** A node or relationship with its conditions. {@code key} identifies its variable, as in {@link Phrase}. */
    record Element(Object key, int position, List<Phrase> conditions) {}

    /** The bounds of a variable length. */
    record LengthBounds(int least, int most) {}

    /** A relationship. Its conditions hold for each step of a variable length. */
    record Hop(
            Element element,
            boolean directed,
            boolean reversed,
            @Nullable LengthBounds lengths) implements WrittenPath.Connector {}

    ElementParser(TextCursor text, ExpressionParser expressions) {
        this.text = text;
        this.expressions = expressions;
    }

    Element node() {
        text.expectInShape('(', "'('");
        text.refuse(
                "(", "a path in parentheses here", "a repeated path can stand only in the shape, outside any other");
        Element node = nameAndLabels();
        properties(node);
        where(node);
        text.expectInShape(')', "')'");
        return node;
    }

    private Element nameAndLabels() {
        int start = text.position();
        String name = text.peekWord().equalsIgnoreCase("WHERE") ? null : text.acceptName();
        Element element = new Element(name == null ? new Object() : name, start, new ArrayList<>());
        if (text.accept(':') || text.acceptKeyword("IS")) {
            element.conditions().add(labels(Phrase.variable(start, element.key())));
        }
        return element;
    }

    private void properties(Element element) {
        text.refuse("$", "a parameter as a whole map", "write {key: $name}");
        if (!text.accept('{') || text.accept('}')) {
            return;
        }
        Set<String> keys = new HashSet<>();
        do {
            int start = text.position();
            String key = text.name("a property key");
            if (!keys.add(key)) {
                throw text.error(start, "the key " + Spelling.quote(key) + " is given twice");
            }
            text.expect(':', "':'");
            Phrase stored = Phrase.of(text, start, Op.PROPERTY, key, List.of(Phrase.variable(start, element.key())));
            element.conditions().add(Phrase.of(text, start, Op.EQUAL, stored, expressions.expression()));
        } while (text.accept(','));
        text.expect('}', "',' or '}'");
    }

    private void where(Element element) {
        if (text.acceptKeyword("WHERE")) {
            element.conditions().add(expressions.expression());
        }
    }

    /** Reads the label expression after the first colon, as a test of {@code subject}. */
    Phrase labels(Phrase subject) {
        return text.nested(() -> text.series(
                Op.OR,
                () -> text.series(
                        Op.AND, () -> label(subject), () -> text.accept('&') || (!text.sees("::") && text.accept(':'))),
                this::acceptBar));
    }

    private boolean acceptBar() {
        boolean bar = !text.sees("||") && text.accept('|');
        if (bar) {
            text.accept(':');
        }
        return bar;
    }

    private Phrase label(Phrase subject) {
        int start = text.position();
        text.countTerm();
        text.refuse("$", "a parameter as a label or type", "pass the nodes in `bind`, or write type(r) = $name");
        if (text.accept('!')) {
            return Phrase.of(text, start, Op.NOT, text.nested(() -> label(subject)));
        }
        if (text.accept('(')) {
            Phrase inner = labels(subject);
            text.expect(')', "')'");
            return inner;
        }
        return Phrase.of(text, start, Op.HAS, text.accept('%') ? null : text.name("a label or type"), List.of(subject));
    }

    boolean startsHop() {
        return (DASHES + LEFT_HEADS).indexOf(text.peek()) >= 0;
    }

    Hop hop() {
        boolean incoming = text.acceptAny(LEFT_HEADS);
        expectDash("'-'");
        boolean bracketed = text.accept('[');
        Element element = bracketed ? nameAndLabels() : new Element(new Object(), text.position(), List.of());
        LengthBounds lengths = null;
        if (bracketed) {
            lengths = text.peek() == '*' ? boundsAfterStar() : null;
            properties(element);
            if (lengths != null && text.peekWord().equalsIgnoreCase("WHERE")) {
                throw text.unsupported("WHERE inside a relationship with '*'", "write -[r WHERE ...]->{1,5}");
            }
            where(element);
            text.expectInShape(']', "']'");
        }
        expectDash(bracketed ? "'-'" : "'-' or '['");
        boolean outgoing = text.acceptAny(RIGHT_HEADS);
        if (text.peek() == '+' || text.peek() == '*') {
            throw text.error(text.position(), NEEDS_BOUND);
        }
        boolean directed = incoming != outgoing;
        return new Hop(element, directed, incoming, lengths == null && text.peek() == '{' ? boundsInBraces() : lengths);
    }

    private void expectDash(String wanted) {
        if (!text.acceptAny(DASHES)) {
            throw text.unexpected(wanted);
        }
    }

    private LengthBounds boundsAfterStar() {
        int start = text.position();
        text.accept('*');
        Integer least = bound();
        return text.accept("..")
                ? lengths(start, Objects.requireNonNullElse(least, 1), bound())
                : lengths(start, least, least);
    }

    /** Reads the quantifier after a repeated path. */
    LengthBounds repetitions() {
        if (text.peek() == '+' || text.peek() == '*') {
            throw text.error(text.position(), "a repeated path needs an upper bound, as in {1,5}");
        }
        if (text.peek() != '{') {
            throw text.unsupported(
                    "a path in parentheses without a quantifier", "add one, as in {1,5}, or leave the parentheses out");
        }
        return boundsInBraces();
    }

    private LengthBounds boundsInBraces() {
        int start = text.position();
        text.accept('{');
        Integer least = bound();
        Integer most = text.accept(',') ? bound() : least;
        text.expect('}', "'}'");
        return lengths(start, least, most);
    }

    private @Nullable Integer bound() {
        if (!Character.isDigit(text.peek())) {
            text.refuse("$", "a parameter as a bound", "write the number");
            return null;
        }
        int start = text.position();
        String digits = text.numeral();
        if (!digits.matches("\\d{1,9}")) {
            throw text.error(start, "a bound on a length must be a small integer, not " + Spelling.quote(digits));
        }
        return Integer.valueOf(digits);
    }

    private LengthBounds lengths(int start, @Nullable Integer least, @Nullable Integer most) {
        if (most == null) {
            throw text.error(start, NEEDS_BOUND);
        }
        if (least == null || least == 0) {
            throw text.error(
                    start, "a variable length needs a lower bound of at least 1, since all nodes are distinct");
        }
        if (least > most) {
            throw text.error(start, "the lower bound of this length is above its upper bound");
        }
        return new LengthBounds(least, most);
    }

    /** Tests whether a node and a relationship come next, and not an expression in parentheses. */
    boolean startsPattern() {
        return text.peek() == '('
                && text.lookAhead(() -> {
                    text.accept('(');
                    text.acceptName();
                    if ("):{".indexOf(text.peek()) < 0 && !text.acceptKeyword("WHERE")) {
                        return false;
                    }
                    text.skipPastParenthesis();
                    text.acceptAny(LEFT_HEADS);
                    return text.acceptAny(DASHES)
                            && (text.peek() == '['
                                    || (text.acceptAny(DASHES) && (RIGHT_HEADS + "(").indexOf(text.peek()) >= 0));
                });
    }

    /**
     * Reads one relationship with its ends that is used as a condition, such as {@code (a)-->(b)} or {@code (a)--()}.
     * In the braces of {@code EXISTS} and {@code COUNT}, a {@code WHERE} may follow.
     */
    Phrase predicate(boolean inBraces) {
        int start = text.position();
        if (inPredicate) {
            throw text.unsupported(
                    "a pattern inside another in a condition", "join the two with AND, or " + QUALIFY_FIRST);
        }
        inPredicate = true;
        Element left = node();
        Hop hop = hop();
        Element right = node();
        if (hop.lengths() != null || startsHop()) {
            throw text.error(
                    start, "a pattern in a condition must be one relationship; for a longer one, " + QUALIFY_FIRST);
        }
        Element all = new Element(hop.element().key(), start, new ArrayList<>());
        Stream.of(left, hop.element(), right).forEach(part -> all.conditions().addAll(part.conditions()));
        if (inBraces) {
            where(all);
        }
        inPredicate = false;
        boolean reversed = hop.directed() && hop.reversed();
        Phrase.ProbeKeys probe = new Phrase.ProbeKeys(
                (reversed ? right : left).key(), all.key(), (reversed ? left : right).key(), hop.directed(), inBraces);
        return Phrase.of(text, start, Op.STEP, probe, List.of(Phrase.of(text, start, Op.AND, null, all.conditions())));
    }
}
