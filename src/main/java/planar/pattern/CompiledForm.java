package planar.pattern;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.graph.UnionFind;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.pattern.text.Unrolled;

/**
 * The {@link Pattern} that a {@link Form} stands for under a query's options.
 *
 * <p>Terms that name the same link must hold for the same choice of relationship, so they are gathered into one
 * constraint. A constraint on one node or on one adjacent pair becomes a condition of that node or edge, which both
 * solvers can test. Any other becomes a wide constraint.
 *
 * @param terms the terms of the form, and those that the options add
 * @param groups the constraints that have links; each written link belongs to exactly one
 */
public record CompiledForm(Pattern pattern, List<Expression> terms, List<Group> groups) {
    /** A constraint, and for each of its links the index of that link in the form. */
    public record Group(Constraint constraint, int[] links) {}

    public List<Expression> termsAnd(List<Expression> further) {
        return further.isEmpty()
                ? terms
                : Stream.concat(terms.stream(), further.stream()).toList();
    }

    static CompiledForm of(Unrolled form, Set<Option> options) {
        List<Link> links = form.links();
        Map<Link, IntArrayList> byPair = Unrolled.byPair(links, 0);
        List<Expression> terms = new ArrayList<>(form.terms());
        if (Option.keepsRelationshipsApart(options)) {
            terms.addAll(Unrolled.distinctness(links, 0));
        }
        for (IntArrayList parallel : byPair.values()) {
            Link arrow = links.get(parallel.get(0));
            if (options.contains(Option.LONE_ARROWS)
                    && arrow.directed()
                    && Arrays.stream(parallel.toArray())
                            .allMatch(link -> links.get(link).equals(arrow))) {
                terms.add(Expression.of(
                        Op.NOT,
                        Expression.of(
                                Op.JOINED,
                                Expression.node(arrow.to()),
                                Expression.node(arrow.from()),
                                Expression.TRUE)));
            }
        }
        Pattern.Builder pattern = new Pattern.Builder(form.nodeCount());
        for (Expression term : terms) {
            if (term.isLabel()) {
                pattern.require(term.operand(0).number(), new NodeCondition.Label(term.name()));
            } else if (term.named(Op.LINK).length == 0) {
                add(new Constraint(links, new int[0], List.of(term)), byPair.keySet(), pattern);
            }
        }
        List<Group> groups = groups(links, terms);
        groups.forEach(group -> add(group.constraint, byPair.keySet(), pattern));
        return new CompiledForm(pattern.build(), terms, groups);
    }

    /** Puts links that share a term into one group, together with all their terms. */
    private static List<Group> groups(List<Link> links, List<Expression> terms) {
        int[] leader = new int[links.size()];
        Arrays.setAll(leader, link -> link);
        int[][] named = new int[terms.size()][];
        for (int term = 0; term < named.length; term++) {
            named[term] =
                    terms.get(term).isLabel() ? new int[0] : terms.get(term).named(Op.LINK);
            for (int link : named[term]) {
                UnionFind.unite(leader, link, named[term][0]);
            }
        }
        Map<Integer, List<Expression>> termsByLeader = new HashMap<>();
        for (int term = 0; term < named.length; term++) {
            if (named[term].length > 0) {
                termsByLeader
                        .computeIfAbsent(UnionFind.root(leader, named[term][0]), key -> new ArrayList<>())
                        .add(terms.get(term));
            }
        }
        Map<Integer, IntArrayList> members = new LinkedHashMap<>();
        for (int link = 0; link < leader.length; link++) {
            members.computeIfAbsent(UnionFind.root(leader, link), key -> new IntArrayList())
                    .add(link);
        }
        List<Group> groups = new ArrayList<>();
        members.forEach((first, own) -> groups.add(new Group(
                new Constraint(links, own.toArray(), termsByLeader.getOrDefault(first, List.of())),
                Constraint.sorted(links, own.toArray()))));
        return groups;
    }

    private static void add(Constraint constraint, Set<Link> pairs, Pattern.Builder pattern) {
        int[] nodes = constraint.nodes();
        List<Link> links = constraint.links();
        if (nodes.length < 2) {
            // A constraint that names no node is put on every node, so that it breaks no symmetry.
            NodeCondition condition = new NodeCondition.Holds(constraint.renumbered(node -> 0));
            (nodes.length == 0 ? IntStream.range(0, pattern.size()) : IntStream.of(nodes))
                    .forEach(node -> pattern.require(node, condition));
            return;
        }
        if (links.size() == 1 && constraint.terms().isEmpty()) {
            Link link = links.get(0);
            pattern.connect(
                    link.from(), link.to(), link.directed() ? RelationshipCondition.ARROW : RelationshipCondition.ANY);
            return;
        }
        if (nodes.length == 2 && pairs.contains(Link.of(nodes[0], nodes[1], false))) {
            pattern.connect(
                    nodes[0],
                    nodes[1],
                    RelationshipCondition.of(constraint.renumbered(node -> node == nodes[0] ? 0 : 1)));
            if (links.size() <= 1) {
                return;
            }
        } else {
            pattern.constrain(constraint);
        }
        // Each link is also added with only its own terms. That creates the pattern's edge, and rejects candidates
        // before the whole constraint can be tested.
        for (Constraint alone : constraint.linksAlone()) {
            add(alone, pairs, pattern);
        }
    }
}
