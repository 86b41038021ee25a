package planar.connectivity.network;

import planar.graph.Graph;

/**
 * A block (maximal biconnected subgraph), with the rest of its component as weights on its nodes. They are numbered from
 * 0 so that each but the first has a lower neighbour.
 *
 * @param node the graph node for each number
 * @param weight for each node, 1 plus the weight of all that is attached to the block only through it; so 1 unless it
 *     is a cut node or the {@link Forest}'s feeder
 * @param componentWeight the sum of the weights
 * @param loads for each node, its own load and that of all that is attached through it
 */
public record WeightedBlock(Graph graph, int[] node, int[] weight, int componentWeight, Loads loads) {
    /** Returns whether a node may be in a minimal cut with others, which a cut node and the feeder may not. */
    public boolean mayJoinCut(int member) {
        return weight[member] == 1;
    }
}
