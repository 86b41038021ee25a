package planar.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import planar.connectivity.network.Directions;
import planar.connectivity.network.LineGroups;
import planar.connectivity.network.Lines;
import planar.graph.Graph;
import planar.runtime.Job;

/** Directed rows with loops, parallels and edges that are not stored, in the order of a projection's table. */
public record Multigraph(int size, List<Row> rows, Set<Integer> oneWay, boolean reversed) {
    /** A relationship, or an edge that is not stored. Parallel rows with the same {@code name} are one line. */
    public record Row(int start, int end, boolean stored, Integer name) {
        public Row(int start, int end, boolean stored) {
            this(start, end, stored, null);
        }
    }

    public Multigraph {
        rows = rows.stream()
                .sorted(Comparator.comparingInt(Row::start).thenComparingInt(Row::end))
                .toList();
    }

    /** Open both ways. */
    public Multigraph(int size, List<Row> rows) {
        this(size, rows, null, false);
    }

    public Multigraph directed() {
        return new Multigraph(
                size, rows, IntStream.range(0, rows.size()).boxed().collect(Collectors.toSet()), false);
    }

    /** With all rows one-way or some, now and then against their arrows. */
    public Multigraph withRandomDirections(Random random) {
        double share = random.nextBoolean() ? 1 : random.nextDouble();
        Set<Integer> chosen = IntStream.range(0, rows.size())
                .filter(row -> random.nextDouble() < share)
                .boxed()
                .collect(Collectors.toSet());
        return new Multigraph(size, rows, chosen, random.nextInt(3) == 0);
    }

    /** Whether a path may take a row from one node to the other. */
    public boolean leads(int row, int from, int to) {
        boolean along = rows.get(row).start == from && rows.get(row).end == to;
        boolean against = rows.get(row).start == to && rows.get(row).end == from;
        return oneWay == null || !oneWay.contains(row) ? along || against : reversed ? against : along;
    }

    /** So many stored rows for each edge, from its lower node. */
    public static Multigraph of(Graph graph, int copies) {
        List<Row> rows = new ArrayList<>();
        for (int[] edge : Graphs.edges(graph)) {
            IntStream.range(0, copies).forEach(copy -> rows.add(new Row(edge[0], edge[1], true)));
        }
        return new Multigraph(graph.nodeCount(), rows);
    }

    /**
     * Random arrows on a graph's edges. Three times in four there are also repeats and loops, and half the time
     * most rows have names.
     */
    public static Multigraph over(Graph graph, Random random) {
        double repeats = random.nextInt(4) * 0.15;
        double unstored = random.nextInt(3) == 0 ? 0.3 : 0;
        List<Row> rows = new ArrayList<>();
        for (int[] edge : Graphs.edges(graph)) {
            do {
                int way = random.nextInt(2);
                rows.add(new Row(edge[way], edge[1 - way], random.nextDouble() >= unstored));
            } while (random.nextDouble() < repeats);
            if (random.nextDouble() < repeats / 2) {
                rows.add(new Row(edge[0], edge[0], true));
            }
        }
        if (rows.size() % 2 == 0) {
            Random names = new Random(rows.size());
            rows.replaceAll(row ->
                    row.stored && names.nextInt(5) > 0 ? new Row(row.start, row.end, true, names.nextInt(2)) : row);
        }
        return new Multigraph(graph.nodeCount(), rows);
    }

    /** Over a random or a planar graph of about so many nodes, often in several components. */
    public static Multigraph random(int size, Random random) {
        return over(
                random.nextBoolean()
                        ? Graphs.random(size, size / 2 + random.nextInt(2 * size), random.nextLong())
                        : HardGraphs.varied(HardGraphs.planar(size, random), random.nextInt(4), 0, random),
                random);
    }

    public Lines lines(boolean merged) {
        Graphs.Builder builder = new Graphs.Builder();
        int[] starts = new int[size + 1];
        for (Row row : rows) {
            builder.add(row.start, row.end);
            starts[row.start + 1]++;
        }
        IntStream.range(0, size).forEach(node -> starts[node + 1] += starts[node]);
        int[] ends = rows.stream().mapToInt(Row::end).toArray();
        Directions directions = oneWay == null ? Directions.BOTH : new Directions(oneWay::contains, reversed);
        Lines lines = new Lines(
                builder.build(size), starts, row -> ends[row], row -> rows.get(row).stored, merged, directions);
        if (merged || rows.stream().allMatch(row -> row.name == null)) {
            return lines;
        }
        return lines.grouping(LineGroups.of(
                lines, row -> rows.get(row).name, Job.standalone(1).arena("the groups")));
    }

    /** Each row's line, known by its first row; -1 for a loop. */
    public int[] lineOfRow(boolean merged) {
        return IntStream.range(0, rows.size())
                .map(i -> rows.get(i).start == rows.get(i).end
                        ? -1
                        : IntStream.rangeClosed(0, i)
                                .filter(j -> j == i || failTogether(rows.get(i), rows.get(j), merged))
                                .findFirst()
                                .orElseThrow())
                .toArray();
    }

    private static boolean failTogether(Row a, Row b, boolean merged) {
        boolean parallel = (a.start == b.start && a.end == b.end) || (a.start == b.end && a.end == b.start);
        return parallel && (merged || (!a.stored && !b.stored) || (a.name != null && a.name.equals(b.name)));
    }
}
