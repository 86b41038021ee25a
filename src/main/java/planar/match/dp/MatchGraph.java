package planar.match.dp;

import com.carrotsearch.hppc.IntArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import planar.decomposition.PathLayers;
import planar.runtime.Arena;

/**
 * The graph of partial matches of one layer of paths, and reachability in it by shortcuts (Gianinazzi and Hoefler,
 * sections 3.3.2 and 3.3.3). A vertex is a state at a step and an edge is a transition. A state is <em>valid</em> if a
 * source reaches it.
 *
 * <p>Its vertices are numbered along the paths, so edges lead upward. An edge that forgets no new pattern node is a
 * <em>forest edge</em>: a vertex has at most one, and a walk has at most one other edge for each pattern node. The
 * forest is split into layers of paths too. Every vertex has a shortcut to the next path, and every log n-th vertex of
 * a path has shortcuts of doubling length along it. As a path is a range of an array, they need no storage.
 */
final class MatchGraph {
    private static final int GRAIN = 2048;

    /** By vertex: the target of its forest edge, or the number of vertices if it has none. */
    private final int[] forest;

    private final int[] edgeStarts;
    private final int[] edgeTargets;
    private final AtomicIntegerArray valid;
    private final Arena arena;

    MatchGraph(int[] forest, int[] edgeStarts, int[] edgeTargets, Arena arena) {
        this.forest = forest;
        this.edgeStarts = edgeStarts;
        this.edgeTargets = edgeTargets;
        this.arena = arena;
        arena.reserve((long) Integer.BYTES * forest.length);
        valid = new AtomicIntegerArray(forest.length);
    }

    boolean isValid(int vertex) {
        return valid.get(vertex) != 0;
    }

    /** Marks as valid what the sources reach, by a parallel breadth-first search, and returns the number of rounds. */
    int reachFrom(IntArrayList sources) {
        PathLayers paths = new PathLayers(forest.length, vertex -> forest[vertex], arena);
        int spacing = Integer.SIZE - Integer.numberOfLeadingZeros(forest.length);
        int[] queue = arena.ints(forest.length);
        AtomicInteger tail = new AtomicInteger();
        for (int i = 0; i < sources.size(); i++) {
            visit(sources.get(i), queue, tail);
        }
        int rounds = 0;
        for (int head = 0; head < tail.get(); rounds++) {
            int start = head;
            head = tail.get();
            arena.job().forRanges(head - start, GRAIN, (from, to) -> {
                for (int i = start + from; i < start + to; i++) {
                    expand(queue[i], paths, spacing, queue, tail);
                }
            });
        }
        return rounds;
    }

    private void expand(int vertex, PathLayers paths, int spacing, int[] queue, AtomicInteger tail) {
        for (int edge = edgeStarts[vertex]; edge < edgeStarts[vertex + 1]; edge++) {
            visit(edgeTargets[edge], queue, tail);
        }
        int position = paths.position(vertex);
        int top = paths.top(position);
        int nextPath = forest[paths.node(top)];
        if (nextPath < forest.length) {
            visit(nextPath, queue, tail);
        }
        if ((position - paths.bottom(position)) % spacing == 0) {
            for (long jump = spacing; position + jump <= top; jump *= 2) {
                visit(paths.node((int) (position + jump)), queue, tail);
            }
        }
    }

    private void visit(int vertex, int[] queue, AtomicInteger tail) {
        if (valid.get(vertex) == 0 && valid.compareAndSet(vertex, 0, 1)) {
            queue[tail.getAndIncrement()] = vertex;
        }
    }
}
