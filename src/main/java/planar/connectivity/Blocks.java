package planar.connectivity;

import java.util.Iterator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Lines;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists the maximal sets of two or more nodes that stay connected after the loss of any one node, or of any one line,
 * in linear time.
 *
 * <p>Either kind of block is a subtree of the depth-first {@link Forest}, without the subtrees that start another
 * block. A block that survives the loss of a node also includes the parent of that subtree.
 */
public final class Blocks extends LazyResults<int[]> {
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

    /** Lists the biconnected components. The two ends of a bridge count as one. */
    public static Iterator<int[]> ofNodes(Graph graph, Job job) {
        return new Blocks(graph, null, job);
    }

    /** Lists the 2-edge-connected components, which survive the loss of any one line. */
    public static Iterator<int[]> ofLines(Lines lines, Job job) {
        return new Blocks(lines.graph(), lines, job);
    }

    @Override
    protected int @Nullable [] find(Arena row) {
        while (next < forest.size()) {
            int v = next++;
            job.tick();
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
