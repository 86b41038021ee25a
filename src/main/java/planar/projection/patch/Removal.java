package planar.projection.patch;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.Map;
import planar.graph.Arcs;
import planar.graph.Graph;
import planar.graph.NodeSet;
import planar.graph.PairKey;
import planar.match.EntitySet;
import planar.pattern.RelationshipCondition;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.RelationshipTable;
import planar.projection.columns.Splice;
import planar.runtime.Arena;

/**
 * A projection without some of its nodes and relationships, as a scan would give it if they were not stored. It costs
 * one pass over each array that changes, and shares the others.
 *
 * @param nodes how the nodes are renumbered
 * @param rows how the relationship rows are
 */
public record Removal(Projection projection, Splice nodes, Splice rows) {
    private static final int[] NONE = {};
    private static final int GONE = -1;
    /** The memory for the runs that one removed entry starts in a splice, and for its closed darts. */
    private static final long ENTRY_BYTES = 64;

    /** Removes some entities, and the relationships of the nodes among them. The result is reserved in the arena. */
    public static Removal of(Projection whole, EntitySet removed, Arena result) {
        try (Arena scratch = result.job().arena("the graph without some entities")) {
            Graph graph = whole.graph();
            RelationshipTable table = whole.relationships();
            NodeSet goneNodes = NodeSet.of(removed.nodes(), removed.nodes().length, graph.nodeCount(), result);
            NodeSet goneRows = goneRows(whole, goneNodes, removed.rows(), result);
            result.reserve(ENTRY_BYTES * ((long) goneNodes.size() + goneRows.size()));
            Splice nodes = new Splice(graph.nodeCount(), goneNodes.members(), NONE);
            Splice rows = new Splice(table.size(), goneRows.members(), NONE);
            int[] number = scratch.ints(graph.nodeCount(), GONE);
            nodes.forEachRun((from, to, length) -> {
                for (int i = 0; i < length; i++) {
                    number[from + i] = to + i;
                }
            });
            NodeTable kept = new NodeTable(
                    whole.nodes().index().spliced(nodes, new long[0], result),
                    whole.nodes().labels().patched(nodes, NONE, node -> null, result),
                    whole.nodes().properties().patched(nodes, NONE, node -> Map.of(), result));
            int[] closed = closedDarts(whole, removed.rows(), goneRows);
            return new Removal(
                    new Projection(
                            graph(graph, number, nodes.size(), closed, result),
                            kept,
                            table(table, number, nodes, rows, result)),
                    nodes,
                    rows);
        }
    }

    private static NodeSet goneRows(Projection whole, NodeSet nodes, int[] given, Arena result) {
        Graph graph = whole.graph();
        RelationshipTable table = whole.relationships();
        try (Arena scratch = result.job().arena("the graph without some entities")) {
            boolean[] isGone = scratch.booleans(table.size());
            Arrays.stream(given).forEach(row -> isGone[row] = true);
            for (int node : nodes.members()) {
                Arrays.fill(isGone, table.starts()[node], table.starts()[node + 1], true);
                for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                    result.job().tick();
                    int other = graph.target(dart);
                    Arrays.fill(isGone, table.firstRow(other, node), table.firstRow(other, node + 1), true);
                }
            }
            return NodeSet.matching(row -> isGone[row], isGone.length, result);
        }
    }

    /** Returns in ascending order the darts of the pairs that lose their last relationship, and then a sentinel. */
    private static int[] closedDarts(Projection whole, int[] given, NodeSet goneRows) {
        RelationshipTable table = whole.relationships();
        LongHashSet tested = new LongHashSet();
        IntArrayList closed = IntArrayList.from(Integer.MAX_VALUE);
        for (int row : given) {
            int start = table.start(row);
            int end = table.end(row);
            if (start != end
                    && tested.add(PairKey.unordered(start, end))
                    && table.find(start, end, RelationshipCondition.Direction.ANY, goneRows.negate())
                            == RelationshipTable.NONE) {
                closed.add(whole.graph().dart(start, end), whole.graph().dart(end, start));
            }
        }
        int[] darts = closed.toArray();
        Arrays.sort(darts);
        return darts;
    }

    private static Graph graph(Graph whole, int[] number, int nodeCount, int[] closed, Arena result) {
        int[] offsets = result.ints(nodeCount + 1L);
        int[] targets = result.ints(whole.size());
        int count = 0;
        for (int node = 0, next = 0; node < number.length; node++) {
            result.job().tickAt(node);
            for (int dart = whole.start(node); dart < whole.end(node); dart++) {
                int target = number[whole.target(dart)];
                if (dart == closed[next]) {
                    next++;
                } else if (target != GONE && number[node] != GONE) {
                    targets[count++] = target;
                }
            }
            if (number[node] != GONE) {
                offsets[number[node] + 1] = count;
            }
        }
        return Arcs.trimmed(offsets, targets, count, result).asGraph();
    }

    private static RelationshipTable table(
            RelationshipTable whole, int[] number, Splice nodes, Splice rows, Arena result) {
        int[] starts = result.ints(nodes.size() + 1L);
        int[] gone = rows.removed();
        for (int node = 0, before = 0; node < number.length; node++) {
            int end = whole.starts()[node + 1];
            while (before < gone.length && gone[before] < end) {
                before++;
            }
            if (number[node] != GONE) {
                starts[number[node] + 1] = end - before;
            }
        }
        long[] noValues = {};
        return new RelationshipTable(
                starts,
                nodes.movesAny()
                        ? whole.ends().mapped(node -> number[node], nodes.size(), rows, NONE, noValues, result)
                        : whole.ends().patched(rows, NONE, noValues, result),
                whole.ids().patched(rows, NONE, noValues, result),
                whole.types().patched(rows, NONE, row -> null, result),
                whole.properties().patched(rows, NONE, row -> Map.of(), result),
                whole.storedCount()
                        - (int) Arrays.stream(gone).filter(whole::isStored).count());
    }
}
