package planar.connectivity;

import java.util.Collections;
import java.util.Iterator;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.connectivity.branching.BranchedCuts;
import planar.connectivity.cycles.DualCuts;
import planar.connectivity.cycles.NodeFaceCuts;
import planar.connectivity.edges.EdgeCuts;
import planar.connectivity.network.BlockCuts;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.connectivity.nodes.BlockCopies;
import planar.connectivity.nodes.CutNodes;
import planar.connectivity.nodes.SmallCuts;
import planar.graph.Graph;
import planar.planarity.Embedding;
import planar.planarity.Planarity;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists each set of up to five nodes, or lines, that splits its component or cuts a node off from its supply, while no
 * smaller part of it does. Those of one or two come first, from {@link SmallCuts} or {@link EdgeCuts}.
 *
 * <p>A larger one lies within one block. In a block that is planar and 3-connected the cuts are cycles, which the
 * matcher lists. Any other block is searched by {@link BranchedCuts}.
 */
public final class MinimalCuts extends LazyResults<Cut> {
    /** The lines, if those are what fails. */
    private final @Nullable Lines lines;

    private final CutQuery query;
    private final Forest forest;
    private final BlockCopies blocks;
    private final Iterator<Cut> small;
    private final Split split;
    /** The visited marks of the search for a sample. They are all zero between searches. */
    private final int[] marks;
    /** Holds the memory of the current block, and is closed before the next. */
    private final Arena blockArena;

    private int[] blockNodes = {};
    private boolean isTriconnected;
    /** The larger cuts of the current block, or null after the last block. */
    private @Nullable BlockCuts larger;

    private MinimalCuts(Graph graph, @Nullable Lines lines, CutQuery query, Job job) {
        super(job, "the search for cuts");
        this.lines = lines;
        this.query = query;
        job.progress().begin("looking for blocks", 0);
        forest = Forest.of(graph, query.supply(), arena);
        split = new Split(query.loads(), arena);
        marks = arena.ints(query.sampleSize() == 0 ? 0 : forest.graph().nodeCount());
        blockArena = job.arena("the cuts of a block");
        // A cut of nodes leaves two more. Three lines are a cut among four nodes, or among two if they are parallel.
        int removed = lines == null ? BlockCuts.LEAST_SIZE : 0;
        int leastSize = lines == null ? removed + 2 : lines.isSimple() ? 4 : 2;
        CutNodes cutNodes = new CutNodes(forest, query.loads(), arena);
        blocks = new BlockCopies(forest, cutNodes, leastSize, (long) query.minSeparated() + removed, arena);
        openNextBlock();
        if (isTriconnected && blockNodes.length == forest.size()) {
            small = Collections.emptyIterator();
        } else {
            small = lines == null ? SmallCuts.of(graph, query, job) : EdgeCuts.of(lines, query, job);
        }
    }

    public static Iterator<Cut> ofNodes(Graph graph, CutQuery query, Job job) {
        return query.maxSize() < BlockCuts.LEAST_SIZE
                ? SmallCuts.of(graph, query, job)
                : new MinimalCuts(graph, null, query, job);
    }

    /** Lists the cuts of lines, each as rows of {@code lines}. */
    public static Iterator<Cut> ofLines(Lines lines, CutQuery query, Job job) {
        return query.maxSize() < BlockCuts.LEAST_SIZE
                ? EdgeCuts.of(lines, query, job)
                : new MinimalCuts(lines.graph(), lines, query, job);
    }

    @Override
    protected @Nullable Cut find(Arena row) {
        if (small.hasNext()) {
            return small.next();
        }
        while (larger != null) {
            job.tick();
            if (!larger.next(split)) {
                openNextBlock();
            } else if (split.separatedCount() >= query.minSeparated()) {
                split.renumber(blockNodes);
                int[] sample = forest.original(split.sample(forest.graph(), query.sampleSize(), marks, row));
                int[] nodes = forest.original(split.cut());
                int[] members = lines == null ? nodes : lines.rows(nodes, nodes.length / 2, row);
                return new Cut(members, split.separatedCount(), sample, split.separatedLoad());
            }
        }
        return null;
    }

    private void openNextBlock() {
        larger = null;
        blockArena.close();
        WeightedBlock block = blocks.next(blockArena);
        if (block == null) {
            return;
        }
        blockNodes = block.node();
        Embedding embedding = embedIfTriconnected(block.graph());
        isTriconnected = embedding != null;
        if (lines == null) {
            larger = embedding == null
                    ? BranchedCuts.ofNodes(block, query, blockArena)
                    : new NodeFaceCuts(block, embedding, query.maxSize(), blockArena);
        } else {
            int[] number = forest.tree().number();
            IntBinaryOperator lineCount =
                    (a, b) -> forest.lineCount(lines, number[block.node()[a]], number[block.node()[b]]);
            larger = embedding == null
                    ? BranchedCuts.ofLines(block, lineCount, query, blockArena)
                    : new DualCuts(block, embedding, lineCount, query.maxSize(), blockArena);
        }
    }

    /** Returns the embedding of a block if it is planar and 3-connected, and else null. */
    private @Nullable Embedding embedIfTriconnected(Graph block) {
        if (IntStream.range(0, block.nodeCount()).anyMatch(node -> block.degree(node) < 3)) {
            return null;
        }
        Embedding embedding = Planarity.embed(block, blockArena);
        return embedding != null && (embedding.isTriangulation() || SmallCuts.any(block, job) == null)
                ? embedding
                : null;
    }
}
