package planar.connectivity.branching;

import java.util.List;
import planar.connectivity.branching.SkeletonCut.Part;
import planar.connectivity.network.Load;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;

/**
 * Lists the cuts of a block that one {@link SkeletonCut} stands for: each of its links may break at any place in its
 * chain. The places advance like the digits of a counter, and each move passes one node from one part to the other.
 * Places that leave a part too small are skipped. The loads of the cut's parts are changed on the way.
 */
final class Expansion {
    private static final int NONE = -1;

    private final Skeleton skeleton;
    private final WeightedBlock block;
    private final SkeletonCut cut;
    private final int[] members;
    /** The least weight of each of the first two parts. */
    private final int leastWeight;
    /** For each link among the members, the place of the node that fails, or of the node after the edge that does. */
    private final int[] places;
    /** The weights and loads of the first two parts, with what they now hold of the links. */
    private final int[] weights = new int[2];

    private final Load[] loads = new Load[2];
    private boolean begun;

    Expansion(Skeleton skeleton, SkeletonCut cut, int minSeparated) {
        this.skeleton = skeleton;
        this.cut = cut;
        block = skeleton.block;
        members = cut.members();
        places = new int[members.length];
        leastWeight = cut.parts().size() == 2 ? minSeparated : 0;
        for (int part = 0; part < 2; part++) {
            weights[part] = cut.parts().get(part).weight();
            loads[part] = cut.parts().get(part).load();
        }
        for (int i = 0; i < members.length; i++) {
            if (skeleton.isLink(members[i])) {
                places[i] = 1;
                int end = 1 - startPart(i);
                weights[end] += skeleton.weight[members[i]];
                loads[end].plus(skeleton.loads, members[i]);
                if (!skeleton.linesFail) {
                    take(end, skeleton.along(members[i], 1));
                }
            }
        }
    }

    /** Writes the next cut to {@code split}, or returns false after the last. */
    boolean next(Split split) {
        if (!advance(begun ? 0 : lastMisplaced(members.length - 1))) {
            return false;
        }
        begun = true;
        int[] nodes = new int[skeleton.linesFail ? 2 * members.length : members.length];
        for (int i = 0; i < members.length; i++) {
            if (skeleton.linesFail) {
                nodes[2 * i] = skeleton.along(members[i], places[i] - 1);
                nodes[2 * i + 1] = skeleton.along(members[i], places[i]);
            } else {
                nodes[i] = places[i] > 0 ? skeleton.along(members[i], places[i]) : skeleton.blockNode(members[i]);
            }
        }
        if (skeleton.linesFail) {
            split.beginEdges(nodes);
        } else {
            split.begin(nodes);
        }
        List<Part> parts = cut.parts();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            split.addPart(skeleton.blockNode(part.seed()), i < 2 ? weights[i] : part.weight(), part.load());
        }
        return true;
    }

    /** Goes to the next places that are wanted, moving the link {@code from} first. Returns false if there are none. */
    private boolean advance(int from) {
        int member = from;
        while (member != NONE && member < members.length) {
            skeleton.job.tick();
            member = move(member) ? lastMisplaced(member) : member + 1;
        }
        return member == NONE;
    }

    /** Moves a link's place on by one. At the end of its chain, it returns to the start and the result is false. */
    private boolean move(int member) {
        int link = members[member];
        if (places[member] > 0 && places[member] < skeleton.length(link) - (skeleton.linesFail ? 0 : 1)) {
            give(startPart(member), skeleton.along(link, places[member]));
            take(1 - startPart(member), lastBeforeEndPart(member, ++places[member]));
            return true;
        }
        while (places[member] > 1) {
            give(1 - startPart(member), lastBeforeEndPart(member, places[member]));
            take(startPart(member), skeleton.along(link, --places[member]));
        }
        return false;
    }

    /**
     * Returns the last member up to {@code last} that must move, because a part stays too small wherever the links before
     * it break; or NONE. Those links must be at their starts.
     */
    private int lastMisplaced(int last) {
        int misplaced = NONE;
        int[] most = weights.clone();
        for (int member = 0; member <= last && Math.min(most[0], most[1]) < leastWeight; member++) {
            misplaced = member;
            most[startPart(member)] += places[member] > 0 ? skeleton.weight[members[member]] : 0;
        }
        return misplaced;
    }

    /** Returns the last node of a link's chain that is not in the part at its end, if it breaks at {@code place}. */
    private int lastBeforeEndPart(int member, int place) {
        return skeleton.along(members[member], skeleton.linesFail ? place - 1 : place);
    }

    private int startPart(int member) {
        return (cut.startsInFirst() >> member & 1) == 1 ? 0 : 1;
    }

    private void give(int part, int node) {
        weights[part] += block.weight()[node];
        loads[part].plus(block.loads(), node);
    }

    private void take(int part, int node) {
        weights[part] -= block.weight()[node];
        loads[part].minus(block.loads(), node);
    }
}
