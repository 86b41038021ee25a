package planar.connectivity.rings;

import planar.graph.ArcGraph;
import planar.runtime.Arena;
import com.carrotsearch.hppc.IntArrayList;
import planar.graph.MinHeap;
import java.util.SplittableRandom;
/**
 * The sums, modulo 2, of the cycles chosen so far, kept by exact Gaussian elimination on sparse rows.
 *
 * <p>A cycle is known by its edges outside a spanning tree, which are the <em>columns</em>. Each row is a sorted list
 * of columns, and no two rows start with the same one, their <em>pivot</em>. A row is its cycle plus earlier rows, so
 * the first k rows span what the first k cycles do.
 *
 * <p>The tree is a minimum one. Then no cycle has a column that is longer than all its other edges would allow, and
 * long edges do not make the short ones around them look unspanned. Columns are numbered against the order in which
 * the tree reaches them, so most cycles have a pivot of their own and need no reduction.
 */
final class Span {
    private static final int NONE = -1;
    /** Each edge that is offered to the tree looks longer than the last by this share, so ties go breadth first. */
    private static final double TIE_STEP = 0x1p-50;

    private final Arena arena;
    private final MinHeap heap;
    /** NONE for an edge of the tree. */
    private final int[] columnOfEdge;

    private final int[] edgeOfColumn;
    private final int[] rowOfPivot;
    private final int[] starts;
    private int[] entries = {};
    private int size;

    /** The columns of the sum that is being reduced. Each is also in the heap. */
    private final boolean[] inSum;

    Span(Core core, Arena arena) {
        this.arena = arena;
        heap = new MinHeap(arena);
        columnOfEdge = arena.ints(core.graph.edgeCount(), NONE);
        edgeOfColumn = arena.ints(core.rank());
        rowOfPivot = arena.ints(core.rank(), NONE);
        starts = arena.ints(core.rank() + 1L);
        inSum = arena.booleans(core.rank());
        growTree(core);
    }

    /** Prim's algorithm, from a hub if there is one. */
    private void growTree(Core core) {
        ArcGraph graph = core.graph;
        boolean[] inTree = arena.booleans(graph.nodeCount());
        int column = core.rank();
        int offered = 0;
        int entering = NONE;
        for (int node = core.hubs.length > 0 ? core.hubs[0] : 0; node != NONE; ) {
            inTree[node] = true;
            for (int place = graph.start(node); place < graph.end(node); place++) {
                arena.job().check(place + 1L);
                int arc = graph.arc(place);
                if (!inTree[graph.head(arc)]) {
                    heap.push(arc, core.length(arc) * (1 + TIE_STEP * offered++));
                } else if (ArcGraph.opposite(arc) != entering) {
                    columnOfEdge[ArcGraph.edge(arc)] = --column;
                    edgeOfColumn[column] = ArcGraph.edge(arc);
                }
            }
            for (node = NONE; node == NONE && heap.size() > 0; ) {
                entering = heap.pop();
                node = inTree[graph.head(entering)] ? NONE : graph.head(entering);
            }
        }
    }

    /** The number of rows. */
    int size() {
        return size;
    }

    /** Makes a cycle the next row, unless it is a sum of the others. Returns whether it did. */
    boolean add(int[] arcs) {
        begin(arcs);
        int column = takeFirst();
        for (; column != NONE && rowOfPivot[column] != NONE; column = takeFirst()) {
            addRest(rowOfPivot[column]);
        }
        if (column == NONE) {
            return false;
        }
        rowOfPivot[column] = size;
        int filled = starts[size];
        for (; column != NONE; column = takeFirst()) {
            entries = arena.grow(entries, filled + 1L);
            entries[filled++] = column;
        }
        starts[++size] = filled;
        return true;
    }

    /** Of the rows that sum to a closed walk, those from {@code firstRow} on. The span must hold the walk. */
    IntArrayList rowsIn(int[] arcs, int firstRow) {
        IntArrayList rows = new IntArrayList();
        begin(arcs);
        for (int column = takeFirst(); column != NONE; column = takeFirst()) {
            addRest(rowOfPivot[column]);
            if (rowOfPivot[column] >= firstRow) {
                rows.add(rowOfPivot[column]);
            }
        }
        return rows;
    }

    private void begin(int[] arcs) {
        for (int arc : arcs) {
            if (columnOfEdge[ArcGraph.edge(arc)] != NONE) {
                toggle(columnOfEdge[ArcGraph.edge(arc)]);
            }
        }
    }

    private void addRest(int row) {
        for (int entry = starts[row] + 1; entry < starts[row + 1]; entry++) {
            arena.job().check(entry);
            toggle(entries[entry]);
        }
    }

    private void toggle(int column) {
        inSum[column] = !inSum[column];
        if (inSum[column]) {
            heap.push(column, column);
        }
    }

    /** Removes the lowest column from the sum. */
    private int takeFirst() {
        while (heap.size() > 0) {
            int column = heap.pop();
            if (inSum[column]) {
                inSum[column] = false;
                return column;
            }
        }
        return NONE;
    }

    /**
     * Gives each edge a word such that the words of a cycle cancel if the first {@code rowCount} rows span it. For any
     * other cycle they leave a random word. Columns that are no pivot get one, and pivots follow by back-substitution.
     */
    void fill(Words words, int rowCount) {
        SplittableRandom random = new SplittableRandom(rowCount);
        for (int column = edgeOfColumn.length - 1; column >= 0; column--) {
            arena.job().check(column + 1L);
            int edge = edgeOfColumn[column];
            int row = rowOfPivot[column];
            if (row == NONE || row >= rowCount) {
                words.set(edge, random.nextLong(), random.nextLong());
                continue;
            }
            words.set(edge, 0, 0);
            for (int entry = starts[row] + 1; entry < starts[row + 1]; entry++) {
                words.add(edge, words, edgeOfColumn[entries[entry]]);
            }
        }
    }
}
