package planar.connectivity.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds a largest set of paths between two sets of nodes that share no inner node, and a cut of equally many inner
 * nodes that blocks every path, as Menger's theorem promises.
 *
 * <p>Dinic's algorithm runs on the usual network that splits each node into an entry and an exit, without building it:
 * only one residual arc leaves an entry, so the search visits exits alone. A path starts at a neighbour of the
 * sources and ends at a neighbour of the targets. Each phase levels the network by a breadth-first search and then
 * augments along levels to ends at any depth, which saves phases when the paths differ in length. For k paths there are
 * O(min(k, sqrt n)) phases of linear time.
 */
final class DisjointPaths {
    private static final int FREE = -1;
    private static final int UNREACHED = -1;

    private static final byte INNER = 0;
    private static final byte SOURCE = 1;
    private static final byte TARGET = 2;
    /** An inner node next to a target. A path that reaches one can finish there, so no search goes beyond it. */
    private static final byte END = 3;

    private final Graph graph;
    private final Job job;
    private final byte[] role;
    private final int[] sources;
    /** Which darts a path may use; null for all. */
    private final boolean @Nullable [] arrows;

    private int[] ends = {};
    private int endCount;
    /** The node before each inner node on its path. */
    private final int[] previous;
    /** The breadth-first level of each node's exit in the current phase. */
    private final int[] level;
    /**
     * The next dart to try from each exit in the current phase. The value one past its last dart stands for the
     * residual step back along the node's own path.
     */
    private final int[] cursor;

    private final int[] queue;
    private final int[] stack;
    private int reachedCount;
    private int freeEnds;

    /**
     * The paths and their cut.
     *
     * @param cut ascending; null if an edge joins a source to a target, since no inner node blocks that path
     * @param paths each from a source to a target
     */
    record PathsAndCut(int @Nullable [] cut, List<int[]> paths) {}

    private DisjointPaths(Graph graph, boolean @Nullable [] arrows, Sides sides, Arena arena) {
        this.graph = graph;
        this.arrows = arrows;
        sources = sides.sources;
        job = arena.job();
        role = arena.bytes(graph.nodeCount());
        assignRoles(sides.targets, arena);
        freeEnds = endCount;
        previous = arena.ints(graph.nodeCount(), FREE);
        level = arena.ints(graph.nodeCount(), UNREACHED);
        cursor = arena.ints(graph.nodeCount());
        queue = arena.ints(graph.nodeCount());
        stack = arena.ints(graph.nodeCount());
    }

    /** Finds the paths, using only the darts in {@code arrows} if given. The result is reserved in {@code arena}. */
    static PathsAndCut between(Graph graph, boolean @Nullable [] arrows, Sides sides, Arena arena) {
        try (Arena scratch = arena.job().arena("the search for disjoint paths")) {
            DisjointPaths flow = new DisjointPaths(graph, arrows, sides, scratch);
            while (flow.assignLevels()) {
                Arrays.stream(flow.sources).forEach(flow::augmentFrom);
            }
            return flow.result(arena);
        }
    }

    private void assignRoles(int[] targets, Arena arena) {
        Arrays.stream(sources).forEach(source -> role[source] = SOURCE);
        Arrays.stream(targets).forEach(target -> role[target] = TARGET);
        for (int target : targets) {
            for (int dart = graph.start(target); dart < graph.end(target); dart++) {
                job.tick();
                int node = graph.target(dart);
                if (role[node] == INNER && (arrows == null || arrows[graph.dart(node, target)])) {
                    role[node] = END;
                    ends = arena.grow(ends, endCount + 1L);
                    ends[endCount++] = node;
                }
            }
        }
    }

    private boolean isOpen(int dart) {
        return arrows == null || arrows[dart];
    }

