package planar.connectivity.supply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planar.connectivity.BruteForce;
import planar.connectivity.LineFailures;
import planar.connectivity.network.Loads;
import planar.runtime.Arena;
import planar.testing.Multigraph;

/** What failures separate, by the definition. Loads are distinct powers of two, so no two components weigh the same. */
final class PlainOutage {
    private final Multigraph graph;
    private final LineFailures failures;
    private final IntPredicate supply;
    private final List<Long> loads = new ArrayList<>();

    PlainOutage(Multigraph graph, boolean merged, IntPredicate supply, Random random) {
        this.graph = graph;
        this.supply = supply;
        failures = new LineFailures(graph, merged);
        IntStream.range(0, graph.size()).forEach(node -> loads.add((random.nextInt(4) == 0 ? -1L : 1L) << node));
        Collections.shuffle(loads, random);
    }

    LineFailures failures() {
        return failures;
    }

    Loads loads(Arena arena) {
        return Loads.of(graph.size(), loads::get, arena);
    }

    double load(Collection<Integer> nodes) {
        return nodes.stream().mapToLong(loads::get).sum();
    }

    Set<Integer> separated(Set<Integer> nodes, Set<Integer> lines) {
        Set<Integer> separated = new HashSet<>();
        if (supply != null) {
            separated.addAll(failures.reached(supply, Set.of(), Set.of()));
            separated.removeAll(failures.reached(supply, nodes, lines));
            separated.removeAll(nodes);
            return separated;
        }
        for (List<Integer> component : BruteForce.parts(failures.without(Set.of()))) {
            Set<Integer> left = new HashSet<>(component);
            left.removeAll(nodes);
            pieces(left, lines).stream()
                    .sorted(Comparator.<Set<Integer>>comparingInt(Set::size)
                            .thenComparingDouble(this::load)
                            .reversed())
                    .skip(1)
                    .forEach(separated::addAll);
        }
        return separated;
    }

    /** Returns the components among some nodes, with directions ignored. */
    Set<Set<Integer>> pieces(Set<Integer> nodes, Set<Integer> lostLines) {
        int[] others = IntStream.range(0, graph.size())
                .filter(node -> !nodes.contains(node))
                .toArray();
        return BruteForce.parts(failures.without(lostLines), others).stream()
                .map(Set::copyOf)
                .collect(Collectors.toSet());
    }
}
