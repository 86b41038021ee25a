package planar.projection.patch;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.pattern.RelationshipCondition.Direction;
import planar.projection.NodeIndex;
import planar.projection.Projection;
import planar.projection.RelationshipTable;
import planar.projection.columns.Splice;
import planar.projection.patch.Patch.RelationshipState;
import planar.runtime.Arena;

/**
 * Merges a {@link Patch} with the arrays of its projection, into those that a scan would give. Nodes, rows and darts
 * are all ordered by store ids, so each array is its predecessor with a few entries spliced in or out. The cost is one
 * bulk copy of each array that changes, and a binary search for each change.
 */
final class PatchMerge {
    /** The size of the entries for a row that is removed with its node, and for its two darts. */
    private static final long REMOVAL_BYTES = 256;

    private static final Comparator<RelationshipState> ROW_ORDER = Comparator.comparingLong(RelationshipState::start)
            .thenComparingLong(RelationshipState::end)
            .thenComparingLong(RelationshipState::id);

    private final Patch patch;
    private final Projection old;
    private final NodeIndex oldIndex;
    private final RelationshipTable oldRows;
    private final Arena scratch;
    /** Both directions of each node pair that gains or loses a row, in the order of darts. */
    private final SortedSet<Pair> pairs =
            new TreeSet<>(Comparator.comparingLong(Pair::from).thenComparingLong(Pair::to));

    /** Two store ids. */
    private record Pair(long from, long to) {}

    PatchMerge(Patch patch, Arena scratch) {
        this.patch = patch;
        this.scratch = scratch;
        old = patch.old;
        oldIndex = old.nodes().index();
        oldRows = old.relationships();
    }

    Projection projection(Arena result) {
        NodeMerge nodes = new NodeMerge(patch, scratch, result);
        RelationshipTable rows = rows(nodes, result);
        return new Projection(graph(nodes, rows, result), nodes.table, rows);
    }

    private RelationshipTable rows(NodeMerge nodes, Arena result) {
        NodeIndex index = nodes.table.index();
        IntHashSet leaving = new IntHashSet(patch.rereadRows);
        Arrays.stream(nodes.removed()).forEach(node -> addRowsAt(node, leaving));
        List<RelationshipState> joining = new ArrayList<>();
        List<RelationshipState> staying = new ArrayList<>();
        for (long id : patch.relationships.keys().toArray()) {
            RelationshipState state = patch.relationships.get(id);
            if (state != null && index.contains(state.start()) && index.contains(state.end())) {
                (leaving.remove(oldRow(state)) ? staying : joining).add(state);
            }
        }
        joining.sort(ROW_ORDER);
        int[] removed = leaving.toArray();
        Arrays.sort(removed);
        IntIntHashMap growth = new IntIntHashMap();
        for (int row : removed) {
            noteChange(oldIndex.id(oldRows.start(row)), oldIndex.id(oldRows.end(row)), -1, index, growth);
        }
        joining.forEach(state -> noteChange(state.start(), state.end(), 1, index, growth));
        Splice splice = new Splice(
                oldRows.size(),
                removed,
                joining.stream().mapToInt(this::rowAfter).toArray());

        int[] added = IntStream.range(0, joining.size()).map(splice::placeOf).toArray();
        int[] written = IntStream.concat(
                        Arrays.stream(added), staying.stream().mapToInt(state -> splice.positionOf(oldRow(state))))
                .toArray();
        List<RelationshipState> states = new ArrayList<>(joining);
        states.addAll(staying);
        long[] ends = joining.stream().mapToLong(row -> index.node(row.end())).toArray();
        long[] ids = joining.stream().mapToLong(row -> row.id() + 1).toArray();
        IntUnaryOperator renumbering = nodes.renumbering;
        return new RelationshipTable(
                nodes.offsets(oldRows.starts(), growth, result),
                renumbering == null
                        ? oldRows.ends().patched(splice, added, ends, result)
                        : oldRows.ends().mapped(renumbering, index.size(), splice, added, ends, result),
                oldRows.ids().patched(splice, added, ids, result),
                oldRows.types().patched(splice, written, i -> states.get(i).type(), result),
                oldRows.properties().patched(splice, written, i -> states.get(i).properties(), result),
                splice.size());
    }

