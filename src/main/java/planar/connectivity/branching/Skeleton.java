package planar.connectivity.branching;

import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.ChainPartition;
import planar.connectivity.network.Loads;
import planar.connectivity.network.WeightedBlock;
import planar.graph.ArcGraph;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A block in which each chain is one node, a <em>link</em>, between the <em>junctions</em> at its ends. A minimal cut of
 * three or more has at most one member in a chain, and any other of the chain would do as well. So a search need not
 * tell them apart.
 *
 * <p>Where lines fail, every edge is in a link and no junction can fail, so that cuts of lines are cuts of nodes too. An
 * edge of several lines is a link by itself.
 */
final class Skeleton {
    /** The price of a node that cannot fail. */
    static final int ENDLESS = Integer.MAX_VALUE;

    final WeightedBlock block;
    final Job job;
    final boolean linesFail;
    /** The junctions, and then the links. */
    final Graph graph;
    /** How many members of a cut each node counts as. */
    final int[] price;
    /** The weight of each junction, and of the inner nodes of each link. */
    final int[] weight;

    final Loads loads;

    private final ChainPartition chains;
    private final ArcGraph arcs;
    /** The block's node for each junction, and the chain for each link. */
    private final int[] origin;
    /** The junction for each of the block's nodes that is one. */
    private final int[] junction;

    private int junctionCount;

    /** {@code lineCount} gives the number of lines between two adjacent nodes, or is null if nodes fail. */
    Skeleton(WeightedBlock block, @Nullable IntBinaryOperator lineCount, Arena arena) {
        this.block = block;
        job = arena.job();
        linesFail = lineCount != null;
        Graph original = block.graph();
        junction = arena.ints(original.nodeCount());
        for (int node = 0; node < junction.length; node++) {
            arena.job().tickAt(node);
            junction[node] = isJunction(node, lineCount) ? junctionCount++ : -1;
        }
        arcs = arcs(original, arena);
        chains = new ChainPartition(arcs, node -> junction[node] >= 0, arena);
        int size = junctionCount;
        for (int chain = 0; chain < chains.count(); chain++) {
            size += hasLink(chain) ? 1 : 0;
        }
        origin = arena.ints(size);
        price = arena.ints(size);
        weight = arena.ints(size);
        loads = block.loads().zeros(size, arena);
        for (int node = 0; node < junction.length; node++) {
            if (junction[node] >= 0) {
                origin[junction[node]] = node;
                price[junction[node]] = !linesFail && block.mayJoinCut(node) ? 1 : ENDLESS;
                include(junction[node], node);
            }
        }
        graph = connect(lineCount, arena);
    }

    private boolean isJunction(int node, @Nullable IntBinaryOperator lineCount) {
        Graph original = block.graph();
        // With two junctions at least, no chain of a block is a loop.
        if (node < 2 || original.degree(node) != 2) {
            return true;
        }
        return lineCount == null
                ? !block.mayJoinCut(node)
                : lineCount.applyAsInt(node, original.target(original.start(node))) > 1
                        || lineCount.applyAsInt(node, original.target(original.start(node) + 1)) > 1;
    }

    private static ArcGraph arcs(Graph graph, Arena arena) {
        int[] tails = arena.ints(graph.size());
        for (int node = 0, count = 0; node < graph.nodeCount(); node++) {
            arena.job().tickAt(node);
            for (int dart = graph.start(node); dart < graph.end(node) && graph.target(dart) < node; dart++) {
                tails[count++] = node;
                tails[count++] = graph.target(dart);
            }
        }
        return new ArcGraph(graph.nodeCount(), tails, tails.length, arena);
    }

    private boolean hasLink(int chain) {
        return linesFail || chains.length(chain) > 1;
    }

    private Graph connect(@Nullable IntBinaryOperator lineCount, Arena arena) {
        try (Arena scratch = arena.job().arena("the chains of a block")) {
            EdgeList edges = new EdgeList(chains.count() + origin.length - junctionCount, scratch);
            for (int chain = 0, link = junctionCount; chain < chains.count(); chain++) {
                int from = junction[chains.source(chain)];
                if (hasLink(chain)) {
                    origin[link] = chain;
                    price[link] = lineCount == null ? 1 : lineCount.applyAsInt(along(link, 0), along(link, 1));
                    for (int place = 1; place < length(link); place++) {
                        include(link, along(link, place));
                    }
                    edges.add(from, link);
                    from = link++;
                }
                edges.add(from, junction[chains.target(chain)]);
            }
            return edges.toGraph(origin.length, arena);
        }
    }

    private void include(int node, int blockNode) {
        weight[node] += block.weight()[blockNode];
        loads.add(node, block.loads(), blockNode);
    }

    boolean isLink(int node) {
        return node >= junctionCount;
    }

    /** Returns the number of edges in a link's chain. */
    int length(int link) {
        return chains.length(origin[link]);
    }

    /** Returns the block's node at a place in a link's chain, from 0 at its source to its {@link #length}. */
    int along(int link, int place) {
        return place == 0 ? chains.source(origin[link]) : arcs.head(chains.arc(origin[link], place - 1));
    }

    /** Returns the junction at which a link's chain starts. */
    int source(int link) {
        return junction[along(link, 0)];
    }

    /** Returns the block's node for a junction, or the first inner node of a link. */
    int blockNode(int node) {
        return isLink(node) ? along(node, 1) : origin[node];
    }
}
