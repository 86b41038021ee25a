package planar.connectivity.branching;

import static planar.connectivity.branching.PartialCut.CUT;
import static planar.connectivity.branching.PartialCut.FAR;
import static planar.connectivity.branching.PartialCut.NEAR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.connectivity.branching.SkeletonCut.Part;
import planar.connectivity.network.Load;
import planar.graph.Graph;
import planar.graph.UnionFind;
import planar.runtime.Arena;

/**
 * Finds the parts that a cut leaves, and checks that it is minimal: each part must be adjacent to every member.
 *
 * <p>A <em>region</em> grows from each neighbour of the members. They take turns and unite as they meet, until only one
 * still grows, and that last part follows by subtraction. In a block every part is adjacent to two members or more, so
 * the neighbours of the member of highest degree are not needed.
 *
 * <p>Each node that is reached gets an <em>entry</em>, numbered from 1. A region is known by the entry of its seed, and
 * its queue is a circular list of entries.
 */
final class Parts {
    private static final int NONE = 0;

    private final Skeleton skeleton;
    private final Graph graph;
    private final PartialCut sides;
    private final Arena arena;
    private final Load totalLoad;
    /** Each node's entry, or minus the number of its part, from 1, once that is complete. */
    private final int[] entryOf;

    // By entry: its node, the next dart to read, the next entry in its queue, and a union-find of the regions.
    private int[] node = {};
    private int[] cursor = {};
    private int[] next = {};
    private int[] leader = {};
    /** By region: the last entry of its queue, or NONE if that is empty. */
    private int[] last = {};
    /** The regions that may still grow. */
    private int[] active = {};
    /** The nodes of a complete part. */
    private int[] order = {};

    private int entryCount;
    private int activeCount;
    private int growing;
    private int[] members = {};
    /** For each member, the darts that lead neither to another member nor to a complete part. */
    private int[] dartsLeft = {};

    private final List<Part> complete = new ArrayList<>();
    private int mostParts;

    Parts(Skeleton skeleton, PartialCut sides, Arena arena) {
        this.skeleton = skeleton;
        this.sides = sides;
        this.arena = arena;
        graph = skeleton.graph;
        entryOf = arena.ints(graph.nodeCount());
        totalLoad = new Load(skeleton.loads);
        for (int each = 0; each < graph.nodeCount(); each++) {
            totalLoad.plus(skeleton.loads, each);
        }
    }

    /** Returns the members as a cut, or null unless it is minimal and has all near nodes in one part. */
    @Nullable
    SkeletonCut ifMinimal() {
        members = Arrays.copyOf(sides.nodes[CUT], sides.memberCount());
        dartsLeft = new int[members.length];
        int hub = members[0];
        for (int i = 0; i < members.length; i++) {
            hub = graph.degree(members[i]) > graph.degree(hub) ? members[i] : hub;
            dartsLeft[i] = graph.degree(members[i]);
            for (int other : members) {
                dartsLeft[i] -= graph.adjacent(members[i], other) ? 1 : 0;
            }
        }
        entryCount = 0;
        activeCount = 0;
        growing = 0;
        complete.clear();
        SkeletonCut cut = growAll(hub) && addLastPart() ? describe() : null;
        for (int entry = 1; entry <= entryCount; entry++) {
            entryOf[node[entry]] = NONE;
        }
        return cut;
    }

    /** Grows the regions while it seeds them, so that a small part that rules the cut out is found early. */
    private boolean growAll(int hub) {
        seed(sides.nodes[NEAR][0]);
        seed(sides.nodes[FAR][0]);
        int seeded = 0;
        for (int member : members) {
            for (int dart = graph.start(member); member != hub && dart < graph.end(member); dart++) {
                seed(graph.target(dart));
                if (++seeded % Detours.DARTS_PER_TURN == 0 && !growRound()) {
                    return false;
                }
            }
        }
        while (growing > 1) {
            if (!growRound()) {
                return false;
            }
        }
        return true;
    }

    private void seed(int at) {
        if (sides.of[at] != CUT && entryOf[at] == NONE) {
            int region = entryCount + 1;
            reach(at, region);
            active = arena.grow(active, activeCount + 1L);
            active[activeCount++] = region;
            growing++;
        }
    }