    private int oldRow(RelationshipState state) {
        return old.row(state.id(), state.start(), state.end());
    }

    private void addRowsAt(int node, IntHashSet rows) {
        int before = rows.size();
        IntStream.range(oldRows.starts()[node], oldRows.starts()[node + 1]).forEach(rows::add);
        Graph graph = old.graph();
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            scratch.reserve(REMOVAL_BYTES * (rows.size() - before));
            before = rows.size();
            int other = graph.target(dart);
            IntStream.range(oldRows.firstRow(other, node), oldRows.firstRow(other, node + 1))
                    .forEach(rows::add);
        }
        scratch.reserve(REMOVAL_BYTES * (rows.size() - before));
    }

    private void noteChange(long start, long end, int rows, NodeIndex index, IntIntHashMap growth) {
        scratch.job().tick();
        if (index.contains(start)) {
            growth.addTo(index.node(start), rows);
        }
        if (start != end) {
            pairs.add(new Pair(start, end));
            pairs.add(new Pair(end, start));
        }
    }

    /** Returns the old row before which a new one is inserted. */
    private int rowAfter(RelationshipState state) {
        int start = oldIndex.countBelow(state.start());
        int end = oldIndex.countBelow(state.end());
        if (!oldIndex.contains(state.start())) {
            return oldRows.starts()[start];
        }
        return oldIndex.contains(state.end()) ? oldRows.firstRow(start, end, state.id()) : oldRows.firstRow(start, end);
    }

    private Graph graph(NodeMerge nodes, RelationshipTable rows, Arena result) {
        Graph before = old.graph();
        NodeIndex index = nodes.table.index();
        IntArrayList removed = new IntArrayList();
        IntArrayList insertedBefore = new IntArrayList();
        IntArrayList newTargets = new IntArrayList();
        IntIntHashMap growth = new IntIntHashMap();
        for (Pair pair : pairs) {
            scratch.job().tick();
            int from = index.node(pair.from());
            int to = index.node(pair.to());
            boolean joined =
                    from >= 0 && to >= 0 && rows.find(from, to, Direction.ANY, row -> true) != RelationshipTable.NONE;
            int dart = oldDart(pair);
            if (joined && dart < 0) {
                insertedBefore.add(~dart);
                newTargets.add(to);
                growth.addTo(from, 1);
            } else if (!joined && dart >= 0) {
                removed.add(dart);
                if (from >= 0) {
                    growth.addTo(from, -1);
                }
            }
        }
        int[] offsets = nodes.offsets(before.offsets(), growth, result);
        if (offsets == before.offsets()) {
            return before;
        }
        Splice splice = new Splice(before.targets().length, removed.toArray(), insertedBefore.toArray());
        int[] targets = result.ints(splice.size());
        IntUnaryOperator renumbering = nodes.renumbering;
        splice.forEachRun((from, to, length) -> {
            System.arraycopy(before.targets(), from, targets, to, length);
            for (int dart = to; renumbering != null && dart < to + length; dart++) {
                targets[dart] = renumbering.applyAsInt(targets[dart]);
            }
        });
        for (int i = 0; i < newTargets.size(); i++) {
            targets[splice.placeOf(i)] = newTargets.get(i);
        }
        return new Graph(offsets, targets);
    }

    /** Returns the pair's dart in the old graph, or else the complement of the dart that it would precede. */
    private int oldDart(Pair pair) {
        int from = oldIndex.countBelow(pair.from());
        if (!oldIndex.contains(pair.from())) {
            return ~old.graph().start(from);
        }
        int dart = old.graph().dart(from, oldIndex.countBelow(pair.to()));
        return dart >= 0 && !oldIndex.contains(pair.to()) ? ~dart : dart;
    }
}
