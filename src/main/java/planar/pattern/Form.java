package planar.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Expression;
import planar.pattern.condition.ExpressionText;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.pattern.text.Unrolled;

/**
 * A written pattern with one fixed length chosen for each variable-length relationship and repeated path. For example,
 * {@code (a)-[*1..3]-(b)} has three forms.
 */
public final class Form {
    /** The estimated memory of the conditions, sets and map entries behind one written relationship. */
    private static final long LINK_BYTES = 600;
    /**
     * The estimated memory of one part of a term. It allows for the copies: a term is renumbered for its constraint and
     * for each end of its edge, and then compiled.
     */
    private static final long PART_BYTES = 400;

    /** A plan repeats names and terms for each form, so it shows only this many characters, and this many terms. */
    private static final int MAX_SHOWN_NAME = 40;

    private static final int MAX_SHOWN_TERMS = 100;

    public final Unrolled unrolled;
    /**
     * The cached result for each combination of the two options that affect it. A query that calls a procedure once for
     * each row asks for the same one many times.
     */
    private final AtomicReferenceArray<@Nullable CompiledForm> compiledForms = new AtomicReferenceArray<>(4);

    /** The pattern itself if it was built in code, or null if it was parsed. */
    private final @Nullable Pattern prebuilt;

    Form(Unrolled unrolled, @Nullable Pattern prebuilt) {
        this.unrolled = unrolled;
        this.prebuilt = prebuilt;
    }

    /** Wraps a pattern that was built in code. The form has no variable names and no written relationships. */
    static Form of(Pattern pattern) {
        return new Form(Unrolled.withoutTerms(pattern.size(), List.of(), Map.of()), pattern);
    }

    /** Returns the same parsed shape with other terms. */
    public Form withTerms(List<Expression> terms) {
        return new Form(
                new Unrolled(
                        unrolled.lengths(),
                        size(),
                        unrolled.writtenNodes(),
                        links(),
                        terms,
                        unrolled.possible(),
                        unrolled.variables()),
                null);
    }

    public int size() {
        return unrolled.nodeCount();
    }

    public List<Link> links() {
        return unrolled.links();
    }

    public CompiledForm compiled(Set<Option> options) {
        if (prebuilt != null) {
            return new CompiledForm(prebuilt, List.of(), List.of());
        }
        boolean apart = Option.keepsRelationshipsApart(options);
        boolean loneArrows = options.contains(Option.LONE_ARROWS);
        int index = (apart ? 2 : 0) + (loneArrows ? 1 : 0);
        CompiledForm known = compiledForms.get(index);
        if (known == null) {
            known = CompiledForm.of(unrolled, options);
            compiledForms.set(index, known);
        }
        return known;
    }

    /** Returns the nodes and links without any condition, where only the links that pass a test keep their arrows. */
    public Pattern bareShape(Predicate<Link> hasArrow) {
        Pattern.Builder bare = new Pattern.Builder(size());

        for (Link link : links()) {
            if (link.from() == link.to()) {
                bare.require(link.from(), new NodeCondition.Label("loop"));
            } else {
                bare.connect(link.from(), link.to(), RelationshipCondition.ANY);
                bare.connect(
                        link.from(),
                        link.to(),
                        hasArrow.test(link) ? RelationshipCondition.ARROW : RelationshipCondition.ANY);
            }
        }
        return bare.build();
    }

    /** Returns a name for each node; an anonymous one is called by its place in {@code nodes}. */
    public List<String> nodeNames() {
        return names(Op.NODE, "nodes", size());
    }

    private List<String> linkNames() {
        return names(Op.LINK, "relationships", links().size());
    }

    private List<String> names(Op kind, String column, int count) {
        String[] names = new String[count];
        Arrays.setAll(names, i -> column + "[" + i + "]");
        unrolled.variables().forEach((name, meaning) -> {
            for (int i = 0; meaning.op == Op.LIST && i < meaning.operands.size(); i++) {
                if (meaning.operand(i).op == kind) {
                    names[meaning.operand(i).number()] = shortened(name) + "[" + i + "]";
                }
            }
        });
        // A node at the end of a repeated path is in a list too, and its own name is clearer.
        unrolled.variables().forEach((name, meaning) -> {
            if (meaning.op == kind) {
                names[meaning.number()] = shortened(name);
            }
        });
        return List.of(names);
    }

    private static String shortened(String name) {
        return name.length() > MAX_SHOWN_NAME ? name.substring(0, MAX_SHOWN_NAME) + "..." : name;
    }

    public long bytes() {
        return LINK_BYTES * links().size()
                + PART_BYTES
                        * unrolled.terms().stream().mapToLong(term -> term.size).sum();
    }

    /** Returns the text of the terms behind the pattern's wide constraints, which only the search solver can test. */
    public List<String> wideTerms(Set<Option> options) {
        CompiledForm compiled = compiled(options);
        if (compiled.pattern().wide().isEmpty()) {
            return List.of();
        }
        List<Expression> wide = compiled.terms().stream()
                .filter(term -> !isOnOneEdge(term, compiled.pattern()))
                .toList();
        // If every term lies on one edge, the constraint is wide because terms on different edges name the same loop.
        wide = wide.isEmpty()
                ? compiled.terms().stream()
                        .filter(term -> term.named(Op.LINK).length > 0)
                        .toList()
                : wide;
        List<String> nodes = nodeNames();
        List<String> links = linkNames();
        return wide.stream()
                .limit(MAX_SHOWN_TERMS)
                .map(term -> ExpressionText.of(term, nodes::get, links::get))
                .toList();
    }

    private boolean isOnOneEdge(Expression term, Pattern pattern) {
        int[] nodes = IntStream.concat(
                        Arrays.stream(term.named(Op.NODE)),
                        Arrays.stream(term.named(Op.LINK))
                                .mapToObj(links()::get)
                                .flatMapToInt(link -> IntStream.of(link.from(), link.to())))
                .distinct()
                .toArray();
        return nodes.length < 2 || (nodes.length == 2 && pattern.adjacent(nodes[0], nodes[1]));
    }
}
