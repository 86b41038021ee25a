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
    /** The memory for one value and its neighbour, including the arrays that sort them. */
    private static final long BYTES_PER_VALUE = 48;

    private static final int PAGE = 256;

    public final List<Variable> variables;

    /** See {@link DifferenceBounds#closure}. */
    public final double[][] most;

    private final Map<TableKey, ValueTable> tables = new ConcurrentHashMap<>();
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

    /** Creates the ranges for one search. {@code original} maps the solvers' node numbers to the target's. */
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

    /** Returns whether some bound holds on this graph. If not, the variable's values may not even be numbers. */
    public boolean isBounded(int variable) {
        return IntStream.range(0, most.length)
                .anyMatch(other -> Double.isFinite(Math.min(most[variable][other], most[other][variable])));
    }

    /**
     * Returns the values of a variable as they are seen from the images of the pattern node {@code near}, along some
     * arcs.
     */
    public ValueTable table(Variable variable, int near, Arcs arcs) {
        View view = variable.isOfNode()
                ? View.FAR_NODE
                : !variable.link().directed()
                        ? View.EITHER_WAY
                        : variable.link().from() == near ? View.OUTGOING : View.INCOMING;
        return tables.computeIfAbsent(
                new TableKey(arcs, variable.key(), view), key -> new ValueTable(values(variable), view, arcs));
    }

    /**
     * The values on all arcs of a node.
     *
     * @param starts for each of its arcs, where that arc's values start in {@code byArc}
     * @param neighbors the far end for each entry of {@code sorted}
     */
    public record NodeValues(int[] starts, double[] byArc, double[] sorted, int[] neighbors) {}

    /** The values of one property along some arcs. Thread-safe. */
    public final class ValueTable {
        private final IntFunction<@Nullable Object> values;
        private final Facts facts = facts();
        private final View view;
        private final Arcs arcs;
        /** The nodes' values, in pages that are made on first use. Racing threads at worst sort a node twice. */
        private final @Nullable NodeValues[] @Nullable [] pages;

        private final Lease lease;
        private volatile boolean mayGrow = true;

        private ValueTable(IntFunction<@Nullable Object> values, View view, Arcs arcs) {
            this.arcs = arcs;
            this.values = values;
            this.view = view;
            NodeValues[][] own = new NodeValues[arcs.nodeCount() / PAGE + 1][];
            pages = own;
            lease = call.job.lease(() -> Arrays.fill(own, null));
        }

        /** Appends the values on an arc, of which there is one for each relationship, or that of its far node. */
        public void read(int near, int far, DoubleArrayList found) {
            NodeValues known = view == View.FAR_NODE ? null : known(near);
            if (known == null) {
                readStored(near, far, found);
                return;
            }
            int arc = arcs.dart(near, far);
            if (arc >= 0) {
                arc -= arcs.start(near);
                for (int i = known.starts[arc]; i < known.starts[arc + 1]; i++) {
                    found.add(known.byArc[i]);
                }
            }
        }

        private void readStored(int near, int far, DoubleArrayList found) {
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

        private @Nullable NodeValues known(int node) {
            NodeValues[] page = pages[node / PAGE];
            return page == null ? null : page[node % PAGE];
        }

        /** Returns a node's values, or null if memory is short. They are read on first use, so a local call stays local. */
        public @Nullable NodeValues around(int node) {
            NodeValues known = known(node);
            if (known != null || !mayGrow) {
                return known;
            }
            NodeValues[] page = pages[node / PAGE];
            known = page != null || lease.tryReserve((long) Long.BYTES * PAGE) ? sort(node) : null;
            mayGrow = known != null;
            if (known != null) {
                page = page != null ? page : new NodeValues[PAGE];
                page[node % PAGE] = known;
                pages[node / PAGE] = page;
            }
            return known;
        }

        private @Nullable NodeValues sort(int node) {
            int reserved = arcs.degree(node);
            if (!lease.tryReserve(BYTES_PER_VALUE * (reserved + 3L))) {
                return null;
            }
            int[] starts = new int[reserved + 1];
            DoubleArrayList found = new DoubleArrayList(reserved);
            IntArrayList ends = new IntArrayList(reserved);
            for (int arc = 0; arc < arcs.degree(node); arc++) {
                call.job.tick();
                int far = arcs.target(arcs.start(node) + arc);
                readStored(node, far, found);
                if (found.size() > reserved) {
                    if (!lease.tryReserve(BYTES_PER_VALUE * (found.size() - reserved))) {
                        return null;
                    }
                    reserved = found.size();
                }
                while (ends.size() < found.size()) {
                    ends.add(far);
                }
                starts[arc + 1] = found.size();
            }
            double[] byArc = found.toArray();
            int[] order = IndirectSort.mergesort(0, byArc.length, (a, b) -> Double.compare(byArc[a], byArc[b]));
            double[] sorted = new double[order.length];
            Arrays.setAll(sorted, i -> byArc[order[i]]);
            Arrays.setAll(order, i -> ends.get(order[i]));
            return new NodeValues(starts, byArc, sorted, order);
        }
    }
}
