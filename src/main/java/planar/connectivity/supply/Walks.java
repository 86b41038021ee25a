package planar.connectivity.supply;

import com.carrotsearch.hppc.IntHashSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.connectivity.network.Lines;
import planar.graph.Graph;
import planar.graph.UnionFind;
import planar.runtime.Arena;

/**
 * Finds the parts into which some failures split a graph, without reading the part that remains. Breadth-first
 * walks start beside each failure and take turns, one dart at a time, as in the deletion test of Even and Shiloach
 * (1981). Walks that meet become one. A walk that runs out has <em>ended</em>, and has seen a whole part.
 *
 * <p>Failures and walks that touch form a <em>site</em>. A site rests once it has at most one walk that has not ended,
 * since any path through its failures can then go round them within that walk. When all sites rest, the walks of a
 * component that have not ended therefore lie in one part, even if they never met. So failures that are far apart
 * cost no more together than alone.
 *
 * <p>Each node that is failed or reached has an <em>entry</em>. The failed nodes come first, and then the starts of the
 * walks. A walk, like a site, is identified by one of these first entries.
 */
final class Walks {
    private static final int NONE = -1;

    private final Graph graph;
    private final Arena arena;
    private final IntHashSet closedDarts;
    /** One more than each node's entry, and zero for the others. */
    private final int[] marks;

    private int[] node = {};
    /** The walk that reached each entry. It may since have become part of another. */
    private int[] finder = {};
    /** The next dart to try from each entry. */
    private int[] cursor = {};
    /** The next entry in the queue of the same walk. */
    private int[] behind = {};

    private int size;
    private final int failedCount;

    // Union-finds of the walks and of the sites, and the two ends of each walk's queue.
    private final int[] walks;
    private final int[] sites;
    private final int[] head;
    private final int[] tail;
    /** For each site, how many of its walks have not ended. */
    private final int[] running;

    /** Starts the walks. {@code marks} must have a zero for each node, which {@link #clearMarks} restores. */
    Walks(Lines lines, Failures failures, IntPredicate matters, int[] marks, Arena arena) {
        graph = lines.graph();
        this.arena = arena;
        this.marks = marks;
        closedDarts = failures.closedDarts(lines, arena);
        IntStream.of(failures.nodes()).filter(matters).forEach(this::entry);
        failedCount = size;
        visitFailedEdges(lines, failures, matters, (a, b) -> {});
        walks = arena.ints(size);
        Arrays.setAll(walks, walk -> walk);
        sites = copy(walks);
        head = copy(walks);
        tail = copy(walks);
        running = arena.ints(size);
        visitFailedEdges(lines, failures, matters, (a, b) -> UnionFind.unite(sites, a, b));
        for (int walk = failedCount; walk < size; walk++) {
            running[UnionFind.root(sites, walk)]++;
        }
    }

    private int[] copy(int[] array) {
        int[] copy = arena.ints(array.length);
        System.arraycopy(array, 0, copy, 0, copy.length);
        return copy;
    }

    private interface EntryPairs {
        void visit(int a, int b);
    }

    /** Visits the two ends of each edge that is lost, and gives them entries if they have none. */
    private void visitFailedEdges(Lines lines, Failures failures, IntPredicate matters, EntryPairs visitor) {
        for (int failed = 0; failed < failedCount; failed++) {
            for (int dart = graph.start(node[failed]); dart < graph.end(node[failed]); dart++) {
                arena.job().tick();
                visitor.visit(failed, entry(graph.target(dart)));
            }
        }
        for (int row : failures.givenRows(arena)) {
            arena.job().tick();
            int start = lines.start(row);
            if (matters.test(start) && closedDarts.contains(graph.dart(start, lines.end(row)))) {
                visitor.visit(entry(start), entry(lines.end(row)));
            }
        }
    }

    private int entry(int graphNode) {
        return marks[graphNode] > 0 ? marks[graphNode] - 1 : add(graphNode, size);
    }

    private int add(int graphNode, int walk) {
        if (size == node.length) {
            node = arena.grow(node, size + 1L);
            finder = arena.grow(finder, size + 1L);
            cursor = arena.grow(cursor, size + 1L);
            behind = arena.grow(behind, size + 1L);
        }
        node[size] = graphNode;
        finder[size] = walk;
        cursor[size] = graph.start(graphNode);
        behind[size] = NONE;
        marks[graphNode] = ++size;
        return size - 1;
    }

    /** Advances the walks until no site has more than one that is still running. */
    void settle() {
        takeTurns(node -> true, walk -> running[UnionFind.root(sites, walk)] > 1);
    }

    /** Runs to their end the walks whose start node passes the test. */
    void finish(IntPredicate test) {
        takeTurns(test, walk -> true);
    }

    /** Advances walks round-robin. One that drops out never resumes: a walk that meets it takes over its queue. */
    private void takeTurns(IntPredicate startsAt, IntPredicate goesOn) {
        int[] active = arena.ints(walks.length);
        int count = 0;
        for (int walk = failedCount; walk < walks.length; walk++) {
            if (startsAt.test(node[walk])) {
                active[count++] = walk;
            }
        }
        while (count > 0) {
            int kept = 0;
            for (int i = 0; i < count; i++) {
                arena.job().tick();
                int walk = active[i];
                if (walks[walk] == walk && !hasEnded(walk) && goesOn.test(walk)) {
                    step(walk);
                    active[kept++] = walk;
                }
            }
            count = kept;
        }
    }

    private void step(int walk) {
        int entry = head[walk];
        if (cursor[entry] == graph.end(node[entry])) {
            head[walk] = behind[entry];
            running[UnionFind.root(sites, walk)] -= hasEnded(walk) ? 1 : 0;
            return;
        }
        int dart = cursor[entry]++;
        int next = graph.target(dart);
        // Both ends of a closed dart are starts, so it never leads to a node without an entry.
        if (marks[next] == 0) {
            int added = add(next, walk);
            append(walk, added, added);
        } else if (marks[next] > failedCount) {
            int other = walkOf(marks[next] - 1);
            if (other != walk && !closedDarts.contains(dart)) {
                takeOver(walk, other);
            }
        }
    }

    private void append(int walk, int first, int last) {
        behind[tail[walk]] = first;
        tail[walk] = last;
    }

    private void takeOver(int walk, int other) {
        walks[other] = walk;
        append(walk, head[other], tail[other]);
        int site = UnionFind.root(sites, walk);
        int otherSite = UnionFind.root(sites, other);
        if (UnionFind.unite(sites, otherSite, site)) {
            running[site] += running[otherSite];
        }
        running[site]--;
    }

    /** Returns the number of entries. */
    int size() {
        return size;
    }

    /** Returns the number of failed nodes, which have the first entries. */
    int failedCount() {
        return failedCount;
    }

    /** Returns an exclusive upper bound on the entries that identify walks. */
    int walkLimit() {
        return walks.length;
    }

    int node(int entry) {
        return node[entry];
    }

    /** Returns the walk that an entry now belongs to. A failed node counts as a walk of its own. */
    int walkOf(int entry) {
        return UnionFind.root(walks, finder[entry]);
    }

    boolean hasEnded(int walk) {
        return head[walk] == NONE;
    }

    void clearMarks() {
        for (int entry = 0; entry < size; entry++) {
            marks[node[entry]] = 0;
        }
    }
}
