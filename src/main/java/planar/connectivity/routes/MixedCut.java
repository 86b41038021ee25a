package planar.connectivity.routes;

import java.util.Arrays;
import planar.connectivity.network.Lines;
import planar.runtime.Arena;

/**
 * Nodes and lines that fail together.
 *
 * @param nodes in ascending order
 * @param rows the rows of {@link Lines} that a cut reports for the lines
 */
public record MixedCut(int[] nodes, int[] rows) {
    /** Returns what some open arcs of a network stand for. */
    public static MixedCut of(FlowNetwork network, int[] arcs, Arena arena) {
        int[] nodes =
                arena.ints(Arrays.stream(arcs).filter(network::isThroughNode).count());
        int[] members = arena.ints((long) arcs.length - nodes.length);
        Lines lines = network.steps().lines();
        int nodeCount = 0;
        for (int i = 0; i < arcs.length; i++) {
            int from = network.node(network.tail(arcs[i]));
            if (network.isThroughNode(arcs[i])) {
                nodes[nodeCount++] = from;
            } else {
                members[i - nodeCount] = lines.facing(network.row(arcs[i]), from, network.node(network.head(arcs[i])));
            }
        }
        Arrays.sort(nodes);
        return new MixedCut(nodes, lines.rowsOfLines(members, arena));
    }
}
