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
public record Failure(int[] nodes, int[] rows) {
    /** Returns what some open arcs of a network stand for. */
    public static Failure of(FlowNetwork network, int[] arcs, Arena arena) {
        int[] nodes =
                arena.ints(Arrays.stream(arcs).filter(network::isThroughNode).count());
        int[] members = arena.ints((long) arcs.length - nodes.length);
        int nodeCount = 0;
        for (int i = 0; i < arcs.length; i++) {
            if (network.isThroughNode(arcs[i])) {
                nodes[nodeCount++] = network.node(network.tail(arcs[i]));
            } else {
                members[i - nodeCount] = network.row(arcs[i]);
            }
        }
        Arrays.sort(nodes);
        return new Failure(nodes, network.steps().lines().rowsOfLines(members, arena));
    }
}
