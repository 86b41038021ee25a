package planar.cover;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.BreadthFirst;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.runtime.Arena;

/**
 * A subgraph numbered in breadth-first order, so that a window is a range of nodes (section 2.1 of the paper). The
 * levels of each component follow those of the previous one.
 */
public final class Levels {
    private final Graph graph;
    /** Each node's number in the cover. */
    private final int[] nodes;
    /** The first node of each level, and the node count. */
    private final int[] starts;

    private final int count;
    private final @Nullable Surroundings surroundings;

    /**
     * @param members the subgraph's nodes. Searches start from the last, which for a halo is at the rim, so that
     *     windows tend to be arcs, which are half as wide as rings.
     * @param terminals if not null, windows become minors of the whole subgraph that keep track of these nodes (5.2.1)
     */
    public Levels(Graph whole, int[] members, @Nullable IntPredicate terminals, Scratch scratch, Arena arena) {
        int[] marks = scratch.borrow();
        int[] isMember = scratch.borrow();
        for (int member : members) {
            isMember[member] = 1;
        }
        BreadthFirst walk = new BreadthFirst(whole, marks, members.length, arena);
        BreadthFirst.Passage inside = (from, dart) -> isMember[whole.target(dart)] != 0;
        for (int root = members.length - 1; walk.size() < members.length; root--) {
            walk.start(members[root]);
            walk.spread(BreadthFirst.UNLIMITED, members.length, inside);
        }
        starts = arena.ints(members.length + 1L);
        int levels = 0;
        for (int i = 0; i < members.length; i++) {
            int distance = walk.distance(walk.order()[i]);
            if (distance == 0 || distance != walk.distance(walk.order()[i - 1])) {
                starts[levels++] = i;
            }
            isMember[members[i]] = 0;
        }
        starts[levels] = members.length;
        count = levels;
        nodes = walk.finish();
        graph = whole.among(nodes, marks, arena);
        scratch.giveBack(marks);
        scratch.giveBack(isMember);
        surroundings = terminals == null
                ? null
                : new Surroundings(graph, starts, count, node -> terminals.test(nodes[node]), arena);
    }

    public int count() {
        return count;
    }

    /** Returns the number of windows. Each owns {@code stride} levels, except the last, which owns all of its own. */
    public int windowCount(int stride, int diameter) {
        return Math.max(Math.min(1, count), Math.floorDiv(count - diameter + stride - 1, stride));
    }

    /** Returns the nodes of a window, as the cover numbers them. */
    public int[] nodes(int index, int stride, int diameter) {
        return Arrays.copyOfRange(nodes, starts[index * stride], starts[end(index, stride, diameter)]);
    }

    private int end(int index, int stride, int diameter) {
        return (int) Math.min(count, (index + 1L) * stride + diameter);
    }

    /** Builds a window of {@code stride + diameter} levels. The paper's stride is 1. */
    public Window window(int index, int stride, int diameter, Arena result) {
        try (Arena temporary = result.job().arena("a window")) {
            return window(index, stride, diameter, result, temporary);
        }
    }

    private Window window(int index, int stride, int diameter, Arena arena, Arena temporary) {
        int first = index * stride;
        int last = end(index, stride, diameter);
        int from = starts[first];
        int to = starts[last];
        int owned = (last == count ? to : starts[first + stride]) - from;
        if (first == 0 && last == count && surroundings == null) {
            return new Window(graph, nodes, to, top(graph, 0), null, 0);
        }
        EdgeList edges = new EdgeList(graph.start(to) - graph.start(from), temporary);
        int shift = surroundings != null && surroundings.hasInnerPart(first) ? 1 : 0;
        for (int node = from; node < to; node++) {
            arena.job().tick();
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                if (graph.target(dart) > node && graph.target(dart) < to) {
                    edges.add(node - from + shift, graph.target(dart) - from + shift);
                }
            }
        }
        boolean[] terminals = surroundings == null ? null : surroundings.attach(first, last, edges);
        int[] inCover = arena.ints(terminals == null ? to - from : terminals.length, Window.MERGED);
        System.arraycopy(nodes, from, inCover, shift, to - from);
        Graph window = edges.toGraph(inCover.length, arena);
        int[] top = top(window, shift == 1 ? 0 : starts[first + 1] - from);
        return new Window(
                window,
                inCover,
                owned + shift,
                top,
                terminals,
                surroundings == null ? 0 : surroundings.partsOutside(first, last));
    }

    /** Returns the nodes of the first level, and the first node of each further component. */
    private static int[] top(Graph window, int firstLevelEnd) {
        return IntStream.range(0, window.nodeCount())
                .filter(node ->
                        node < firstLevelEnd || window.degree(node) == 0 || window.target(window.start(node)) > node)
                .toArray();
    }
}
