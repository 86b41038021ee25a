package planar.connectivity.supply;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.graph.ComponentIndex;
import planar.graph.Graph;
import planar.graph.Scratch;
import planar.graph.Terminals;
import planar.runtime.Arena;
import planar.runtime.Cache;

/**
 * Finds the islands that failures leave when directions are ignored. {@link Walks} find every part of a component but
 * one, the <em>rest</em>, whose size and supply follow by subtraction. The rest is read only if it may be an island.
 */
final class LocalOutage {
    /** The memory of an {@link AffectedComponent} with its entry in the map. */
    private static final long COMPONENT_BYTES = 112;

    private final ComponentIndex index;
    private final @Nullable Terminals supply;
    private final Walks walks;
    private final Arena arena;

    /** What is known of a component in which something has failed. */
    private static final class AffectedComponent {
        int restSize;
        int restSupply;
        int largestEnded;
        /** Without a supply, the largest part, which is not an island. It stays null if that is the rest. */
        int @Nullable [] remaining;
    }

    private final Map<Integer, AffectedComponent> components = new HashMap<>();

    private LocalOutage(ComponentIndex index, @Nullable Terminals supply, Walks walks, Arena arena) {
        this.index = index;
        this.supply = supply;
        this.walks = walks;
        this.arena = arena;
    }

    /** Returns the islands, reserved in {@code arena}. */
    static List<int[]> islands(
            Lines lines, Failures failures, @Nullable Terminals supply, Loads loads, Cache cache, Arena arena) {
        Graph graph = lines.graph();
        ComponentIndex index = ComponentIndex.of(graph, cache, arena.job());
        // A component that never had a supply has none to lose.
        IntPredicate matters = node -> supply == null || supply.counts().containsKey(index.componentOf(node));
        Scratch scratch = new Scratch(graph.nodeCount(), cache, arena.job());
        int[] marks = scratch.borrow();
        Walks walks = new Walks(lines, failures, matters, marks, arena);
        List<int[]> islands = new LocalOutage(index, supply, walks, arena).islands(loads);
        walks.clearMarks();
        scratch.giveBack(marks);
        return islands;
    }

    private List<int[]> islands(Loads loads) {
        walks.settle();
        subtractWhatIsKnown();
        walks.finish(node -> !restRemains(componentOf(node)));
        List<int[]> pieces = endedPieces();
        if (supply != null) {
            IntPredicate supplies = supply.test();
            pieces.removeIf(piece -> IntStream.of(piece).anyMatch(supplies));
            return pieces;
        }
        for (int[] piece : pieces) {
            AffectedComponent component = componentOf(piece[0]);
            int[] best = component.remaining;
            if (!restRemains(component) && (best == null || outranks(piece, best, loads))) {
                component.remaining = piece;
            }
        }
        pieces.removeIf(piece -> piece == componentOf(piece[0]).remaining);
        return pieces;
    }

    private void subtractWhatIsKnown() {
        int[] sizes = endedSizes();
        for (int entry = 0; entry < walks.size(); entry++) {
            arena.job().tick();
            int walk = walks.walkOf(entry);
            if (entry < walks.failedCount() || walks.hasEnded(walk)) {
                AffectedComponent component = componentOf(walks.node(entry));
                component.restSize--;
                component.restSupply -= supply != null && supply.test().test(walks.node(entry)) ? 1 : 0;
                component.largestEnded = Math.max(component.largestEnded, sizes[walk]);
            }
        }
    }

    /** Returns whether the rest is known not to be an island. Otherwise it is an island, or no larger than one. */
    private boolean restRemains(AffectedComponent component) {
        return supply == null ? component.restSize > component.largestEnded : component.restSupply > 0;
    }

    private AffectedComponent componentOf(int node) {
        return components.computeIfAbsent(index.componentOf(node), number -> {
            arena.reserve(COMPONENT_BYTES);
            AffectedComponent component = new AffectedComponent();
            component.restSize = index.size(number);
            component.restSupply = supply == null ? 0 : supply.counts().get(number);
            return component;
        });
    }

    /** Returns the number of nodes of each walk that has ended, and zero for the others. */
    private int[] endedSizes() {
        int[] sizes = arena.ints(walks.walkLimit());
        for (int entry = walks.failedCount(); entry < walks.size(); entry++) {
            arena.job().tick();
            int walk = walks.walkOf(entry);
            sizes[walk] += walks.hasEnded(walk) ? 1 : 0;
        }
        return sizes;
    }

    private List<int[]> endedPieces() {
        int[] missing = endedSizes();
        arena.reserve(Outage.ISLAND_BYTES * missing.length);
        int[][] nodes = new int[missing.length][];
        List<int[]> pieces = new ArrayList<>();
        for (int entry = walks.failedCount(); entry < walks.size(); entry++) {
            arena.job().tick();
            int walk = walks.walkOf(entry);
            if (missing[walk] > 0) {
                if (nodes[walk] == null) {
                    nodes[walk] = arena.ints(missing[walk]);
                    pieces.add(nodes[walk]);
                }
                nodes[walk][--missing[walk]] = walks.node(entry);
            }
        }
        return pieces;
    }

    static boolean outranks(int[] piece, int[] other, Loads loads) {
        return piece.length == other.length
                ? new Load(loads).plus(loads, other).isLessThan(new Load(loads).plus(loads, piece))
                : piece.length > other.length;
    }
}
