package planar.match.separation;

import com.carrotsearch.hppc.BitMixer;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Counts the parts that a component of a planar graph falls into without some nodes, by Euler's formula. Each removed
 * node leaves a <em>hole</em>, which is one with the faces around it. A face that two nodes share joins their holes; if
 * those are joined already, it closes a ring, which cuts off one more part unless it only goes round an edge.
 *
 * <p>The nodes are removed one by one, and what a count has in common with the start of the last is kept. So a search
 * that changes only its last node pays for that node's faces alone. A hub goes first, and its faces are only looked up.
 * Not thread-safe.
 */
final class PartCounter {
    /** Sets of removed nodes are the bits of a long. */
    static final int MAX_NODES = Long.SIZE;

    /** A sparse table makes collisions rare, and with them the branches that a processor cannot predict. */
    private static final int LEAST_SLOTS = 512;

    private static final int NONE = -1;

    private final Graph graph;
    private final FacesAround faces;
    private final Arena arena;
    // A hash table from each removed node v, as ~v, and from its faces to the bit of the first removed node there. The
    // hub's faces are left out. An owner of 0 is an empty slot. Slots are emptied in reverse order of their filling.
    private int[] keys = {};
    private long[] owners = {};
    private int[] filled = {};

    private int hub = NONE;
    private int[] removed = {};
    private int size;
    // By the number of removed nodes: the parts, the holes as sets with a zero after the last, and the filled slots.
    private int[] parts = {};
    private long[][] holes = {};
    private int[] filledCounts = {0};

    /** The work of all counts so far, in search steps. */
    long steps;

    PartCounter(Graph graph, FacesAround faces, Arena arena) {
        this.graph = graph;
        this.faces = faces;
        this.arena = arena;
    }

    /** Returns the number of parts without the given nodes, which must be in one component. */
    int partsWithout(int[] nodes) {
        int highest = NONE;
        int mostDegree = 0;
        long entries = nodes.length;
        for (int node : nodes) {
            int degree = graph.degree(node);
            entries += degree;
            if (degree > Math.max(mostDegree, faces.hubDegree)) {
                highest = node;
                mostDegree = degree;
            }
        }
        if (highest != hub || nodes.length != removed.length || entries - mostDegree > filled.length) {
            restart(nodes.length, highest, entries - mostDegree);
        }
        int index = hub == NONE ? 0 : 1;
        for (int node : nodes) {
            if (node != hub) {
                if (index >= size || removed[index] != node) {
                    restoreFrom(index);
                    remove(node, index + 1 < nodes.length);
                }
                index++;
            }
        }
        return parts[nodes.length];
    }

    private void restart(int count, int newHub, long entries) {
        restoreFrom(0);
        if (entries > filled.length) {
            long slots = Math.max(LEAST_SLOTS, 4 * Long.highestOneBit(entries));
            keys = arena.ints(slots);
            owners = arena.longs(slots);
            filled = arena.ints(slots / 2);
        }
        if (count != removed.length) {
            removed = new int[count];
            parts = new int[count + 1];
            holes = new long[count + 1][count + 1];
            filledCounts = new int[count + 1];
            parts[0] = 1;
        }
        hub = newHub;
        if (hub != NONE) {
            record(hub, graph.degree(hub) - (faces.end(hub) - faces.start(hub)), 0);
            keep(hub, faces.start(hub));
        }
    }

    private void restoreFrom(int index) {
        for (int i = filledCounts[index]; i < filledCounts[size]; i++) {
            owners[filled[i]] = 0;
        }
        size = index;
    }

    /** Counts the parts without one more node. Unless it is to be {@code kept}, the node then counts as restored. */
    private void remove(int node, boolean kept) {
        // Each corner of the node closes a ring, unless its face is new or joins another hole.
        int rings = graph.degree(node);
        long joined = 0;
        for (int at = faces.start(node); at < faces.end(node); at++) {
            int face = faces.face(at);
            long owner = hub != NONE && faces.touchesHub(face, hub) ? 1 : owners[slot(face)];
            joined |= owner;
            rings += Long.bitCount(owner) - 1;
        }
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            rings -= Long.bitCount(owners[slot(~graph.target(dart))]);
        }
        record(node, rings, joined);
        if (kept) {
            keep(node, faces.end(node));
        }
        steps += (kept ? 8L : 4L) * graph.degree(node);
    }

    /** Enters the node that was recorded last into the table, with its faces up to {@code end}. */
    private void keep(int node, int end) {
        int count = filledCounts[size];
        for (int at = faces.start(node); at <= end; at++) {
            int key = at == end ? ~node : faces.face(at);
            int slot = slot(key);
            if (owners[slot] == 0) {
                keys[slot] = key;
                owners[slot] = 1L << size;
                filled[count++] = slot;
            }
        }
        filledCounts[++size] = count;
    }

    private int slot(int key) {
        int slot = BitMixer.mixPhi(key) & keys.length - 1;
        while (Long.bitCount(owners[slot]) * (keys[slot] ^ key) != 0) {
            slot = slot + 1 & keys.length - 1;
        }
        return slot;
    }

    /** Fills the entries for one more removed node, whose hole unites with those of the {@code joined} nodes. */
    private void record(int node, int rings, long joined) {
        removed[size] = node;
        parts[size + 1] = parts[size] + rings;
        long own = 1L << size;
        int count = 0;
        for (int i = 0; holes[size][i] != 0; i++) {
            if ((holes[size][i] & joined) == 0) {
                holes[size + 1][count++] = holes[size][i];
            } else {
                own |= holes[size][i];
                parts[size + 1]--;
            }
        }
        holes[size + 1][count] = own;
        holes[size + 1][count + 1] = 0;
    }
}