    /**
     * Starts a phase with a breadth-first search, and returns whether it reached an END node that no path uses yet. If
     * not, either all of those are in use, or the nodes with a level are the sources' side of a minimum cut.
     */
    private boolean assignLevels() {
        while (reachedCount > 0) {
            level[queue[--reachedCount]] = UNREACHED;
        }
        Arrays.stream(sources).forEach(source -> reach(source, 0));
        int found = 0;
        for (int head = 0; head < reachedCount && found < freeEnds; head++) {
            job.tick();
            int node = queue[head];
            if (role[node] == END) {
                found++;
                continue;
            }
            for (int dart = graph.start(node); dart <= graph.end(node); dart++) {
                int exit = exitAlong(node, dart);
                if (exit != FREE && level[exit] == UNREACHED) {
                    reach(exit, level[node] + 1);
                }
            }
        }
        return found > 0;
    }

    private void reach(int exit, int depth) {
        level[exit] = depth;
        cursor[exit] = graph.start(exit);
        queue[reachedCount++] = exit;
    }

    private int entry(int exit, int dart) {
        return dart < graph.end(exit) ? graph.target(dart) : exit;
    }

    /**
     * Returns the exit that is reached by following a dart and then the one residual arc out of its entry. Returns
     * {@link #FREE} if the dart may not be used, or enters a source or target.
     */
    private int exitAlong(int exit, int dart) {
        int entry = entry(exit, dart);
        if (role[entry] == SOURCE || role[entry] == TARGET || (entry != exit && !isOpen(dart))) {
            return FREE;
        }
        return previous[entry] == FREE ? entry : previous[entry];
    }

    private void augmentFrom(int source) {
        int depth = 0;
        stack[0] = source;
        while (depth >= 0) {
            int node = stack[depth];
            job.tick();
            if (role[node] == END) {
                reroute(depth);
                depth = 0;
            } else if (cursor[node] > graph.end(node)) {
                depth--;
            } else {
                int exit = exitAlong(node, cursor[node]++);
                if (exit != FREE && level[exit] == depth + 1) {
                    stack[++depth] = exit;
                }
            }
        }
    }

    private void reroute(int depth) {
        for (int i = 0; i < depth; i++) {
            int entry = entry(stack[i], cursor[stack[i]] - 1);
            previous[entry] = entry == stack[i] ? FREE : stack[i];
        }
        freeEnds--;
    }

    private PathsAndCut result(Arena arena) {
        List<int[]> paths = new ArrayList<>();
        for (int source : sources) {
            for (int dart = graph.start(source); dart < graph.end(source); dart++) {
                job.tick();
                if (role[graph.target(dart)] == TARGET && isOpen(dart)) {
                    arena.reserve(Route.OVERHEAD_BYTES);
                    int[] edge = arena.ints(2);
                    edge[0] = source;
                    edge[1] = graph.target(dart);
                    paths.add(edge);
                }
            }
        }
        boolean adjacent = !paths.isEmpty();
        for (int i = 0; i < endCount; i++) {
            if (previous[ends[i]] != FREE) {
                paths.add(pathThrough(ends[i], arena));
            }
        }
        return new PathsAndCut(adjacent ? null : cut(paths, arena), paths);
    }

    private int[] pathThrough(int end, Arena arena) {
        int length = 1;
        for (int node = end; node != FREE; node = previous[node]) {
            job.tick();
            length++;
        }
        arena.reserve(Route.OVERHEAD_BYTES);
        int[] path = arena.ints(length);
        int dart = graph.start(end);
        while (role[graph.target(dart)] != TARGET || !isOpen(dart)) {
            dart++;
        }
        path[--length] = graph.target(dart);
        for (int node = end; node != FREE; node = previous[node]) {
            path[--length] = node;
        }
        return path;
    }

    /**
     * Takes one node from each path: the first whose exit the last search did not reach. If all END nodes are in use,
     * they are the cut themselves.
     */
    private int[] cut(List<int[]> paths, Arena arena) {
        arena.reserve((long) Integer.BYTES * paths.size());
        return paths.stream()
                .mapToInt(path -> freeEnds == 0
                        ? path[path.length - 2]
                        : IntStream.of(path)
                                .filter(node -> level[node] == UNREACHED)
                                .findFirst()
                                .orElseThrow())
                .sorted()
                .toArray();
    }
}
