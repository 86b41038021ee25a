package planar.planarity;

import org.jspecify.annotations.Nullable;
import planar.graph.EdgeList;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The left-right planarity test of de Fraysseix and Rosenstiehl, in the form that Brandes gave it. A graph is planar
 * exactly if the fronds of a palm tree can each be drawn on the left or the right of the tree without a crossing.
 * Linear time.
 *
 * <p>The fronds that pass above the current node are on a stack of conflict pairs. A pair is two intervals that must
 * go on opposite sides. An interval is a list of fronds that must go on one side, linked through {@code reference}
 * from the one that returns highest (nearest the current node) to the one that returns lowest. A pair takes four
 * entries of {@code pairs}: the low and high frond of its left interval, then those of its right.
 */
final class LeftRightTest {
    private static final int NONE = -1;
    private static final int LEFT = 0;
    private static final int RIGHT = 2;
    private static final int LOW = 0;
    private static final int HIGH = 1;
    private static final int PAIR = 4;

    private final Arena arena;
    private final Job job;
    private final PalmTree tree;
    private final int[] head;
    /** For each arc, the arc relative to which its side is given. NONE makes it relative to the right side. */
    private final int[] reference;
    /** Whether an arc goes on the other side than its reference. */
    private final boolean[] flipped;
    /** For each node, a frond from its subtree to its lowpoint. */
    private final int[] lowestFrond;

    private int[] pairs;
    /** The number of entries of {@code pairs} in use. */
    private int top;
    /** The pair that is being built from those that one arc forces together. */
    private final int[] merged = new int[PAIR];

    private LeftRightTest(Graph graph, Arena arena) {
        this.arena = arena;
        job = arena.job();
        tree = PalmTree.of(graph, arena);
        head = tree.arcs(graph, false, arena);
        reference = arena.ints(head.length, NONE);
        flipped = arena.booleans(head.length);
        lowestFrond = arena.ints(tree.size());
        pairs = arena.ints(16 * PAIR);
    }

    static boolean isPlanar(EdgeList edges, int nodeCount, Job job) {
        try (Arena copy = job.arena(ObstructionSearch.PURPOSE);
                Arena scratch = job.arena("the planarity test")) {
            Graph graph = edges.toGraph(nodeCount, copy);
            return isSparse(graph) && new LeftRightTest(graph, scratch).run();
        }
    }

    /** Returns an embedding, reserved in {@code arena}, or null if the graph is not planar. */
    static @Nullable Embedding embed(Graph graph, Arena arena) {
        if (!isSparse(graph)) {
            return null;
        }
        try (Arena scratch = arena.job().arena("the planarity test")) {
            LeftRightTest test = new LeftRightTest(graph, scratch);
            return test.run() ? Rotations.build(graph, test.tree, test.head, test.resolveSides(), arena) : null;
        }
    }

    /** Checks Euler's bound on the number of edges of a planar graph. */
    private static boolean isSparse(Graph graph) {
        return graph.nodeCount() < 3 || graph.edgeCount() <= 3L * graph.nodeCount() - 6;
    }

