package planar.connectivity.branching;

import static planar.connectivity.branching.PartialCut.CUT;
import static planar.connectivity.branching.PartialCut.FAR;
import static planar.connectivity.branching.PartialCut.NEAR;
import static planar.connectivity.branching.PartialCut.OPEN;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.BlockCuts;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Finds the minimal cuts of a {@link Skeleton} that have a given first member, by extending a {@link PartialCut}. Members are
 * ordered by degree and then by number, so a cut seldom starts at a hub. The search can pause after any cut.
 *
 * <p>Every member of a minimal cut has a neighbour in every part. The search first decides the neighbours of the first
 * member in turn, until it has a near and a far one. From then on it finds the cheapest way to complete the cut by
 * {@link Detours}. A branch ends if that is too dear, and otherwise decides a node of that cheapest cut. The three
 * branches for a node exclude each other, so each cut is found once.
 */
final class CutSearch {
    /** About the memory of a search, for each node of the skeleton, if it comes to read all of it. */
    static final long MOST_BYTES_PER_NODE = 64;

    /** Only the neighbours of members up to this degree are read to end or force a branch early. */
    private static final int LOW_DEGREE = 8;

    private static final int NONE = -1;
    private static final int[] NOTHING_DECIDED = new int[OPEN];

    private final Skeleton skeleton;
    private final Graph graph;
    private final int maxSize;
    private final Arena arena;
    private final PartialCut sides;
    private final Detours detours;
    private final Parts parts;
    /** The choices that have branches left, in the first {@link #depth} entries. */
    private final List<Choice> choices = new ArrayList<>();

    private int depth;
    private int first;
    /** The price that the members so far leave for others. */
    private int budget;

    CutSearch(Skeleton skeleton, int maxSize, Arena arena) {
        this.skeleton = skeleton;
        this.maxSize = maxSize;
        this.arena = arena;
        graph = skeleton.graph;
        sides = new PartialCut(graph.nodeCount(), arena);
        detours = new Detours(skeleton, sides, this::canFail, arena);
        parts = new Parts(skeleton, sides, arena);
    }

    /** Turns to the cuts whose first member is {@code node}. */
    void start(int node) {
        sides.undoTo(NOTHING_DECIDED);
        first = node;
        depth = 0;
        if (skeleton.price[node] <= maxSize) {
            sides.put(node, CUT);
            budget = maxSize - skeleton.price[node];
            separatesOrBranches();
        }
    }

    /** Returns the next cut, or null after the last. */
    @Nullable
    SkeletonCut next() {
        while (depth > 0) {
            arena.job().tick();
            if (choices.get(depth - 1).takeNextBranch()
                    && separatesOrBranches()
                    && maxSize - budget >= BlockCuts.LEAST_SIZE) {
                SkeletonCut cut = parts.ifMinimal();
                if (cut != null) {
                    return cut;
                }
            }
        }
        return null;
    }

    private boolean canFail(int node) {
        int degrees = graph.degree(node) - graph.degree(first);
        return skeleton.price[node] <= budget && (degrees > 0 || (degrees == 0 && node > first));
    }

    /** Returns true if the members separate near from far. Otherwise opens a choice, unless the branch is hopeless. */
    private boolean separatesOrBranches() {
        int forced = NONE;
        for (int i = 0; i < sides.memberCount(); i++) {
            int member = sides.member(i);
            if (graph.degree(member) <= LOW_DEGREE) {
                int open = neighborsOn(OPEN, member);
                int lacking = (neighborsOn(NEAR, member) == 0 ? 1 : 0) + (neighborsOn(FAR, member) == 0 ? 1 : 0);
                if (open < lacking) {
                    return false;
                }
                forced = open == lacking && open > 0 ? member : forced;
            }
        }
        if (sides.counts[FAR] == 0) {
            // So far, all that is decided besides the first member is a prefix of its neighbours.
            int dart = graph.start(first) + sides.counts[NEAR] + sides.memberCount() - 1;
            if (dart < graph.end(first)) {
                choose(graph.target(dart), NEAR);
            }
        } else if (forced != NONE) {
            choose(openNeighbor(forced), NEAR);
        } else {
            int flow = detours.flow(budget);
            if (flow > 0 && flow <= budget) {
                choose(detours.bottleneck(), detours.blockedSide());
            }
            return flow == 0;
        }
        return false;
    }

    private int neighborsOn(byte side, int node) {
        int count = 0;
        for (int dart = graph.start(node); dart < graph.end(node); dart++) {
            count += sides.of[graph.target(dart)] == side ? 1 : 0;
        }
        return count;
    }

    private int openNeighbor(int node) {
        int dart = graph.start(node);
        while (sides.of[graph.target(dart)] != OPEN) {
            dart++;
        }
        return graph.target(dart);
    }

    /**
     * Opens the choice of a node's side. It is closed before the branch for {@code lastSide} is taken. The others spend
     * some of the budget, raise the flow or settle a member, so few choices are ever open.
     */
    private void choose(int node, byte lastSide) {
        if (depth == choices.size()) {
            choices.add(new Choice());
        }
        Choice choice = choices.get(depth++);
        choice.node = node;
        choice.lastSide = lastSide;
        choice.side = CUT;
        choice.budgetBefore = budget;
        System.arraycopy(sides.counts, 0, choice.countsBefore, 0, OPEN);
    }

    /** A node, and the sides that it has yet to be tried on. */
    private final class Choice {
        final int[] countsBefore = new int[OPEN];
        int budgetBefore;
        int node;
        /** The side of the next branch. */
        byte side;

        byte lastSide;

        /** Puts the node on its next side. Returns false if it cannot be there. */
        boolean takeNextBranch() {
            sides.undoTo(countsBefore);
            budget = budgetBefore;
            byte taken = side;
            side = taken == CUT ? (byte) (lastSide ^ 1) : lastSide;
            depth -= taken == lastSide ? 1 : 0;
            // The near part is that of the first neighbour which is no member.
            if (taken == CUT ? !canFail(node) : taken == FAR && sides.counts[NEAR] == 0) {
                return false;
            }
            sides.put(node, taken);
            budget -= taken == CUT ? skeleton.price[node] : 0;
            return true;
        }
    }
}
