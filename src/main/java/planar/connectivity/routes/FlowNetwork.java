package planar.connectivity.routes;

import java.util.function.IntPredicate;
import planar.connectivity.network.Fallible;
import planar.connectivity.network.Lines;
import planar.connectivity.network.Steps;
import planar.graph.ArcGraph;
import planar.runtime.Arena;

/**
 * A graph as a network in which cutting an arc stands for the failure of a line or of a node. It has no capacities.
 *
 * <p>Arcs come in opposite pairs, {@code arc} and {@code arc ^ 1}. An arc is <em>open</em> if a path may follow it; any
 * other can only cancel flow on its opposite. A node that is <em>split</em> is two vertices, an entry and an exit, with
 * an arc from the first to the second. Any other node is one vertex, which serves as both. A line leads from an exit to
 * an entry. It is one pair, or one for each of its open directions if a node at its end is split.
 */
public final class FlowNetwork {
    /** The row of an arc that is not open. */
    private static final int CLOSED = Lines.NONE;
    /** The row of an arc that leads from a node's entry to its exit. */
    private static final int THROUGH = -2;

    private final Steps steps;
    /** Each node's entry, and then the number of vertices. An exit comes right after its entry. */
    private final int[] entries;

    private final int[] nodes;
    private final int[] tails;
    private final int[] rows;
    private final ArcGraph arcs;
    private int arcCount;

    public FlowNetwork(Steps steps, IntPredicate split, Arena arena) {
        this.steps = steps;
        Lines lines = steps.lines();
        int nodeCount = lines.graph().nodeCount();
        entries = arena.ints(nodeCount + 1L);
        for (int node = 0; node < nodeCount; node++) {
            arena.job().tickAt(node);
            entries[node + 1] = Math.addExact(entries[node], split.test(node) ? 2 : 1);
        }
        nodes = arena.ints(entries[nodeCount]);
        long splitCount = nodes.length - nodeCount;
        long lineCount = lines.merged() ? lines.graph().edgeCount() : lines.rowCount();
        tails = arena.ints(2 * (splitCount == 0 ? lineCount : splitCount + 2 * lineCount));
        rows = arena.ints(tails.length);
        // The arcs through nodes come first, so that each is its entry's first arc.
        for (int node = 0; node < nodeCount; node++) {
            nodes[entry(node)] = node;
            nodes[exit(node)] = node;
            if (isSplit(node)) {
                addPair(entry(node), exit(node), THROUGH, CLOSED);
            }
        }
        Steps.LineVisitor addLine = this::addLine;
        for (int node = 0; node < nodeCount; node++) {
            steps.visitLines(node, addLine, arena.job());
        }
        arcs = new ArcGraph(nodes.length, tails, arcCount, arena);
    }

    private void addLine(int a, int b, int there, int back) {
        if (!isSplit(a) && !isSplit(b)) {
            addPair(exit(a), entry(b), there, back);
            return;
        }
        if (there != CLOSED) {
            addPair(exit(a), entry(b), there, CLOSED);
        }
        if (back != CLOSED) {
            addPair(exit(b), entry(a), back, CLOSED);
        }
    }

    private void addPair(int from, int to, int there, int back) {
        tails[arcCount] = from;
        rows[arcCount++] = there;
        tails[arcCount] = to;
        rows[arcCount++] = back;
    }

    public Steps steps() {
        return steps;
    }

    public int entry(int node) {
        return entries[node];
    }

    public int exit(int node) {
        return entries[node + 1] - 1;
    }

    private boolean isSplit(int node) {
        return entry(node) != exit(node);
    }

    public int node(int vertex) {
        return nodes[vertex];
    }

    public int vertexCount() {
        return nodes.length;
    }

    public int arcCount() {
        return arcCount;
    }

    /** Returns the index of a vertex's first arc. Its arcs end before {@code start(vertex + 1)}. */
    int start(int vertex) {
        return arcs.start(vertex);
    }

    int arc(int place) {
        return arcs.arc(place);
    }

    public int head(int arc) {
        return tails[ArcGraph.opposite(arc)];
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public boolean isOpen(int arc) {
        return rows[arc] != CLOSED;
    }

    /** Returns whether an arc leads from a node's entry to its exit. */
    public boolean isThroughNode(int arc) {
        return rows[arc] == THROUGH;
    }

    /** Returns the arc from the entry of a split node to its exit. */
    public int arcThrough(int entry) {
        return arc(start(entry));
    }

    /** Returns the row of {@link Lines} that an open arc follows, unless it leads through a node. */
    public int row(int arc) {
        return rows[arc];
    }

    /** Returns an open arc of a pair. */
    int openArc(int pair) {
        return isOpen(2 * pair) ? 2 * pair : 2 * pair + 1;
    }

    /** Returns a test for the arcs whose line can fail, or that lead through a node, and for their opposites. */
    public IntPredicate fallibleArcs(Fallible fallible, Arena arena) {
        boolean[] canFail = arena.booleans(arcCount / 2);
        for (int pair = 0; pair < canFail.length; pair++) {
            arena.job().tickAt(pair);
            int arc = openArc(pair);
            canFail[pair] = isThroughNode(arc) || fallible.line(steps.lines(), row(arc));
        }
        return arc -> canFail[ArcGraph.edge(arc)];
    }
}
