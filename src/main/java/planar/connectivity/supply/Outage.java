package planar.connectivity.supply;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Load;
import planar.connectivity.network.Loads;
import planar.graph.Terminals;
import planar.runtime.Arena;
import planar.runtime.Cache;

/**
 * What some failures separate: the nodes that lose their last path to a supply node, or without a supply those outside
 * the largest part that remains of their component. Of equally large parts, the one with the most load remains.
 *
 * @param islands the separated nodes by connected component, the largest first, each in ascending order
 * @param load the total load of the separated nodes
 */
public record Outage(List<int[]> islands, double load) {
    /** The memory of the header of an island's array, and of the references to it. */
    static final long ISLAND_BYTES = 32;

    private static final Comparator<int[]> LARGEST_FIRST =
            Comparator.<int[]>comparingInt(island -> -island.length).thenComparingInt(island -> island[0]);

    /**
     * Computes an outage in {@code arena}. Directed lines need a supply, and take a pass over the graph. Otherwise the
     * search is local, once the graph's components are cached.
     */
    public static Outage of(
            Lines lines, Failures failures, @Nullable Terminals supply, Loads loads, Cache cache, Arena arena) {
        arena.job().progress().begin("looking for islands", 0);
        List<int[]> islands = lines.directions().directed()
                ? Reach.islands(lines, failures, Objects.requireNonNull(supply).test(), arena)
                : LocalOutage.islands(lines, failures, supply, loads, cache, arena);
        return of(islands, loads, arena);
    }

    /**
     * Computes an outage of undirected lines as if {@code earlier} were not in the graph, by two local searches. Without
     * a supply, it returns null in the rare case that a component's largest part is one that {@code earlier} had cut off.
     */
    public static @Nullable Outage after(
            Failures earlier,
            Lines lines,
            Failures failures,
            @Nullable Terminals supply,
            Loads loads,
            Cache cache,
            Arena arena) {
        arena.job().progress().begin("looking for islands", 0);
        EarlierIslands before =
                new EarlierIslands(LocalOutage.islands(lines, earlier, supply, loads, cache, arena), arena);
        List<int[]> islands = LocalOutage.islands(lines, earlier.and(failures, arena), supply, loads, cache, arena);
        if (supply != null) {
            islands.removeIf(before::contains);
        } else if (!before.removeLargestOfEach(islands, failures.nodes(), loads)) {
            return null;
        }
        return of(islands, loads, arena);
    }

    private static Outage of(List<int[]> islands, Loads loads, Arena arena) {
        Load total = new Load(loads);
        for (int[] island : islands) {
            arena.job().tick();
            Arrays.sort(island);
            total.plus(loads, island);
        }
        islands.sort(LARGEST_FIRST);
        return new Outage(islands, total.value());
    }

    public long separatedCount() {
        return islands.stream().mapToLong(island -> island.length).sum();
    }
}
