package planar.connectivity.edges;

import planar.connectivity.network.Forest;
import planar.graph.Graph;
import planar.graph.UnionFind;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Groups the edges of a simple graph into chains, such that two edges that are no bridges split their component just
 * when they are in one chain. It draws no random numbers, and takes near-linear time.
 *
 * <p>A frond <em>covers</em> the tree arcs between its ends. Two tree arcs are a cut if the same fronds cover them, and
 * a tree arc and a frond if that frond alone covers it. So a chain is some arcs of one path down the tree, and perhaps
 * a frond. If all fronds over an arc pass a higher arc, they are among those over that one, and it is enough to compare
 * their numbers. Nodes are numbered as in the forest, and a tree arc is known by the node that it leads to.
 */
final class CutChains {
    static final int NONE = -1;

    private final Forest forest;
    private final Job job;
    /** How many fronds cover each arc. */
    private final int[] covers;
    /** The XOR of their lower ends, which for one frond is that end. */
    private final int[] lowerEnds;
    /** The next arc down in each one's chain. */
    private final int[] next;

    private final boolean[] continues;

    CutChains(Forest forest, Arena arena) {
        this.forest = forest;
        job = arena.job();
        covers = arena.ints(forest.size());
        lowerEnds = arena.ints(forest.size());
        next = arena.ints(forest.size(), NONE);
        continues = arena.booleans(forest.size());
        try (Arena scratch = job.arena("the search for pairs of lines")) {
            int[] nearestEnd = scratch.ints(forest.size());
            link(nearestEnd, cover(nearestEnd, scratch), scratch);
        }
    }

    /** Also finds the deepest upper end among each arc's fronds. Returns the most fronds over any arc. */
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
                job.check(dart);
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

    /** Only the nearest higher arc with as many fronds can precede an arc in its chain. */
    private void link(int[] nearestEnd, int mostCovers, Arena scratch) {
        // For each number of fronds, a stack of the arcs that have it, from which those off the current path drop.
        int[] top = scratch.ints(mostCovers + 1L, NONE);
        int[] under = scratch.ints(forest.size());
        for (int v = 0; v < forest.size(); v++) {
            job.check(v);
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
                continues[v] = true;
            }
        }
    }

    /** Whether the arc is the highest of a chain of two edges or more. */
    boolean startsChain(int v) {
        return !continues[v] && (next[v] != NONE || covers[v] == 1);
    }

    /** NONE after the lowest. */
    int next(int v) {
        return next[v];
    }

    /** The lower end of the frond in an arc's chain, or NONE. Its upper end is the arc's lowpoint. */
    int frond(int v) {
        return covers[v] == 1 ? lowerEnds[v] : NONE;
    }
}
