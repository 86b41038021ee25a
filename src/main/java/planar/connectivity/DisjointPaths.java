package planar.connectivity;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;

/**
 * A largest set of paths between two sets of nodes that share no inner node, and, by Menger's theorem, as many inner
 * nodes that block them all.
 *
 * <p>Dinic's algorithm runs on the implicit network that {@link Fan} describes. A path starts at a neighbour of the
 * sources and ends at a neighbour of the targets. Each phase levels the network by a breadth-first search and then
 * augments along levels to ends at any depth, which saves phases when the paths differ in length. For k paths there are
 * O(min(k, sqrt n)) phases of linear time.
 */
public final class DisjointPaths {
    private static final int FREE = -1;
    private static final int UNREACHED = -1;

    private static final byte INNER = 0;
    private static final byte SOURCE = 1;
    private static final byte TARGET = 2;
    /** An inner node next to a target. Paths never need to go on from one to another inner node. */
    private static final byte END = 3;

    private final Graph graph;
    private final Job job;
    private final byte[] role;
    private final int[] sources;
    private final IntArrayList ends = new IntArrayList();
    /** The node before each inner node on its path. */
    private final int[] previous;
    /** Of each exit in the current phase. */
    private final int[] level;
    /** Each exit's next dart in the current phase. The one past its last stands for the step back along its path. */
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
    public record Result(int connectivity, int @Nullable [] cut, List<int[]> paths) {}

    private DisjointPaths(Graph graph, int[] sources, int[] targets, Arena arena) {
        this.graph = graph;
        this.sources = Arrays.stream(sources).sorted().distinct().toArray();
        job = arena.job();
        role = arena.bytes(graph.nodeCount());
        assignRoles(targets);
        arena.reserve(Integer.BYTES * ((long) ends.buffer.length + sources.length));
        freeEnds = ends.size();
        previous = arena.ints(graph.nodeCount(), FREE);
        level = arena.ints(graph.nodeCount(), UNREACHED);
        cursor = arena.ints(graph.nodeCount());
        queue = arena.ints(graph.nodeCount());
        stack = arena.ints(graph.nodeCount());
    }

    /** A node that is given twice on one side counts once. */
    public static Result between(Graph graph, int[] sources, int[] targets, Job job) {
        if (sources.length == 0 || targets.length == 0) {
            throw new PlanarException((sources.length == 0 ? "sources" : "targets")
                    + " is empty. Give a node, or a list of at least one node, for each side");
        }
        job.progress().begin("finding disjoint paths", 0);
        try (Arena arena = job.arena("the search for disjoint paths")) {
            DisjointPaths flow = new DisjointPaths(graph, sources, targets, arena);
            while (flow.assignLevels()) {
                Arrays.stream(flow.sources).forEach(flow::augmentFrom);
            }
            return flow.result(arena);
        }
    }

    private void assignRoles(int[] targets) {
        Arrays.stream(sources).forEach(source -> role[source] = SOURCE);
        int[] distinct = Arrays.stream(targets).sorted().distinct().toArray();
        for (int target : distinct) {
            if (role[target] == SOURCE) {
                throw new PlanarException(
                        "sources and targets overlap. Take the nodes that are in both out of one of the two");
            }
            role[target] = TARGET;
        }
        for (int target : distinct) {
            for (int dart = graph.start(target); dart < graph.end(target); dart++) {
                job.check(dart);
                if (role[graph.target(dart)] == INNER) {
                    role[graph.target(dart)] = END;
                    ends.add(graph.target(dart));
                }
            }
        }
    }

    /** Whether a free end is in reach. If not, either none is left or the levels cover the sources' side of a cut. */
    private boolean assignLevels() {
        while (reachedCount > 0) {
            level[queue[--reachedCount]] = UNREACHED;
        }
        Arrays.stream(sources).forEach(source -> reach(source, 0));
        int found = 0;
        for (int head = 0; head < reachedCount && found < freeEnds; head++) {
            job.check(head);
            int node = queue[head];
            if (role[node] == END) {
                found++;
                continue;
            }
            for (int dart = graph.start(node); dart <= graph.end(node); dart++) {
                int exit = exitAfter(entry(node, dart));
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

    /** Where the one residual arc from an entry leads; FREE for sources and targets, which no path enters. */
    private int exitAfter(int entry) {
        if (role[entry] == SOURCE || role[entry] == TARGET) {
            return FREE;
        }
        return previous[entry] == FREE ? entry : previous[entry];
    }

    private void augmentFrom(int source) {
        int depth = 0;
        stack[0] = source;
        while (depth >= 0) {
            int node = stack[depth];
            job.check(cursor[node]);
            if (role[node] == END) {
                reroute(depth);
                depth = 0;
            } else if (cursor[node] > graph.end(node)) {
                depth--;
            } else {
                int exit = exitAfter(entry(node, cursor[node]++));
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

    private Result result(Arena arena) {
        List<int[]> paths = new ArrayList<>();
        for (int source : sources) {
            for (int dart = graph.start(source); dart < graph.end(source); dart++) {
                job.check(dart);
                if (role[graph.target(dart)] == TARGET) {
                    int[] edge = arena.ints(2);
                    edge[0] = source;
                    edge[1] = graph.target(dart);
                    paths.add(edge);
                }
            }
        }
        boolean adjacent = !paths.isEmpty();
        for (int i = 0; i < ends.size(); i++) {
            if (previous[ends.get(i)] != FREE) {
                paths.add(pathThrough(ends.get(i), arena));
            }
        }
        return new Result(paths.size(), adjacent ? null : cut(paths), paths);
    }

    private int[] pathThrough(int end, Arena arena) {
        int length = 1;
        for (int node = end; node != FREE; node = previous[node]) {
            job.check(length++);
        }
        int[] path = arena.ints(length);
        int dart = graph.start(end);
        while (role[graph.target(dart)] != TARGET) {
            dart++;
        }
        path[--length] = graph.target(dart);
        for (int node = end; node != FREE; node = previous[node]) {
            path[--length] = node;
        }
        return path;
    }

    /** On each path the first node that the last search could not leave, or its end if no search was needed. */
    private int[] cut(List<int[]> paths) {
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
