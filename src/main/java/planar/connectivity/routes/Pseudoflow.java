package planar.connectivity.routes;

import java.util.Arrays;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Makes a {@link Preflow} maximal by Hochbaum's pseudoflow algorithm (2008), with the highest label first, the gap
 * heuristic and global relabelling. On grids with unequal capacities it is 2 to 7 times as fast as push-relabel.
 *
 * <p>The vertices form a forest in which only roots have an excess, and labels never fall from a root to a leaf. A
 * label is a lower bound on the distance from the targets in the residual network. A tree with an excess looks for a
 * residual arc to a lower label, hangs itself from that arc, and pushes its excess toward the new root. The tree splits
 * wherever some stays behind. If there is no such arc, the vertices with the root's label are relabelled.
 */
final class Pseudoflow {
    private static final int NONE = -1;
    /** The label of a vertex that has no residual path to a target. */
    private static final int CUT_OFF = Integer.MAX_VALUE;
    /**
     * How often relabelling may read all arcs before the labels are made exact, which also takes the trees apart. With
     * 1, grids and roads take 1.4 to 2 times as long. Without a limit, a region that is cut off can take quadratic time.
     */
    private static final long PASSES = 8;

    private final Preflow flow;
    private final FlowNetwork network;
    private final Job job;
    private final int[] label;
    private final int[] countOfLabel;
    /** The index of each vertex's first arc that may still lead to a lower label. */
    private final int[] cursor;

