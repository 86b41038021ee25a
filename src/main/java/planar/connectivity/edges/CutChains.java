package planar.connectivity.edges;

import planar.connectivity.network.Forest;
import planar.graph.Graph;
import planar.graph.UnionFind;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Groups the edges of a simple graph into chains, such that two edges, neither of them a bridge, split their component
 * exactly when they are in the same chain. It draws no random numbers, and takes near-linear time.
 *
 * <p>A frond <em>covers</em> the tree arcs between its ends. Two tree arcs are a cut if the same fronds cover them, and
 * a tree arc and a frond if that frond alone covers it. So a chain is some arcs of one path down the tree, and perhaps
 * a frond. If every frond that covers an arc reaches above a higher arc, it covers that one too, so the two sets are
 * equal exactly when their sizes are. Nodes are numbered as in the forest, and a tree arc is known by the node that it
 * leads to.
 */
final class CutChains {
    static final int NONE = -1;

    private final Forest forest;
    private final Job job;
    /** How many fronds cover each arc. */
    private final int[] covers;
    /** For each arc, the XOR of the lower ends of the fronds that cover it. If there is one frond, this is its end. */
    private final int[] lowerEnds;
    /** The next arc down in each one's chain. */
    private final int[] next;

    private final boolean[] hasPredecessor;

    CutChains(Forest forest, Arena arena) {
        this.forest = forest;
        job = arena.job();
        covers = arena.ints(forest.size());
        lowerEnds = arena.ints(forest.size());
        next = arena.ints(forest.size(), NONE);
        hasPredecessor = arena.booleans(forest.size());
        try (Arena scratch = job.arena("the search for pairs of lines")) {
            int[] nearestEnd = scratch.ints(forest.size());
            link(nearestEnd, cover(nearestEnd, scratch), scratch);
        }
    }

    /**
     * Counts the fronds that cover each arc, and writes the deepest of their upper ends to {@code nearestEnd}. Returns
     * the greatest count.
     */
    private int cover(int[] nearestEnd, Arena scratch) {
        Graph graph = forest.graph();
        int[] number = forest.tree().number();
        // A union-find whose roots are the arcs that no frond has covered yet.
        int[] uncovered = scratch.ints(forest.size());
        int most = 0;
        for (int v = forest.size() - 1; v >= 0; v--) {
            uncovered[v] = v;
            int node = forest.tree().node()[v];
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                job.tick();
                int w = number[graph.target(dart)];
                if (w < forest.parent(v)) {
                    covers[v]++;
                    lowerEnds[v] ^= v;
                } else if (w > v && forest.parent(w) != v) {
                    covers[v]--;
                    lowerEnds[v] ^= w;
                    for (int arc = UnionFind.root(uncovered, w); arc != v; arc = UnionFind.root(uncovered, arc)) {
                        nearestEnd[arc] = v;
                        uncovered[arc] = forest.parent(arc);
                    }
                }
            }
            most = Math.max(most, covers[v]);
            if (forest.parent(v) >= 0) {
                covers[forest.parent(v)] += covers[v];
                lowerEnds[forest.parent(v)] ^= lowerEnds[v];
            }
        }
        return most;
    }

    /**
     * Links each arc to its predecessor in its chain. The only candidate is the nearest higher arc that is covered by
     * as many fronds.
     */
    private void link(int[] nearestEnd, int mostCovers, Arena scratch) {
        // There is one stack of arcs for each count of fronds. Arcs that are not above the current one are popped.
        int[] top = scratch.ints(mostCovers + 1L, NONE);
        int[] under = scratch.ints(forest.size());
        for (int v = 0; v < forest.size(); v++) {
            job.tick();
            if (covers[v] == 0) {
                continue;
            }
            int higher = top[covers[v]];
            while (higher != NONE && v >= higher + forest.subtreeSize(higher)) {
                higher = under[higher];
            }
            under[v] = higher;
            top[covers[v]] = v;
            if (higher > nearestEnd[v]) {
                next[higher] = v;
                hasPredecessor[v] = true;
            }
        }
    }

    /** Returns whether the arc is the highest of a chain of two edges or more. */
    boolean startsChain(int v) {
        return !hasPredecessor[v] && (next[v] != NONE || covers[v] == 1);
    }

    /** Returns the next arc down in an arc's chain, or NONE after the lowest. */
    int next(int v) {
        return next[v];
    }

    /** Returns the lower end of the frond in an arc's chain, or NONE. Its upper end is the arc's lowpoint. */
    int frond(int v) {
        return covers[v] == 1 ? lowerEnds[v] : NONE;
    }
}
