package planar.connectivity.supply;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;
import planar.graph.BreadthFirst;
import planar.graph.Components;
import planar.graph.Graph;
import planar.runtime.Arena;

/** Finds the nodes that a supply reaches in the allowed directions, by breadth-first searches of the whole graph. */
public final class Reach {
    private final Graph graph;
    private final IntPredicate supply;
    private final boolean[] arrows;
    private final Arena arena;

    /** Prepares searches along the darts in {@code arrows}, as {@link Lines#arrows} gives them. */
    public Reach(Graph graph, boolean[] arrows, IntPredicate supply, Arena arena) {
        this.graph = graph;
        this.arrows = arrows;
        this.supply = supply;
        this.arena = arena;
    }

    /** Returns a test for the nodes that have a supply while nothing has failed. */
    public IntPredicate intact() {
        return without(new int[0], new IntHashSet());
    }

    /** Returns a test for the nodes that still have a supply, or have failed themselves. */
    private IntPredicate without(int[] failedNodes, IntHashSet closedDarts) {
        int[] marks = arena.ints(graph.nodeCount());
        IntStream.of(failedNodes).forEach(node -> marks[node] = 1);
        BreadthFirst walk = new BreadthFirst(graph, marks, graph.nodeCount(), arena);
        IntStream.range(0, graph.nodeCount()).filter(supply).forEach(walk::start);
        walk.spread(
                BreadthFirst.UNLIMITED,
                BreadthFirst.UNLIMITED,
                (from, dart) -> arrows[dart] && !closedDarts.contains(dart));
        return node -> marks[node] != 0;
    }

    /** Returns the nodes that lose their supply, grouped into the weakly connected components that they form. */
    static List<int[]> islands(Lines lines, Failures failures, IntPredicate supply, Arena arena) {
        Graph graph = lines.graph();
        Reach reach = new Reach(graph, lines.arrows(arena), supply, arena);
        IntPredicate before = reach.intact();
        IntPredicate after = reach.without(failures.nodes(), failures.closedDarts(lines, arena));
        int[] marks = arena.ints(graph.nodeCount());
        Arrays.setAll(marks, node -> before.test(node) && !after.test(node) ? 0 : Components.REMOVED);
        IntHashSet severed = failures.closedDarts(lines.following(Directions.BOTH), arena);
        Components parts = Components.of(graph, marks, (from, dart) -> !severed.contains(dart), arena);
        List<int[]> islands = new ArrayList<>();
        for (int part = 0; part < parts.count(); part++) {
            arena.reserve(Outage.ISLAND_BYTES + (long) Integer.BYTES * parts.size(part));
            islands.add(Arrays.copyOfRange(parts.order(), parts.starts()[part], parts.starts()[part + 1]));
        }
        return islands;
    }
}
