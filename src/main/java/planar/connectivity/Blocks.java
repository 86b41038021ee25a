package planar.connectivity;

import java.util.Iterator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.CutListing;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Lines;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The maximal sets of two or more nodes that no one failure splits, in linear time. Either kind is a subtree of the
 * depth-first forest without the subtrees that start another. A block of nodes also holds the node that it hangs from.
 */
public final class Blocks extends CutListing<int[]> {
    private final Forest forest;
    private final IntPredicate startsBlock;
    private final boolean sharesNodes;
    private final int[] members;
    private int next;

    private Blocks(Graph graph, @Nullable Lines lines, Job job) {
        super(job, "the search for blocks");
        job.progress().begin("looking for blocks", 0);
        Forest searched = Forest.of(graph, null, arena);
        forest = searched;
        sharesNodes = lines == null;
        startsBlock =
                lines == null ? searched::hangsFromParent : v -> searched.parent(v) < 0 || searched.isBridge(lines, v);
        members = arena.ints(graph.nodeCount());
    }

    /** The blocks that survive the loss of any one node. The ends of a bridge are one. */
    public static Iterator<int[]> ofNodes(Graph graph, Job job) {
        return new Blocks(graph, null, job);
    }

    /** The blocks that survive the loss of any one line. */
    public static Iterator<int[]> ofLines(Lines lines, Job job) {
        return new Blocks(lines.graph(), lines, job);
    }

    @Override
    protected int @Nullable [] find(Arena row) {
        while (next < forest.size()) {
            int v = next++;
            job.check(v);
            if (!startsBlock.test(v)) {
                continue;
            }
            members[0] = forest.parent(v);
            int size = forest.collect(v, startsBlock, members, sharesNodes ? 1 : 0, job);
            if (size > 1) {
                int[] block = row.ints(size);
                for (int i = 0; i < size; i++) {
                    block[i] = forest.node(members[i]);
                }
                return block;
            }
        }
        return null;
    }
}
