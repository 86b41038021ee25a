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
public record Reading(Pattern pattern, List<Expression> terms, List<Group> groups) {
    /** A constraint, and for each of its links the index of that link in the form. */
    public record Group(Constraint constraint, int[] links) {}

    static Reading of(Unrolled form, Set<Option> options) {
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
        List<Group> groups = new ArrayList<>();
        List<Constraint> constraints = toConstraints(links, terms, groups);
        for (Constraint constraint : constraints) {
            add(constraint, byPair.keySet(), pattern);
        }
        return new Reading(pattern.build(), terms, groups);
    }

    /** Returns all constraints, and adds those with links to {@code groups}. */
    private static List<Constraint> toConstraints(List<Link> links, List<Expression> terms, List<Group> groups) {
        int[] leader = IntStream.range(0, links.size()).toArray();
        for (Expression term : terms) {
            int[] named = term.named(Op.LINK);
            for (int link : named) {
                UnionFind.unite(leader, link, named[0]);
            }
        }
        List<Constraint> constraints = new ArrayList<>();
        Map<Integer, List<Expression>> termsByLeader = new HashMap<>();
        for (Expression term : terms) {
            int[] named = term.named(Op.LINK);
            if (named.length > 0) {
                termsByLeader
                        .computeIfAbsent(UnionFind.root(leader, named[0]), key -> new ArrayList<>())
                        .add(term);
            } else {
                constraints.add(new Constraint(links, named, List.of(term)));
            }
        }
        Map<Integer, IntArrayList> members = new LinkedHashMap<>();
        for (int link = 0; link < leader.length; link++) {
            members.computeIfAbsent(UnionFind.root(leader, link), key -> new IntArrayList())
                    .add(link);
        }
        members.forEach((first, own) -> {
            Constraint constraint = new Constraint(links, own.toArray(), termsByLeader.getOrDefault(first, List.of()));
            constraints.add(constraint);
            groups.add(new Group(constraint, Constraint.sorted(links, own.toArray())));
        });
        return constraints;
    }

    private static void add(Constraint constraint, Set<Link> pairs, Pattern.Builder pattern) {
        int[] nodes = constraint.nodes();
        List<Link> links = constraint.links();
        if (nodes.length < 2) {
            // A constraint that names no node is put on every node, so that it breaks no symmetry.
            NodeCondition condition = nodeCondition(constraint);
            (nodes.length == 0 ? IntStream.range(0, pattern.size()) : IntStream.of(nodes))
                    .forEach(node -> pattern.require(node, condition));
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

    private static NodeCondition nodeCondition(Constraint constraint) {
        Expression only =
                constraint.links().isEmpty() ? constraint.terms().iterator().next() : Expression.TRUE;
        return only.op == Op.HAS && only.value != null
                ? new NodeCondition.Label(only.name())
                : new NodeCondition.Holds(constraint.renumbered(node -> 0));
    }
}
