package planar.pattern.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.pattern.text.ElementParser.Element;
import planar.pattern.text.ElementParser.Hop;
import planar.pattern.text.WrittenPath.Repeat;

/** Lays out the paths for one choice of lengths, then resolves the conditions on them. */
final class Unrolling {
    private final ParsedPattern shape;
    private final Resolver resolver;
    private final List<Integer> lengths;
    private final Iterator<Integer> nextLength;
    private final Map<Object, Expression> variables = new HashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Expression> terms = new ArrayList<>();
    private final List<Local> locals = new ArrayList<>();
    /** The pattern node for each class of {@link ParsedPattern#sameNode}. */
    private final Map<Integer, Expression> nodes = new HashMap<>();

    private int size;

    /**
     * The parsed text of a pattern.
     *
     * @param nodes for the key of each node outside repeated paths, its index in order of first appearance
     * @param sameNode for each such index, the representative of all that stand for the same node
     * @param conditions the conditions outside relationships and repeated paths
     * @param linksDiffer whether no relationship may serve two links
     */
    record ParsedPattern(
            List<WrittenPath> paths,
            Map<Object, Integer> nodes,
            int[] sameNode,
            List<Phrase> conditions,
            boolean linksDiffer) {}

    /** Conditions of one step or repetition, in which its variables mean single nodes and relationships, not lists. */
    private record Local(List<Phrase> conditions, Map<Object, Expression> variables) {}

    private Unrolling(ParsedPattern shape, List<Integer> lengths, Resolver resolver) {
        this.shape = shape;
        this.lengths = lengths;
        this.resolver = resolver;
        nextLength = lengths.iterator();
    }

    /** Unrolls a pattern. {@code lengths} has an entry for each variable length and repeated path, in written order. */
    static Unrolled of(ParsedPattern shape, List<Integer> lengths, Resolver resolver) {
        return new Unrolling(shape, lengths, resolver).unrolled();
    }

    private Unrolled unrolled() {
        shape.paths().forEach(this::layOut);
        if (shape.linksDiffer()) {
            List<Expression> distinct = Unrolled.distinctness(links, 0);
            resolver.spend(0, 3L * distinct.size());
            terms.addAll(distinct);
        }
        shape.conditions().forEach(condition -> resolver.addTerms(condition, variables, terms));
        for (Local local : locals) {
            Map<Object, Expression> outside = new HashMap<>();
            local.variables().forEach((key, meaning) -> outside.put(key, variables.put(key, meaning)));
            local.conditions().forEach(condition -> resolver.addTerms(condition, variables, terms));
            variables.putAll(outside);
        }
        int[] written = new int[shape.nodes().size()];
        shape.nodes().forEach((key, place) -> written[place] = node(key).number());
        Map<String, Expression> named = new HashMap<>();
        variables.forEach((key, meaning) -> {
            if (key instanceof String name) {
                named.put(name, meaning);
            }
        });
        return new Unrolled(lengths, size, written, links, terms, !terms.contains(Expression.FALSE), named);
    }

    private Expression node(Object key) {
        int same = shape.sameNode()[Objects.requireNonNull(shape.nodes().get(key))];
        return variables.computeIfAbsent(key, unknown -> nodes.computeIfAbsent(same, first -> Expression.node(size++)));
    }

    private void layOut(WrittenPath path) {
        List<Expression> along = new ArrayList<>(List.of(node(path.nodes().get(0))));
        int first = links.size();
        for (int i = 0; i < path.connectors().size(); i++) {
            Object end = path.nodes().get(i + 1);
            if (path.connectors().get(i) instanceof Hop hop) {
                layOut(hop, end, along);
            } else {
                layOut((Repeat) path.connectors().get(i), end, along);
            }
        }
        if (path.isAcyclic() && new HashSet<>(along).size() < along.size()) {
            terms.add(Expression.FALSE);
        }
        if (path.name() != null) {
            variables.put(path.name(), Expression.of(Op.PATH, list(along), linksFrom(first)));
        }
    }

    private void layOut(Hop hop, Object end, List<Expression> along) {
        Element element = hop.element();
        int steps = hop.lengths() == null ? 1 : nextLength.next();
        for (int step = 1; step <= steps; step++) {
            Expression link = link(hop, step < steps ? Expression.node(size++) : node(end), along);
            if (!element.conditions().isEmpty()) {
                locals.add(new Local(element.conditions(), Map.of(element.key(), link)));
            }
        }
        Expression own = linksFrom(links.size() - steps);
        variables.put(element.key(), hop.lengths() == null ? own.operand(0) : own);
        // Inner nodes are distinct, so only two steps that lead out and back could use a relationship twice.
        if (steps == 2) {
            terms.addAll(Unrolled.distinctness(links, links.size() - 2));
        }
    }

    private void layOut(Repeat repeat, Object end, List<Expression> along) {
        int first = links.size();
        Object lastKey = repeat.nodes().get(repeat.hops().size());
        Map<Object, List<Expression>> lists = new HashMap<>();
        for (int left = nextLength.next(); left > 0; left--) {
            boolean isLast = left == 1;
            Map<Object, Expression> own = new HashMap<>(Map.of(repeat.nodes().get(0), along.get(along.size() - 1)));
            List<Phrase> conditions = new ArrayList<>(repeat.conditions());
            for (int i = 0; i < repeat.hops().size(); i++) {
                Hop hop = repeat.hops().get(i);
                Expression next = own.computeIfAbsent(
                        repeat.nodes().get(i + 1),
                        key -> isLast && key.equals(lastKey) ? node(end) : Expression.node(size++));
                own.put(hop.element().key(), link(hop, next, along));
                conditions.addAll(hop.element().conditions());
            }
            resolver.spend(repeat.position(), own.size());
            locals.add(new Local(conditions, own));
            own.forEach((key, meaning) ->
                    lists.computeIfAbsent(key, unknown -> new ArrayList<>()).add(meaning));
        }
        // After a closed path the end has not been visited under its own key.
        node(end);
        lists.forEach((key, items) -> variables.put(key, list(items)));
        List<Expression> distinct = Unrolled.distinctness(links, first);
        resolver.spend(repeat.position(), 3L * distinct.size());
        terms.addAll(distinct);
    }

    /** Adds a link from the last node of the path to the next. */
    private Expression link(Hop hop, Expression next, List<Expression> along) {
        resolver.spend(hop.element().position(), 1);
        int from = along.get(along.size() - 1).number();
        int to = next.number();
        along.add(next);
        links.add(hop.reversed() ? Link.of(to, from, hop.directed()) : Link.of(from, to, hop.directed()));
        return Expression.link(links.size() - 1);
    }

    private Expression linksFrom(int first) {
        return list(
                IntStream.range(first, links.size()).mapToObj(Expression::link).toList());
    }

    private static Expression list(List<Expression> items) {
        return new Expression(Op.LIST, null, items);
    }
}
