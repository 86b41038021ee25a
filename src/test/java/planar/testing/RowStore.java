package planar.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.graph.PairPredicate;
import planar.match.Target;
import planar.pattern.Attributes;
import planar.pattern.NodeCondition;
import planar.pattern.RelationshipCondition;
import planar.pattern.condition.Facts;
import planar.runtime.Cache;

/**
 * A projection without a database: rows with a type and a number {@code c}, on nodes with a label and a number {@code
 * w}.
 */
public final class RowStore implements Attributes, Facts {
    /** An edge that is not stored has neither type nor number. */
    public record Row(int from, int to, String type, Long c) {}

    public final Graph graph;
    public final List<Row> rows;
    public final Long[] w;
    public final boolean[] labelled;
    private final long[] pairs;
    private LongFunction<Object> shown = number -> number;

    public RowStore(int size, List<Row> unsorted, Random random) {
        rows = unsorted.stream()
                .sorted(Comparator.comparingInt(Row::from).thenComparingInt(Row::to))
                .toList();
        pairs = rows.stream().mapToLong(row -> pair(row.from(), row.to())).toArray();
        Graphs.Builder builder = new Graphs.Builder();
        rows.forEach(row -> builder.add(row.from(), row.to()));
        graph = builder.build(size);
        w = new Long[size];
        labelled = new boolean[size];
        for (int node = 0; node < size; node++) {
            w[node] = number(random);
            labelled[node] = random.nextInt(4) > 0;
        }
    }

    /** With loops, parallels and edges that are not stored. */
    public static RowStore random(int size, int rowCount, Random random) {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < rowCount) {
            boolean stored = random.nextInt(8) > 0;
            rows.add(new Row(
                    random.nextInt(size),
                    random.nextInt(size),
                    stored ? (random.nextInt(4) > 0 ? "X" : "Y") : null,
                    stored ? number(random) : null));
        }
        return new RowStore(size, rows, random);
    }

    /** The same nodes, without the rows between different groups. */
    public RowStore split(IntUnaryOperator group, Random random) {
        return new RowStore(
                w.length,
                rows.stream()
                        .filter(row -> group.applyAsInt(row.from()) == group.applyAsInt(row.to()))
                        .toList(),
                random);
    }

    private static Long number(Random random) {
        return random.nextInt(10) == 0 ? null : (Long) (long) random.nextInt(4);
    }

    private static long pair(int from, int to) {
        return (long) from << 32 | to;
    }

    /** Shows conditions the numbers {@code c} and {@code w} as other values, such as dates. */
    public RowStore showing(LongFunction<Object> value) {
        shown = value;
        return this;
    }

    private Object shown(Long number) {
        return number == null ? null : shown.apply(number);
    }

    public Target target() {
        return new Target(graph, this, new Cache());
    }

    @Override
    public IntPredicate nodeTest(NodeCondition condition) {
        return node -> labelled[node];
    }

    @Override
    public PairPredicate relationshipTest(RelationshipCondition condition) {
        PairPredicate forward = (from, to) -> IntStream.range(firstRow(from, to), endRow(from, to, 0))
                .anyMatch(row -> condition.types().isEmpty()
                        || (isStored(row) && condition.types().contains(type(row))));
        return (from, to) -> (condition.direction() != RelationshipCondition.Direction.INCOMING
                        && forward.test(from, to))
                || (condition.direction() != RelationshipCondition.Direction.OUTGOING && forward.test(to, from));
    }

    @Override
    public Facts facts() {
        return this;
    }

    @Override
    public IntPredicate hasLabel(String label) {
        return node -> labelled[node];
    }

    @Override
    public IntFunction<Object> nodeValues(String key) {
        return node -> shown(w[node]);
    }

    @Override
    public IntFunction<Object> rowValues(String key) {
        return row -> shown(rows.get(row).c());
    }

    @Override
    public String type(int row) {
        return rows.get(row).type();
    }

    @Override
    public boolean isStored(int row) {
        return type(row) != null;
    }

    @Override
    public int rowCount() {
        return rows.size();
    }

    @Override
    public int start(int row) {
        return rows.get(row).from();
    }

    @Override
    public int end(int row) {
        return rows.get(row).to();
    }

    @Override
    public int degree(int node) {
        return graph.degree(node);
    }

    @Override
    public int neighbor(int node, int index) {
        return graph.target(graph.start(node) + index);
    }

    @Override
    public int firstRow(int from, int to) {
        int low = 0;
        for (int high = pairs.length; low < high; ) {
            int middle = (low + high) / 2;
            low = pairs[middle] < pair(from, to) ? middle + 1 : low;
            high = pairs[middle] < pair(from, to) ? high : middle;
        }
        return low;
    }

    @Override
    public int endRow(int from, int to, int first) {
        return firstRow(from, to + 1);
    }
}
