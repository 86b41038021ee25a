package planar.pattern;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import planar.pattern.RelationshipCondition.Direction;
import planar.pattern.text.TextCursor;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * Reads the fixed-length part of Cypher's pattern syntax, in one pass and without recursion.
 *
 * <pre>
 * pattern      = ["MATCH"] path {"," path} [";"]
 * path         = node {relationship node}
 * node         = "(" [name] [":" name {(":" | "&amp;") name}] [map] ")"
 * relationship = ["&lt;"] "-" ["[" [name] [":" name {"|" name}] [map] "]"] "-" ["&gt;"]
 * </pre>
 */
final class PatternParser {
    private static final String FIXED_LENGTH = "write out each relationship, or use planar.pattern.path(k)";
    private static final Set<String> CYPHER_WORDS = Set.of(
            "OPTIONAL",
            "MATCH",
            "RETURN",
            "WITH",
            "CREATE",
            "MERGE",
            "SET",
            "REMOVE",
            "DELETE",
            "DETACH",
            "CALL",
            "UNWIND",
            "ORDER",
            "SKIP",
            "LIMIT",
            "USING",
            "UNION",
            "SHORTEST",
            "SHORTESTPATH",
            "ALLSHORTESTPATHS",
            "ANY",
            "ALL",
            "IS");

    private final TextCursor text;
    private final ValueParser values;
    private final WrittenPattern.Builder pattern = new WrittenPattern.Builder();
    private final Set<String> relationshipNames = new HashSet<>();

    PatternParser(String source, Map<String, ?> params) {
        text = new TextCursor(source);
        values = new ValueParser(text, params);
    }

    WrittenPattern parse() {
        text.acceptKeyword("MATCH");
        do {
            path();
        } while (text.accept(','));
        text.accept(';');
        if (text.peek() != TextCursor.END) {
            throw unexpected("a relationship, ',' or the end of the pattern");
        }
        return pattern.build();
    }

    /** Whether the result of {@link #parse} depends on more than the text. */
    boolean usedParameters() {
        return values.usedParameters();
    }

    private void path() {
        refusePathVariable();
        int from = node();
        while (text.peek() == '-' || text.peek() == '<') {
            int start = text.position();
            RelationshipCondition condition = relationship();
            refuseQuantifier();
            int previous = from;
            int to = node();
            from = withinLimits(start, () -> pattern.connect(previous, to, condition));
        }
        refuseQuantifier();
    }

    private void refusePathVariable() {
        if (text.peekWord().isEmpty()) {
            return;
        }
        int start = text.position();
        PlanarException otherwise = unexpected("'('");
        text.acceptName();
        throw text.peek() == '='
                ? text.error(start, "a path variable is not supported; yield `nodes` and `relationships`")
                : otherwise;
    }

    private void refuseQuantifier() {
        if ("*+{".indexOf(text.peek()) >= 0) {
            throw text.unsupported("the quantifier '" + (char) text.peek() + "'", FIXED_LENGTH);
        }
    }

    private int node() {
        int start = text.position();
        expect('(', "'('");
        if (text.peek() == '(') {
            throw text.unsupported("a path in parentheses, as used with a quantifier,", FIXED_LENGTH);
        }
        int nameStart = text.position();
        String name = variable();
        if (relationshipNames.contains(name)) {
            throw text.error(nameStart, "this variable already names a relationship");
        }
        List<String> labels = labels();
        Map<String, Object> properties = values.properties();
        expect(')', "')'");
        return withinLimits(start, () -> pattern.node(name, labels, properties));
    }

    private List<String> labels() {
        List<String> labels = new ArrayList<>();
        if (text.accept(':')) {
            do {
                labels.add(token("a label"));
            } while (text.accept(':') || text.accept('&'));
            if (text.peek() == '|') {
                throw text.unsupported("'|' between labels", "make one call for each label");
            }
        }
        return labels;
    }

    private RelationshipCondition relationship() {
        boolean incoming = text.accept('<');
        expect('-', "'-'");
        Set<String> types = new HashSet<>();
        Map<String, Object> properties = Map.of();
        boolean bracketed = text.accept('[');
        if (bracketed) {
            relationshipVariable();
            if (text.accept(':')) {
                types.add(token("a relationship type"));
                while (text.accept('|')) {
                    text.accept(':');
                    types.add(token("a relationship type"));
                }
            }
            properties = values.properties();
            if (text.peek() == '*') {
                throw text.unsupported("a variable length ('*')", FIXED_LENGTH);
            }
            expect(']', "']'");
        }
        expect('-', bracketed ? "'-'" : "'-' or '['");
        boolean outgoing = text.accept('>');
        Direction direction = incoming == outgoing ? Direction.ANY : outgoing ? Direction.OUTGOING : Direction.INCOMING;
        return new RelationshipCondition(direction, Set.copyOf(types), properties);
    }

    private void relationshipVariable() {
        int start = text.position();
        String name = variable();
        if (name != null && (pattern.hasNode(name) || !relationshipNames.add(name))) {
            throw text.error(start, "the variable " + Spelling.quote(name) + " is already in use");
        }
    }

    private @Nullable String variable() {
        return text.peekWord().equalsIgnoreCase("WHERE") ? null : text.acceptName();
    }

    private String token(String wanted) {
        if ("!%($".indexOf(text.peek()) >= 0) {
            throw text.unsupported("'" + (char) text.peek() + "' in a label or type", "write plain names");
        }
        text.countTerms(text.position(), 1);
        return text.name(wanted);
    }

    private void expect(char symbol, String wanted) {
        if (!text.accept(symbol)) {
            throw unexpected(wanted);
        }
    }

    /** Valid Cypher deserves better than a syntax error. */
    private PlanarException unexpected(String wanted) {
        String word = text.peekWord().toUpperCase(Locale.ROOT);
        if (word.equals("WHERE")) {
            return text.unsupported("WHERE", "test equality with {key: value}, or filter the rows after YIELD");
        }
        if (CYPHER_WORDS.contains(word)) {
            return text.unsupported(text.peekWord(), "a pattern holds only nodes and relationships");
        }
        return text.unexpected(wanted);
    }

    /** Gives a place in the text to the builder's refusals. */
    private int withinLimits(int start, IntSupplier addition) {
        try {
            return addition.getAsInt();
        } catch (PlanarException limit) {
            throw text.error(start, String.valueOf(limit.getMessage()));
        }
    }
}
