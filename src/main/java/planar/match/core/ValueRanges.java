package planar.match.core;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Arcs;
import planar.pattern.condition.DifferenceBounds;
import planar.pattern.condition.DifferenceBounds.Variable;
import planar.pattern.condition.Facts;
import planar.pattern.condition.Scale;
import planar.runtime.Lease;

/** A pattern's {@link DifferenceBounds} on one graph, with the values of their variables as plain numbers. */
public final class ValueRanges {
    /** A value and a neighbour, with the lists and indices that sort them. */
    private static final long BYTES_PER_VALUE = 40;

    public final List<Variable> variables;

    /** See {@link DifferenceBounds#closure}. */
    public final double[][] most;

    private final Map<TableKey, Table> tables = new ConcurrentHashMap<>();
    private final Call call;
    private final IntUnaryOperator original;

    /** Which values an edge has, seen from one end. */
    private enum View {
        FAR_NODE,
        OUTGOING,
        INCOMING,
        EITHER_WAY
    }

    private record ScaleKey(String key, boolean ofNodes) {}

    private record TableKey(Arcs arcs, String key, View view) {}

    /** {@code original} takes the solvers' nodes to the target's. */
    public ValueRanges(DifferenceBounds bounds, Call call, IntUnaryOperator original) {
        this.call = call;
        this.original = original;
        variables = bounds.variables();
        most = bounds.closure(variable -> call.cache.get(
                new ScaleKey(variable.key(), variable.isOfNode()),
                Scale.class,
                call.job,
                () -> Scale.of(
                        values(variable), variable.isOfNode() ? call.graph.nodeCount() : facts().rowCount(), call.job),
                kept -> 0));
    }

    private Facts facts() {
        return call.evaluation.facts();
    }

    private IntFunction<@Nullable Object> values(Variable variable) {
        return variable.isOfNode() ? facts().nodeValues(variable.key()) : facts().rowValues(variable.key());
    }

    /** Whether some bound holds on this graph. If not, the variable's values may not even be numbers. */
    public boolean isBounded(int variable) {
        return IntStream.range(0, most.length)
                .anyMatch(other -> Double.isFinite(Math.min(most[variable][other], most[other][variable])));
    }

    /** The values of a variable as they are seen from the images of the pattern node {@code near}, along some arcs. */
    public Table table(Variable variable, int near, Arcs arcs) {
        View view = variable.isOfNode()
                ? View.FAR_NODE
                : !variable.link().directed()
                        ? View.EITHER_WAY
                        : variable.link().from() == near ? View.OUTGOING : View.INCOMING;
        return tables.computeIfAbsent(
                new TableKey(arcs, variable.key(), view), key -> new Table(values(variable), view, arcs));
    }

    /** The values on all edges of a node in ascending order, each with the edge's other end. */
    public record Sorted(double[] values, int[] neighbors) {}

    /** Any thread may use it. */
    public final class Table {
        private final IntFunction<@Nullable Object> values;
        private final Facts facts = facts();
        private final View view;
        private final Arcs graph;
        private final Map<Integer, Sorted> known = new ConcurrentHashMap<>();
        private final Lease lease = call.job.lease(known::clear);
        private volatile boolean mayGrow = true;

        private Table(IntFunction<@Nullable Object> values, View view, Arcs graph) {
            this.graph = graph;
            this.values = values;
            this.view = view;
        }

        /** Appends the values on an edge, of which there is one for each relationship, or that of its far node. */
        public void read(int near, int far, DoubleArrayList found) {
            int from = original.applyAsInt(near);
            int to = original.applyAsInt(far);
            if (view == View.FAR_NODE) {
                add(to, found);
            }
            if (view == View.OUTGOING || view == View.EITHER_WAY) {
                addRows(from, to, found);
            }
            if (view == View.INCOMING || view == View.EITHER_WAY) {
                addRows(to, from, found);
            }
        }

        private void addRows(int from, int to, DoubleArrayList found) {
            int first = facts.firstRow(from, to);
            for (int row = first, end = facts.endRow(from, to, first); row < end; row++) {
                add(row, found);
            }
        }

        private void add(int index, DoubleArrayList found) {
            double value = Scale.position(values.apply(index));
            if (!Double.isNaN(value)) {
                found.add(value);
            }
        }

        /** Made when it is first asked for, so a local call pays for few nodes. Null if memory is short. */
        public @Nullable Sorted around(int node) {
            Sorted sorted = known.get(node);
            if (sorted == null && mayGrow) {
                sorted = sort(node);
                if (sorted == null) {
                    mayGrow = false;
                } else {
                    known.put(node, sorted);
                }
            }
            return sorted;
        }

        private @Nullable Sorted sort(int node) {
            int reserved = 0;
            DoubleArrayList found = new DoubleArrayList();
            IntArrayList ends = new IntArrayList();
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                call.job.tick();
                read(node, graph.target(dart), found);
                if (found.size() > reserved) {
                    int more = found.size() - reserved + graph.end(node) - dart;
                    if (!lease.tryReserve(BYTES_PER_VALUE * more)) {
                        return null;
                    }
                    reserved += more;
                }
                while (ends.size() < found.size()) {
                    ends.add(graph.target(dart));
                }
            }
            int[] order = IndirectSort.mergesort(0, ends.size(), (a, b) -> Double.compare(found.get(a), found.get(b)));
            Sorted sorted = new Sorted(new double[order.length], new int[order.length]);
            Arrays.setAll(sorted.values(), i -> found.get(order[i]));
            Arrays.setAll(sorted.neighbors(), i -> ends.get(order[i]));
            return sorted;
        }
    }
}