    private boolean run() {
        try (Arena scratch = job.arena("the planarity test")) {
            int[] cursor = scratch.ints(tree.size());
            int[] bottom = scratch.ints(tree.size());
            System.arraycopy(tree.firstArc(), 0, cursor, 0, tree.size());
            for (int root = 0; root < tree.size(); root++) {
                if (tree.parent()[root] < 0 && !search(root, cursor, bottom)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Tests one component. {@code bottom} keeps the height that the stack had when each node was entered. */
    private boolean search(int root, int[] cursor, int[] bottom) {
        int[] firstArc = tree.firstArc();
        int v = root;
        while (true) {
            int arc = cursor[v];
            job.tick();
            if (arc == firstArc[v + 1]) {
                if (v == root) {
                    return true;
                }
                int child = v;
                v = tree.parent()[child];
                arc = cursor[v]++;
                dropFrondsTo(v);
                if (tree.low()[child] < v) {
                    reference[arc] = highestFrond();
                    if (!constrain(v, arc, lowestFrond[child], bottom[child])) {
                        return false;
                    }
                }
            } else if (head[arc] > v) {
                v = head[arc];
                bottom[v] = top;
            } else {
                cursor[v]++;
                push(NONE, NONE, arc, arc);
                if (!constrain(v, arc, arc, top - PAIR)) {
                    return false;
                }
            }
        }
    }

    /** Adds the constraints between an arc's fronds, above {@code bottom}, and those of its tail's earlier arcs. */
    private boolean constrain(int v, int arc, int lowest, int bottom) {
        if (arc == tree.firstArc()[v]) {
            lowestFrond[v] = lowest;
            return true;
        }
        merged[LEFT + LOW] = NONE;
        merged[LEFT + HIGH] = NONE;
        merged[RIGHT + LOW] = NONE;
        merged[RIGHT + HIGH] = NONE;
        if (!mergeOwn(v, bottom) || !mergeConflicting(head[lowest])) {
            return false;
        }
        if (merged[LEFT + LOW] != NONE || merged[RIGHT + LOW] != NONE) {
            push(merged[LEFT + LOW], merged[LEFT + HIGH], merged[RIGHT + LOW], merged[RIGHT + HIGH]);
        }
        return true;
    }

    /** Merges the fronds of a later arc of {@code v} onto one side, since the first arc returns at least as low. */
    private boolean mergeOwn(int v, int bottom) {
        while (top > bottom) {
            top -= PAIR;
            boolean left = pairs[top + LEFT + LOW] != NONE;
            if (left && pairs[top + RIGHT + LOW] != NONE) {
                return false;
            }
            int interval = top + (left ? LEFT : RIGHT);
            if (head[pairs[interval + LOW]] > tree.low()[v]) {
                append(RIGHT, interval);
            } else {
                reference[pairs[interval + LOW]] = lowestFrond[v];
            }
        }
        return true;
    }

    /** Merges the earlier fronds that return higher than {@code lowpoint} onto the other side. */
    private boolean mergeConflicting(int lowpoint) {
        while (top > 0) {
            boolean left = returnsHigher(top - PAIR + LEFT, lowpoint);
            boolean right = returnsHigher(top - PAIR + RIGHT, lowpoint);
            if (left == right) {
                return !left;
            }
            top -= PAIR;
            append(LEFT, top + (left ? LEFT : RIGHT));
            append(RIGHT, top + (left ? RIGHT : LEFT));
        }
        return true;
    }

    private boolean returnsHigher(int interval, int lowpoint) {
        return pairs[interval + HIGH] != NONE && head[pairs[interval + HIGH]] > lowpoint;
    }

    /** Links an interval of the stack to the low end of one side of the merged pair. */
    private void append(int side, int interval) {
        if (pairs[interval + LOW] == NONE) {
            return;
        }
        if (merged[side + LOW] == NONE) {
            merged[side + HIGH] = pairs[interval + HIGH];
        } else {
            reference[merged[side + LOW]] = pairs[interval + HIGH];
        }
        merged[side + LOW] = pairs[interval + LOW];
    }

    private void push(int leftLow, int leftHigh, int rightLow, int rightHigh) {
        pairs = arena.grow(pairs, (long) top + PAIR);
        pairs[top + LEFT + LOW] = leftLow;
        pairs[top + LEFT + HIGH] = leftHigh;
        pairs[top + RIGHT + LOW] = rightLow;
        pairs[top + RIGHT + HIGH] = rightHigh;
        top += PAIR;
    }

    private void dropFrondsTo(int v) {
        while (top > 0 && endsAt(top - PAIR + LEFT, v) && endsAt(top - PAIR + RIGHT, v)) {
            top -= PAIR;
            if (pairs[top + LEFT + LOW] != NONE) {
                flipped[pairs[top + LEFT + LOW]] = true;
            }
        }
        if (top > 0) {
            trim(top - PAIR + LEFT, top - PAIR + RIGHT, v);
            trim(top - PAIR + RIGHT, top - PAIR + LEFT, v);
        }
    }

    /** Returns whether no frond of the interval returns lower than {@code v}. */
    private boolean endsAt(int interval, int v) {
        return pairs[interval + LOW] == NONE || head[pairs[interval + LOW]] == v;
    }

    private void trim(int interval, int opposite, int v) {
        int high = pairs[interval + HIGH];
        while (high != NONE && head[high] == v) {
            high = reference[high];
        }
        pairs[interval + HIGH] = high;
        int low = pairs[interval + LOW];
        if (high == NONE && low != NONE) {
            reference[low] = pairs[opposite + LOW];
            flipped[low] = true;
            pairs[interval + LOW] = NONE;
        }
    }

    private int highestFrond() {
        int left = pairs[top - PAIR + LEFT + HIGH];
        int right = pairs[top - PAIR + RIGHT + HIGH];
        return left != NONE && (right == NONE || head[left] > head[right]) ? left : right;
    }

    /** Returns whether each arc goes on the left. Chains of references are compressed as they are followed. */
    private boolean[] resolveSides() {
        for (int start = 0; start < head.length; start++) {
            job.tick();
            boolean left = false;
            for (int arc = start; arc != NONE; arc = reference[arc]) {
                left ^= flipped[arc];
            }
            int arc = start;
            while (reference[arc] != NONE) {
                int next = reference[arc];
                boolean turn = flipped[arc];
                flipped[arc] = left;
                reference[arc] = NONE;
                left ^= turn;
                arc = next;
            }
        }
        return flipped;
    }
}
