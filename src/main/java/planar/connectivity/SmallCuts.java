package planar.connectivity;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.planarity.PalmTree;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * The single and double points of failure of any graph: each set of one or two nodes that splits its component while
 * no smaller part of it does. Cut nodes come first, then the separation pairs block by block. The time is near-linear
 * plus the output, and a block is not decomposed until its pairs are asked for. Memory goes back after the last cut,
 * or with the job.
 */
public final class SmallCuts {
    private final Graph graph;
    private final int maxSize;
    private final long minSeparated;
    private final int sampleSize;
    private final Arena arena;
    /** Holds the current block alone. */
    private final Arena blockArena;

    private final CutNodes cutNodes;
    /** All false between samples. */
    private final boolean[] sampled;

    private @Nullable Blocks blocks;
    private @Nullable SeparationPairs pairs;
    private int nextNode;
    private int componentSize;

    /**
     * One cut.
     *
     * @param cut ascending
     * @param separatedCount the nodes that it parts from the largest piece that remains of its component
     * @param separated a sample of those
     */
    public record Cut(int[] cut, long separatedCount, int[] separated) {}

    private SmallCuts(Graph graph, int maxSize, long minSeparated, int sampleSize, Job job) {
        this.graph = graph;
        this.maxSize = maxSize;
        this.minSeparated = Math.max(1, minSeparated);
        this.sampleSize = sampleSize;
        arena = job.arena("the search for small cuts");
        blockArena = job.arena("the triconnected components");
        job.progress().begin("looking for cut nodes", 0);
        cutNodes = new CutNodes(PalmTree.of(graph, arena), arena);
        sampled = arena.booleans(sampleSize == 0 ? 0 : graph.nodeCount());
    }

    /** The cuts of at most {@code maxSize} nodes that cut off at least {@code minSeparated}. */
    public static Iterator<Cut> of(Graph graph, int maxSize, long minSeparated, int sampleSize, Job job) {
        if (maxSize < 1 || maxSize > 2) {
            throw new PlanarException("maxSize must be 1 or 2, not " + maxSize + ". For a larger cut use"
                    + " planar.connectivity.vertex, or planar.connectivity.between for one between given nodes");
        }
        return new SmallCuts(graph, maxSize, minSeparated, sampleSize, job).new Cursor();
    }

    private @Nullable Split nextCutNode() {
        while (nextNode < graph.nodeCount()) {
            int v = nextNode++;
            arena.job().check(v);
            if (cutNodes.tree().parent()[v] < 0) {
                componentSize = cutNodes.componentSize(v);
            }
            if (cutNodes.separatedCount(v, componentSize) >= minSeparated) {
                return cutNodes.split(v, componentSize);
            }
        }
        return null;
    }

    private @Nullable Split nextPair() {
        if (blocks == null) {
            arena.job().progress().begin("looking for separation pairs", 0);
            blocks = new Blocks(graph, cutNodes, minSeparated, arena);
        }
        Split split = pairs == null ? null : pairs.next();
        while (split == null) {
            pairs = null;
            blockArena.close();
            Blocks.Block block = blocks.next(blockArena);
            if (block == null) {
                return null;
            }
            pairs = new SeparationPairs(block, minSeparated, blockArena);
            split = pairs.next();
        }
        return split;
    }

    /** A search from the seeds that stops when the sample is full, so it reads few edges that leave the sample. */
    private int[] sample(Split split) {
        int[] sample = new int[Math.min(sampleSize, split.separatedCount())];
        if (sample.length == 0) {
            return sample;
        }
        int count = Math.min(sample.length, split.seeds().size());
        System.arraycopy(split.seeds().buffer, 0, sample, 0, count);
        mark(split.cut(), split.cut().length, true);
        mark(sample, count, true);
        for (int head = 0; count < sample.length; head++) {
            arena.job().check(head + 1L);
            for (int dart = graph.start(sample[head]);
                    dart < graph.end(sample[head]) && count < sample.length;
                    dart++) {
                if (!sampled[graph.target(dart)]) {
                    sampled[graph.target(dart)] = true;
                    sample[count++] = graph.target(dart);
                }
            }
        }
        mark(split.cut(), split.cut().length, false);
        mark(sample, count, false);
        return sample;
    }

    private void mark(int[] nodes, int count, boolean value) {
        for (int i = 0; i < count; i++) {
            sampled[nodes[i]] = value;
        }
    }

    /** Looks ahead by one cut, and only when asked. */
    private final class Cursor implements Iterator<Cut> {
        private @Nullable Split ahead;
        private boolean ended;

        @Override
        public boolean hasNext() {
            if (ahead == null && !ended) {
                arena.job().check();
                ahead = nextCutNode();
                if (ahead == null && maxSize == 2) {
                    ahead = nextPair();
                }
                if (ahead == null) {
                    ended = true;
                    arena.close();
                }
            }
            return ahead != null;
        }

        @Override
        public Cut next() {
            Split split = hasNext() ? ahead : null;
            if (split == null) {
                throw new NoSuchElementException();
            }
            ahead = null;
            return new Cut(split.cut(), split.separatedCount(), sample(split));
        }
    }
}
