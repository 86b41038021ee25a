package planar.pattern.text;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;

/**
 * A pattern with each variable length and repeated path at one of its values. Nodes are numbered by first appearance.
 *
 * @param lengths those values, in written order
 * @param writtenNodes the numbers of the nodes in the text outside repeated paths, in order of first appearance
 * @param links the relationships in written order, including those that repeat a pair of nodes
 * @param terms the operands of the condition's outermost AND
 * @param possible false if some term is never true
 * @param variables what each name stands for: a node, a link, a list of either, or a path
 */
public record Unrolled(
        List<Integer> lengths,
        int nodeCount,
        int[] writtenNodes,
        List<Link> links,
        List<Expression> terms,
        boolean possible,
        Map<String, Expression> variables) {
    public static final int MAX_NODES = 256;
    public static final int MAX_LINKS = 1 << 16;

    public static final String TOO_MANY_NODES = "A pattern may have at most " + MAX_NODES + " nodes";
    public static final String TOO_MANY_LINKS = "A pattern may have at most " + MAX_LINKS + " relationships";

    /** Creates a pattern that was not given as text, and so has no variable lengths, inner nodes or terms. */
    public static Unrolled withoutTerms(int nodeCount, List<Link> links, Map<String, Expression> variables) {
        int[] allNodes = IntStream.range(0, nodeCount).toArray();
        return new Unrolled(List.of(), nodeCount, allNodes, links, List.of(), true, variables);
    }

    /** Groups the links from {@code first} on by their pair of nodes. */
    public static Map<Link, IntArrayList> byPair(List<Link> links, int first) {
        Map<Link, IntArrayList> byPair = new LinkedHashMap<>();
        for (int link = first; link < links.size(); link++) {
            byPair.computeIfAbsent(links.get(link).pair(), key -> new IntArrayList())
                    .add(link);
        }
        return byPair;
    }

    /** Returns an inequality for each two links from {@code first} on that could choose the same relationship. */
    public static List<Expression> distinctness(List<Link> links, int first) {
        List<Expression> terms = new ArrayList<>();
        for (IntArrayList parallel : byPair(links, first).values()) {
            // Links on one pair have one of two directions or none, and Constraint allows seven of each kind.
            if (parallel.size() > 3 * 7) {
                throw Constraint.tooManyParallels();
            }
            for (int i = 0; i < parallel.size(); i++) {
                for (int j = 0; j < i; j++) {
                    if (links.get(parallel.get(i)).mayShare(links.get(parallel.get(j)))) {
                        terms.add(Expression.of(
                                Op.UNEQUAL, Expression.link(parallel.get(j)), Expression.link(parallel.get(i))));
                    }
                }
            }
        }
        return terms;
    }

    /** Returns the allowed types of each link that has a term restricting its type. */
    public Map<Integer, Set<String>> requiredTypes() {
        Map<Integer, Set<String>> types = new HashMap<>();
        for (Expression term : terms) {
            int[] named = term.named(Op.LINK);
            Set<String> own = named.length == 1 ? term.typesOf(Expression.link(named[0])) : Set.of();
            if (!own.isEmpty()) {
                types.putIfAbsent(named[0], own);
            }
        }
        return types;
    }
}
