package planar.connectivity.edges;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Cut;
import planar.connectivity.network.CutQuery;
import planar.connectivity.network.Forest;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.LazyResults;

/**
 * Lists each set of one or two lines that splits its component, or cuts a node off from its supply, while no smaller
 * part of it does. Bridges come first, then edges of two lines whose joint loss splits the component, then the pairs
 * within each of the {@link CutChains}. The time is near-linear plus the output.
 *
 * <p>A pair leaves two parts. The inner one is the subtree under the higher arc without that under the lower one, and
 * grows with their distance in the chain. So for each higher arc, the partners that leave at least {@code minSeparated}
 * nodes on both sides form a range of the chain. The start of that range only moves forward, and pairs outside it are
 * never listed.
 */
public final class EdgeCuts extends LazyResults<Cut> {
    private final Lines lines;
    private final CutQuery query;
    private final Forest forest;
    private final Loads subtreeLoads;
    private final Load innerLoad;
    private final Load outerLoad;

    private CutKind stage = CutKind.BRIDGES;
    private @Nullable CutChains chains;
    private int nextNode;
    private int root;
    /** The end nodes of the one or two edges of the current cut. */
    private final int[] ends = new int[4];

    /**
     * The edges of the current chain that have just one line, each by its lower end: the tree arcs from the top down,
     * and then the frond if there is one.
     */
    private int[] chain = {};

    private int arcCount;
    private int chainLength;
    private int first;
    private int nearestPartner;
    private int partner;

    /** The kinds of cut, in the order in which they are listed. Each takes one pass over the forest. */
    private enum CutKind {
        BRIDGES,
        DOUBLE_LINES,
        CHAINS
    }

    private EdgeCuts(Lines lines, CutQuery query, Job job) {
        super(job, "the search for small cuts");
        this.lines = lines;
        this.query = query;
        job.progress().begin("looking for bridges", 0);
        forest = Forest.of(lines.graph(), query.supply(), arena);
        subtreeLoads = forest.subtreeLoads(query.loads(), arena);
        innerLoad = new Load(subtreeLoads);
        outerLoad = new Load(subtreeLoads);
    }

    /** Lists the cuts, each as rows of {@code lines}. */
    public static Iterator<Cut> of(Lines lines, CutQuery query, Job job) {
        return new EdgeCuts(lines, query, job);
    }

    @Override
    protected @Nullable Cut find(Arena row) {
        if (stage == CutKind.BRIDGES) {
            Cut bridge = nextEdge(1, row);
            if (bridge != null || !query.pairs()) {
                return bridge;
            }
            begin(CutKind.DOUBLE_LINES);
        }
        if (stage == CutKind.DOUBLE_LINES) {
            Cut both = lines.isSimple() ? null : nextEdge(2, row);
            if (both != null) {
                return both;
            }
            begin(CutKind.CHAINS);
        }
        return nextPair(row);
    }

    private void begin(CutKind next) {
        job.progress().begin("looking for pairs of lines", 0);
        stage = next;
        nextNode = 0;
    }

    private int advance() {
        int v = nextNode++;
        job.tick();
        if (forest.parent(v) < 0) {
            root = v;
        }
        return v;
    }

    /** Finds the next edge that has {@code lineCount} lines and alone joins a subtree to the rest. */
    private @Nullable Cut nextEdge(int lineCount, Arena row) {
        while (nextNode < forest.size()) {
            int v = advance();
            if (forest.hangsFromEdge(v)
                    && separatedCount(forest.subtreeSize(v)) >= query.minSeparated()
                    && forest.lineCount(lines, v, forest.parent(v)) == lineCount) {
                setEnds(0, v, forest.parent(v));
                return cut(1, v, v, 0, row);
            }
        }
        return null;
    }

    private @Nullable Cut nextPair(Arena row) {
        if (chains == null) {
            chains = new CutChains(forest, arena);
        }
        Cut pair = nextInChain(row);
        while (pair == null && nextNode < forest.size()) {
            int v = advance();
            if (chains.startsChain(v)) {
                open(chains, v);
                pair = nextInChain(row);
            }
        }
        return pair;
    }

    private void open(CutChains all, int top) {
        chainLength = 0;
        for (int v = top; v != CutChains.NONE; v = all.next(v)) {
            job.tick();
            extend(v, forest.parent(v));
        }
        arcCount = chainLength;
        if (all.frond(top) != CutChains.NONE) {
            extend(all.frond(top), forest.tree().low()[top]);
        }
        first = 0;
        nearestPartner = 0;
        partner = 0;
    }

    private void extend(int lower, int upper) {
        if (forest.lineCount(lines, lower, upper) == 1) {
            chain = arena.grow(chain, chainLength + 1L);
            chain[chainLength++] = lower;
        }
    }

    private @Nullable Cut nextInChain(Arena row) {
        for (; first < arcCount; first++, partner = 0) {
            job.tick();
            while (nearestPartner < chainLength && below(first) - below(nearestPartner) < query.minSeparated()) {
                nearestPartner++;
            }
            partner = Math.max(partner, nearestPartner);
            if (partner < chainLength && separatedCount(below(first) - below(partner)) >= query.minSeparated()) {
                int higher = chain[first];
                int lower = chain[partner];
                boolean isArc = partner < arcCount;
                setEnds(0, higher, forest.parent(higher));
                setEnds(1, lower, isArc ? forest.parent(lower) : forest.tree().low()[higher]);
                return cut(2, higher, lower, below(partner++), row);
            }
        }
        return null;
    }

    /** Returns the size of the subtree under a member of the chain, or 0 for the frond. */
    private int below(int member) {
        return member < arcCount ? forest.subtreeSize(chain[member]) : 0;
    }

    private int separatedCount(int inner) {
        return Math.min(inner, forest.componentWeight(root) - inner);
    }

    private void setEnds(int edge, int v, int w) {
        ends[2 * edge] = forest.node(v);
        ends[2 * edge + 1] = forest.node(w);
    }

    /**
     * Builds the current cut, whose inner part is the subtree of {@code top} without the {@code holeSize} nodes from
     * {@code hole} on.
     */
    private Cut cut(int edgeCount, int top, int hole, int holeSize, Arena row) {
        int inner = forest.subtreeSize(top) - holeSize;
        int count = separatedCount(inner);
        int[] sample = row.ints(Math.min(query.sampleSize(), count));
        int end = top + forest.subtreeSize(top);
        innerLoad.clear().plus(subtreeLoads, top);
        if (holeSize > 0) {
            innerLoad.minus(subtreeLoads, hole);
        }
        outerLoad.clear().plus(subtreeLoads, root).minus(innerLoad);
        boolean even = 2L * inner == forest.componentWeight(root);
        boolean separatesInner = even ? !outerLoad.isLessThan(innerLoad) : count == inner;
        if (separatesInner) {
            fill(sample, fill(sample, 0, top, hole), hole + holeSize, end);
        } else {
            int filled = fill(sample, fill(sample, 0, root, top), hole, hole + holeSize);
            fill(sample, filled, end, root + forest.subtreeSize(root));
        }
        return new Cut(
                lines.rows(ends, edgeCount, row), count, sample, (separatesInner ? innerLoad : outerLoad).value());
    }

    /** Copies a range of the forest's nodes to the sample as far as there is room, and returns the next index. */
    private int fill(int[] sample, int at, int from, int to) {
        int place = at;
        for (int v = from; v < to && place < sample.length; v++) {
            sample[place++] = forest.node(v);
        }
        return place;
    }
}
