package planar.connectivity.rings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planar.connectivity.LineFailures;
import planar.testing.Multigraph;
import planar.testing.Multigraph.Row;

/** The cycles of a multigraph as sets of lines, and the greedy choice among them by dense elimination. */
final class PlainCycles {
    private final Multigraph graph;
    private final LineFailures failures;
    private final List<Integer> lines;
    /** Each line's least weight, in whole units. */
    private final long[] cost;

    PlainCycles(Multigraph graph, boolean merged, long[] weights) {
        this.graph = graph;
        failures = new LineFailures(graph, merged);
        lines = failures.lines();
        cost = weights.clone();
        for (int row = 0; row < weights.length; row++) {
            if (failures.lineOf(row) >= 0) {
                cost[failures.lineOf(row)] = Math.min(cost[failures.lineOf(row)], weights[row]);
            }
        }
    }

    /** Checks that a ring is a cycle whose rows are the cheapest of their lines, and returns those lines. */
    BitSet linesOf(SimpleCycle ring, long[] weights) {
        BitSet used = new BitSet();
        int size = ring.nodes().length;
        for (int i = 0; i < size; i++) {
            int row = ring.rows()[i];
            assertThat(graph.leads(row, ring.nodes()[i], ring.nodes()[(i + 1) % size])
                            && weights[row] == cost[failures.lineOf(row)])
                    .isTrue();
            used.set(failures.lineOf(row));
        }
        assertThat(IntStream.of(ring.nodes()).distinct().count()).isEqualTo(size);
        assertThat(used.cardinality()).isEqualTo(size).isGreaterThan(1);
        return used;
    }

    long length(BitSet cycle) {
        return cycle.stream().mapToLong(line -> cost[line]).sum();
    }

    /** Lists every cycle, by trying all paths. */
    Set<BitSet> all() {
        Set<BitSet> cycles = new HashSet<>();
        IntStream.range(0, graph.size()).forEach(root -> extend(root, root, new BitSet(), new BitSet(), cycles));
        return cycles;
    }

    private void extend(int root, int node, BitSet visited, BitSet path, Set<BitSet> cycles) {
        visited.set(node);
        for (int line : lines) {
            int next = otherEnd(line, node);
            if (next >= root && !path.get(line)) {
                path.set(line);
                if (next == root) {
                    cycles.add((BitSet) path.clone());
                } else if (!visited.get(next)) {
                    extend(root, next, visited, path, cycles);
                }
                path.clear(line);
            }
        }
        visited.clear(node);
    }

    private int otherEnd(int line, int node) {
        Row row = graph.rows().get(line);
        return row.start() == node ? row.end() : row.end() == node ? row.start() : -1;
    }

    /** Horton's set, which holds a minimum basis: what each line closes in a tree of shortest paths from each node. */
    Set<BitSet> horton() {
        Set<BitSet> cycles = new HashSet<>();
        for (int root = 0; root < graph.size(); root++) {
            BitSet[] paths = shortestPaths(root);
            for (int line : lines) {
                Row row = graph.rows().get(line);
                if (paths[row.start()] != null) {
                    BitSet cycle = (BitSet) paths[row.start()].clone();
                    cycle.xor(paths[row.end()]);
                    cycle.flip(line);
                    cycles.add(cycle);
                }
            }
        }
        return cycles;
    }

    private BitSet[] shortestPaths(int root) {
        BitSet[] paths = new BitSet[graph.size()];
        long[] distance = new long[graph.size()];
        paths[root] = new BitSet();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int line : lines) {
                for (int from : new int[] {
                    graph.rows().get(line).start(), graph.rows().get(line).end()
                }) {
                    int to = otherEnd(line, from);
                    if (paths[from] != null && (paths[to] == null || distance[from] + cost[line] < distance[to])) {
                        distance[to] = distance[from] + cost[line];
                        paths[to] = (BitSet) paths[from].clone();
                        paths[to].set(line);
                        changed = true;
                    }
                }
            }
        }
        return paths;
    }

    /** A shortest basis of some cycles, the shortest first. */
    List<BitSet> basis(Collection<BitSet> cycles) {
        Map<Integer, BitSet> rows = new HashMap<>();
        return byLength(cycles).values().stream()
                .flatMap(List::stream)
                .filter(cycle -> add(cycle, rows))
                .toList();
    }

    /** Returns the cycles that are not a sum of shorter ones. */
    List<BitSet> relevant(Collection<BitSet> cycles) {
        Map<Integer, BitSet> rows = new HashMap<>();
        List<BitSet> relevant = new ArrayList<>();
        for (List<BitSet> equals : byLength(cycles).values()) {
            equals.stream().filter(cycle -> !reduced(cycle, rows).isEmpty()).forEach(relevant::add);
            equals.forEach(cycle -> add(cycle, rows));
        }
        return relevant;
    }

    private Map<Long, List<BitSet>> byLength(Collection<BitSet> cycles) {
        return new TreeMap<>(cycles.stream().collect(Collectors.groupingBy(this::length)));
    }

    private static boolean add(BitSet cycle, Map<Integer, BitSet> rows) {
        BitSet rest = reduced(cycle, rows);
        return !rest.isEmpty() && rows.put(rest.length(), rest) == null;
    }

    private static BitSet reduced(BitSet cycle, Map<Integer, BitSet> rows) {
        BitSet rest = (BitSet) cycle.clone();
        while (rows.containsKey(rest.length())) {
            rest.xor(rows.get(rest.length()));
        }
        return rest;
    }
}