    private final int[] parentArc;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] previousSibling;

    // For each label, a queue of the roots that have an excess.
    private final int[] firstActive;
    private final int[] lastActive;
    private final int[] nextActive;
    private int highest;

    private final int[] queue;
    private long work;

    Pseudoflow(Preflow flow, Arena arena) {
        this.flow = flow;
        network = flow.network;
        job = arena.job();
        int size = network.vertexCount();
        label = arena.ints(size);
        countOfLabel = arena.ints(size + 1L);
        cursor = arena.ints(size);
        parentArc = arena.ints(size);
        firstChild = arena.ints(size);
        nextSibling = arena.ints(size);
        previousSibling = arena.ints(size);
        firstActive = arena.ints(size + 1L);
        lastActive = arena.ints(size + 1L);
        nextActive = arena.ints(size);
        queue = arena.ints(size);
    }

    /** Pushes until a search from the targets finds no excess, which proves that the preflow is maximal. */
    void maximize() {
        for (restart(); highest > 0; restart()) {
            for (work = 0; highest > 0 && work <= PASSES * network.arcCount(); ) {
                job.tick();
                int root = firstActive[highest];
                if (root == NONE) {
                    highest--;
                    continue;
                }
                firstActive[highest] = nextActive[root];
                if (countOfLabel[highest - 1] == 0 || highest == label.length) {
                    cutOff(root);
                } else {
                    mergeOrRelabel(root);
                }
            }
        }
    }

    /** Returns whether a vertex is on the targets' side of the minimum cut that is nearest to them. */
    boolean reachesTarget(int vertex) {
        return label[vertex] != CUT_OFF;
    }

    /** Makes each vertex a root with an exact label. The search cannot enter a source, whose arcs are saturated. */
    private void restart() {
        Arrays.fill(label, CUT_OFF);
        Arrays.fill(countOfLabel, 0);
        Arrays.fill(firstActive, NONE);
        highest = 0;
        int reached = 0;
        for (int target : flow.targets) {
            label[target] = 0;
            queue[reached++] = target;
        }
        for (int next = 0; next < reached; next++) {
            job.tickAt(next);
            int vertex = queue[next];
            countOfLabel[label[vertex]]++;
            cursor[vertex] = network.start(vertex);
            parentArc[vertex] = NONE;
            firstChild[vertex] = NONE;
            activate(vertex);
            for (int place = cursor[vertex], end = network.start(vertex + 1); place < end; place++) {
                int arc = network.arc(place);
                int other = network.head(arc);
                if (label[other] == CUT_OFF && flow.hasRoom(arc ^ 1)) {
                    label[other] = label[vertex] + 1;
                    queue[reached++] = other;
                }
            }
        }
    }

    /** Queues a root, if it has an excess and is not a target. */
    private void activate(int root) {
        int level = label[root];
        if (level == 0 || !flow.hasExcess(root)) {
            return;
        }
        if (firstActive[level] == NONE) {
            firstActive[level] = root;
        } else {
            nextActive[lastActive[level]] = root;
        }
        lastActive[level] = root;
        nextActive[root] = NONE;
        highest = Math.max(highest, level);
    }

    private void cutOff(int root) {
        queue[0] = root;
        for (int size = 1; size > 0; ) {
            job.tick();
            int vertex = queue[--size];
            countOfLabel[label[vertex]]--;
            label[vertex] = CUT_OFF;
            for (int child = firstChild[vertex]; child != NONE; child = nextSibling[child]) {
                queue[size++] = child;
            }
        }
    }

    /** Searches the vertices that have the root's label depth first, and relabels each after its children. */
    private void mergeOrRelabel(int root) {
        int level = label[root];
        for (int vertex = root; ; ) {
            int arc = arcDown(vertex);
            if (arc != NONE) {
                hang(vertex, arc);
                pushUp(root);
                return;
            }
            int child = siblingAt(level, firstChild[vertex]);
            while (child == NONE) {
                relabel(vertex);
                if (vertex == root) {
                    activate(root);
                    return;
                }
                child = siblingAt(level, nextSibling[vertex]);
                vertex = network.head(parentArc[vertex]);
            }
            vertex = child;
        }
    }

    /** Returns a residual arc from a vertex to the next lower label, or NONE. */
    private int arcDown(int vertex) {
        int below = label[vertex] - 1;
        int end = network.start(vertex + 1);
        for (int place = cursor[vertex]; place < end; place++) {
            int arc = network.arc(place);
            if (label[network.head(arc)] == below && flow.hasRoom(arc)) {
                cursor[vertex] = place;
                return arc;
            }
        }
        cursor[vertex] = end;
        return NONE;
    }

    /** Returns the first vertex with this label in a list of siblings, or NONE. */
    private int siblingAt(int level, int first) {
        int sibling = first;
        while (sibling != NONE && label[sibling] != level) {
            // A hub's children can be skipped again and again, until a restart takes them away.
            work++;
            sibling = nextSibling[sibling];
        }
        return sibling;
    }

    private void relabel(int vertex) {
        countOfLabel[label[vertex]]--;
        countOfLabel[++label[vertex]]++;
        cursor[vertex] = network.start(vertex);
        int degree = network.start(vertex + 1) - cursor[vertex];
        work += degree;
        job.tick(degree);
    }

    /** Hangs a tree from an arc out of one of its vertices, by reversing the path from there to its root. */
    private void hang(int start, int firstArc) {
        for (int vertex = start, arc = firstArc; ; ) {
            int old = parentArc[vertex];
            if (old != NONE) {
                detach(vertex);
            }
            attach(vertex, arc);
            if (old == NONE) {
                return;
            }
            vertex = network.head(old);
            arc = old ^ 1;
        }
    }

    /** Pushes the excess of a former root along its path to the root. */
    private void pushUp(int start) {
        int vertex = start;
        boolean wasActive = false;
        while (parentArc[vertex] != NONE && flow.hasExcess(vertex)) {
            job.tick();
            int parent = network.head(parentArc[vertex]);
            wasActive = flow.hasExcess(parent);
            flow.push(parentArc[vertex]);
            if (flow.hasExcess(vertex)) {
                detach(vertex);
                activate(vertex);
            }
            vertex = parent;
        }
        if (!wasActive) {
            activate(vertex);
        }
    }

    private void attach(int vertex, int arc) {
        int parent = network.head(arc);
        parentArc[vertex] = arc;
        previousSibling[vertex] = NONE;
        nextSibling[vertex] = firstChild[parent];
        if (firstChild[parent] != NONE) {
            previousSibling[firstChild[parent]] = vertex;
        }
        firstChild[parent] = vertex;
    }

    private void detach(int vertex) {
        if (previousSibling[vertex] == NONE) {
            firstChild[network.head(parentArc[vertex])] = nextSibling[vertex];
        } else {
            nextSibling[previousSibling[vertex]] = nextSibling[vertex];
        }
        if (nextSibling[vertex] != NONE) {
            previousSibling[nextSibling[vertex]] = previousSibling[vertex];
        }
        parentArc[vertex] = NONE;
    }
}
