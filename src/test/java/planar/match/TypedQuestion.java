package planar.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import planar.testing.RowStore;
import planar.testing.RowStore.Row;

/** A random connected pattern on a random typed multigraph with hubs, and its mappings by plain backtracking. */
final class TypedQuestion {
    static final int NODES = 64;
    private static final int MAX_MAPPINGS = 4000;

    final RowStore store;
    final Map<Integer, int[]> bind = new HashMap<>();
    final boolean induced;
    final String text;
    /** Each mapping with its choices of relationships. */
    final Map<List<Integer>, Long> mappings = new HashMap<>();
    /** Whether some mapping has a node on which its term divides by zero. */
    boolean fails;

    private final List<NodeTerm> nodes = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<List<Row>> rowsByPair = new ArrayList<>();

    private record NodeTerm(String text, IntPredicate passes, boolean divides) {}

    private record RowTerm(String text, Predicate<Row> passes) {}

    private record Edge(int from, int to, boolean directed, RowTerm term) {}

    TypedQuestion(Random random) {
        store = store(random);
        induced = random.nextInt(4) == 0;
        int size = 2 + random.nextInt(6);
        boolean uniform = random.nextInt(4) == 0;
        boolean isPath = random.nextBoolean();
        NodeTerm commonNode = nodeTerm(random);
        RowTerm commonRow = rowTerm(random);
        boolean arrows = random.nextBoolean();
        for (int node = 0; node < size; node++) {
            nodes.add(uniform ? commonNode : nodeTerm(random));
            int parent = isPath || node == 0 ? node - 1 : random.nextInt(node);
            for (int other = 0; other < node; other++) {
                if (other == parent || random.nextInt(other == 0 && node == size - 1 ? 2 : 12) == 0) {
                    boolean forwards = isPath ? other == parent : random.nextBoolean();
                    edges.add(new Edge(
                            forwards ? other : node,
                            forwards ? node : other,
                            uniform ? arrows : random.nextInt(3) > 0,
                            uniform ? commonRow : rowTerm(random)));
                }
            }
        }
        for (int node : new int[] {0, size - 1}) {
            if (random.nextInt(3) == 0) {
                bind.put(
                        node,
                        random.ints(random.nextBoolean() ? 1 : 20, 0, NODES).toArray());
            }
        }
        text = text();
        extend(new ArrayList<>(), 1);
    }

    private RowStore store(Random random) {
        List<Row> rows = new ArrayList<>();
        int hubs = random.nextInt(3);
        for (int i = 0; i < 110 + 90 * hubs; i++) {
            int a = i < 110 ? random.nextInt(NODES) : i % hubs;
            int b = random.nextInt(NODES);
            for (int copy = 0; copy == 0 || random.nextInt(8) == 0; copy++) {
                boolean out = random.nextInt(i < 110 ? 2 : 5) > 0;
                rows.add(new Row(
                        out ? a : b, out ? b : a, random.nextInt(4) == 0 ? "Y" : "X", (long) random.nextInt(6)));
            }
        }
        RowStore made = new RowStore(NODES, rows, random);
        Arrays.setAll(made.w, node -> (long) random.nextInt(12));
        IntStream.range(0, NODES * NODES).forEach(pair -> rowsByPair.add(new ArrayList<>()));
        rows.forEach(row -> rowsByPair.get(row.from() * NODES + row.to()).add(row));
        return made;
    }

    private long w(int node) {
        return (Long) store.w[node];
    }

    private NodeTerm nodeTerm(Random random) {
        long value = random.nextInt(12);
        return switch (random.nextInt(12)) {
            case 0, 1, 2 -> new NodeTerm(":A", node -> store.labelled[node], false);
            case 3 -> new NodeTerm(" {w: " + value + "}", node -> w(node) == value, false);
            case 4 -> new NodeTerm(" WHERE #.w IN [1, 2.0, 3]", node -> w(node) >= 1 && w(node) <= 3, false);
            case 5 -> new NodeTerm(":A WHERE #.w > 4", node -> store.labelled[node] && w(node) > 4, false);
            case 6 -> new NodeTerm(" WHERE 12 / #.w > 1", node -> w(node) <= 6, true);
            default -> new NodeTerm("", node -> true, false);
        };
    }

    private static RowTerm rowTerm(Random random) {
        long value = random.nextInt(6);
        return switch (random.nextInt(8)) {
            case 0, 1 -> new RowTerm(":X", row -> row.type().equals("X"));
            case 2, 3 -> new RowTerm(":Y", row -> row.type().equals("Y"));
            case 4 -> new RowTerm(" {c: " + value + "}", row -> row.c().equals(value));
            case 5 ->
                new RowTerm(
                        ":X WHERE #.c <> 0 AND 6 / #.c > 1",
                        row -> row.type().equals("X") && List.of(1L, 2L, 3L).contains(row.c()));
            default -> new RowTerm("", row -> true);
        };
    }

    private String text() {
        StringJoiner parts = new StringJoiner(", ");
        for (int node = 0; node < nodes.size(); node++) {
            parts.add(("(#" + nodes.get(node).text + ")").replace("#", "v" + node));
        }
        for (int i = 0; i < edges.size(); i++) {
            Edge edge = edges.get(i);
            parts.add("(v%d)-[#%s]-%s(v%d)"
                    .formatted(edge.from, edge.term.text, edge.directed ? ">" : "", edge.to)
                    .replace("#", "r" + i));
        }
        return parts.toString();
    }

    boolean isAffordable() {
        return mappings.size() <= MAX_MAPPINGS;
    }

    private void extend(List<Integer> images, long choices) {
        int node = images.size();
        if (node == nodes.size()) {
            mappings.put(List.copyOf(images), choices);
            fails |= IntStream.range(0, node).anyMatch(i -> nodes.get(i).divides && w(images.get(i)) == 0);
            return;
        }
        for (int image : Arrays.stream(
                        bind.getOrDefault(node, IntStream.range(0, NODES).toArray()))
                .distinct()
                .toArray()) {
            if (isAffordable()
                    && !images.contains(image)
                    && nodes.get(node).passes.test(image)) {
                images.add(image);
                long more = 1;
                for (int earlier = 0; earlier < node && more > 0; earlier++) {
                    more *= choices(earlier, node, images);
                }
                if (more > 0) {
                    extend(images, choices * more);
                }
                images.remove(node);
            }
        }
    }

    private long choices(int a, int b, List<Integer> images) {
        for (Edge edge : edges) {
            if (Math.min(edge.from, edge.to) == a && Math.max(edge.from, edge.to) == b) {
                int from = images.get(edge.from);
                int to = images.get(edge.to);
                return count(from, to, edge.term) + (edge.directed ? 0 : count(to, from, edge.term));
            }
        }
        return induced && store.graph.adjacent(images.get(a), images.get(b)) ? 0 : 1;
    }

    private long count(int from, int to, RowTerm term) {
        List<Row> rows = rowsByPair.get(from * NODES + to);
        return rows.isEmpty() ? 0 : rows.stream().filter(term.passes).count();
    }
}
