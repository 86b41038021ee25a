package planar.pattern.text;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;

/**
 * A pattern with each variable length at one of its values. Nodes are numbered by first appearance.
 *
 * @param lengths those values, in written order
 * @param writtenNodes the numbers of the nodes that appear in the text; the others are inner nodes of a variable length
 * @param links the relationships in written order, including those that repeat a pair of nodes
 * @param terms the operands of the condition's outermost AND
 * @param possible false if some term is never true
 * @param variables what each name stands for: a node, a link, a list of links, or a path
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

    /** A pattern that was not given as text, and so has no variable lengths, inner nodes or terms. */
    public static Unrolled withoutTerms(int nodeCount, List<Link> links, Map<String, Expression> variables) {
        int[] allNodes = IntStream.range(0, nodeCount).toArray();
        return new Unrolled(List.of(), nodeCount, allNodes, links, List.of(), true, variables);
    }
}