    private void reach(int at, int region) {
        int entry = ++entryCount;
        if (entry >= node.length) {
            node = arena.grow(node, entry + 1L);
            cursor = arena.grow(cursor, entry + 1L);
            next = arena.grow(next, entry + 1L);
            leader = arena.grow(leader, entry + 1L);
            last = arena.grow(last, entry + 1L);
        }
        entryOf[at] = entry;
        node[entry] = at;
        cursor[entry] = graph.start(at);
        leader[entry] = region;
        last[entry] = NONE;
        next[entry] = entry;
        append(region, entry);
    }

    /** Appends a circular list, given by its last entry, to a region's queue. */
    private void append(int region, int end) {
        if (last[region] != NONE) {
            int head = next[last[region]];
            next[last[region]] = next[end];
            next[end] = head;
        }
        last[region] = end;
    }

    /** Gives each region a turn. Returns false if one completes a part that rules the cut out. */
    private boolean growRound() {
        arena.job().tick(activeCount);
        int count = activeCount;
        activeCount = 0;
        for (int i = 0; i < count; i++) {
            int region = active[i];
            if (leader[region] == region) {
                takeTurn(region);
                if (last[region] != NONE) {
                    active[activeCount++] = region;
                } else if (!addPart(node[region])) {
                    return false;
                }
            }
        }
        return true;
    }

    private void takeTurn(int region) {
        int entry = next[last[region]];
        next[last[region]] = next[entry];
        last[region] = last[region] == entry ? NONE : last[region];
        int dart = cursor[entry];
        for (int end = Math.min(graph.end(node[entry]), dart + Detours.DARTS_PER_TURN); dart < end; dart++) {
            int target = graph.target(dart);
            if (entryOf[target] != NONE) {
                int other = UnionFind.root(leader, entryOf[target]);
                if (other != region) {
                    leader[other] = region;
                    append(region, last[other]);
                    growing--;
                }
            } else if (sides.of[target] != CUT) {
                reach(target, region);
            }
        }
        if (dart < graph.end(node[entry])) {
            cursor[entry] = dart;
            next[entry] = entry;
            append(region, entry);
        }
    }

    /** Sums up a complete part. Returns whether it touches every member, and holds all near nodes or none. */
    private boolean addPart(int seed) {
        growing--;
        int mark = -1 - complete.size();
        int weight = 0;
        Load load = new Load(skeleton.loads);
        int near = 0;
        int touched = 0;
        order = arena.grow(order, entryCount);
        order[0] = seed;
        entryOf[seed] = mark;
        for (int head = 0, size = 1; head < size; head++) {
            int at = order[head];
            arena.job().tickAt(head);
            weight += skeleton.weight[at];
            load.plus(skeleton.loads, at);
            near += sides.of[at] == NEAR ? 1 : 0;
            for (int dart = graph.start(at); dart < graph.end(at); dart++) {
                int target = graph.target(dart);
                if (sides.of[target] == CUT) {
                    int index = indexOfMember(target);
                    touched |= 1 << index;
                    dartsLeft[index]--;
                } else if (entryOf[target] != mark) {
                    entryOf[target] = mark;
                    order[size++] = target;
                }
            }
        }
        add(new Part(seed, weight, load));
        return Integer.bitCount(touched) == members.length && (near == 0 || near == sides.counts[NEAR]);
    }

    private int indexOfMember(int member) {
        int index = 0;
        while (members[index] != member) {
            index++;
        }
        return index;
    }

    private void add(Part part) {
        if (complete.size() == mostParts) {
            arena.reserve(SkeletonCut.bytes(++mostParts, skeleton) - SkeletonCut.bytes(mostParts - 1, skeleton));
        }
        complete.add(part);
    }

    /** Adds the part that still grows, if there is one. Returns false if it does not touch every member. */
    private boolean addLastPart() {
        if (growing == 0) {
            return true;
        }
        int weight = skeleton.block.componentWeight();
        Load load = new Load(skeleton.loads).plus(totalLoad);
        for (int i = 0; i < members.length; i++) {
            if (dartsLeft[i] == 0) {
                return false;
            }
            weight -= skeleton.weight[members[i]];
            load.minus(skeleton.loads, members[i]);
        }
        for (Part part : complete) {
            weight -= part.weight();
            load.minus(part.load());
        }
        add(new Part(node[active[0]], weight, load));
        return true;
    }

    private SkeletonCut describe() {
        int startsInFirst = 0;
        for (int i = 0; i < members.length; i++) {
            if (skeleton.isLink(members[i]) && entryOf[skeleton.source(members[i])] == -1) {
                startsInFirst |= 1 << i;
            }
        }
        return new SkeletonCut(members, startsInFirst, List.copyOf(complete));
    }
}
