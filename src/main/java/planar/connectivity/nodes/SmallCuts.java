package planar.connectivity.nodes;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Loads;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists the single and double points of failure of any graph: each set of one or two nodes that splits its component,
 * or cuts a node off from its supply, while no smaller part of it does. Cut nodes come first, then the separation pairs
 * block by block. The time is near-linear plus the output, and a block is not decomposed until its pairs are asked for.
 */
public final class SmallCuts extends LazyResults<Cut> {
    /** A smaller block is a complete graph, and so has no separation pair. */
    private static final int LEAST_BLOCK = 4;

    private final CutQuery query;
    /** Holds the memory of the current block, and is closed before the next. */
    private final Arena blockArena;

    private final Forest forest;
    private final CutNodes cutNodes;
    /** The current cut. It and its sample use the node numbers of the forest's graph until the cut is returned. */
    private final Split split;
    /** The visited marks of the search for a sample. They are all zero between searches. */
    private final int[] marks;

    private @Nullable BlockCopies blocks;
    private @Nullable SeparationPairs pairs;
    private int nextNode;
    private int root;

    private SmallCuts(Graph graph, CutQuery query, Job job) {
        super(job, "the search for small cuts");
        this.query = query;
        blockArena = job.arena("the triconnected components");
        job.progress().begin("looking for cut nodes", 0);
        forest = Forest.of(graph, query.supply(), arena);
        cutNodes = new CutNodes(forest, query.loads(), arena);
        split = new Split(query.loads(), arena);
        marks = arena.ints(query.sampleSize() == 0 ? 0 : forest.graph().nodeCount());
    }

    public static Iterator<Cut> of(Graph graph, CutQuery query, Job job) {
        return new SmallCuts(graph, query, job);
    }

    /** Returns the nodes of some cut of one or two, or null if there is none. */
    public static int @Nullable [] any(Graph graph, Job job) {
        return job.handingOver(() -> {
            Iterator<Cut> cuts = of(graph, new CutQuery(2, 1, 0, null, Loads.NONE), job);
            return cuts.hasNext() ? cuts.next().cut() : null;
        });
    }

    @Override
    protected @Nullable Cut find(Arena row) {
        if (!nextCutNode() && !(query.pairs() && nextPair())) {
            return null;
        }
        int[] sample = forest.original(split.sample(forest.graph(), query.sampleSize(), marks, row));
        return new Cut(forest.original(split.cut()), split.separatedCount(), sample, split.separatedLoad());
    }

    private boolean nextCutNode() {
        while (nextNode < forest.size()) {
            int v = nextNode++;
            job.tick();
            if (forest.parent(v) < 0) {
                root = v;
            }
            if (cutNodes.separatedCount(v, forest.componentWeight(root)) >= query.minSeparated()) {
                cutNodes.describe(v, root, split);
                return true;
            }
        }
        return false;
    }

    private boolean nextPair() {
        if (blocks == null) {
            job.progress().begin("looking for separation pairs", 0);
            blocks = new BlockCopies(forest, cutNodes, LEAST_BLOCK, query.minSeparated() + 2L, arena);
        }
        while (pairs == null || !pairs.next()) {
            pairs = null;
            blockArena.close();
            WeightedBlock block = blocks.next(blockArena);
            if (block == null) {
                return false;
            }
            pairs = new SeparationPairs(block, query.minSeparated(), split, blockArena);
        }
        return true;
    }
}
