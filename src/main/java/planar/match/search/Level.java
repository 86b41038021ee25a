package planar.match.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import planar.match.core.PatternPlan;
import planar.pattern.Pattern;
import planar.pattern.condition.Constraint;

/**
 * What the search checks when it places one pattern node. Levels are the places in the matching order.
 *
 * <p>Most checks are one comparison of the candidate's <em>mark</em>, an int for each graph node. Its bits say that the
 * node is in use, that it is within one, two or three steps of the anchor, and that it is adjacent to the image of a
 * level that later ones ask about. Where the plan closes on <em>spokes</em>, the anchor's neighbours, the high bits say
 * which of those the node is adjacent to.
 */
final class Level {
    static final int USED = 1;
    static final int MAX_REACH = 3;
    static final int SPOKE_SHIFT = 15;
    static final int MAX_SPOKES = 16;
    /** The bits of the distances above one, which only prune, so they may be left out. */
    static final int FAR = within(2) | within(MAX_REACH);

    final int node;
    /** The earlier levels that it must be adjacent to. */
    final int[] joined;
    /** The last of those, whose neighbours are the candidates; -1 for the anchor. */
    final int parent;
    /** The earlier levels that it must not be adjacent to. */
    final int[] apart;
    /** The level whose image its own must exceed, or -1. */
    int above = -1;
    /** How many later levels need a candidate of this one that is higher than its image. */
    final int reserved;

    final int degree;
    /** The wide constraints, on levels, to test once it is placed. */
    final List<Constraint> checks = new ArrayList<>();

    /** The bit that its image puts on its neighbours, or 0. */
    int bit;
    /** A candidate's mark, under {@code mask}, must equal {@code want}. */
    int mask = USED;

    int want;
    /** False if the marks ran out of bits for its checks. */
    boolean marked = true;

    /** The bit of the nodes at most this far from the anchor. */
    static int within(int distance) {
        return 1 << distance;
    }

    Level(PatternPlan plan, int index) {
        Pattern pattern = plan.pattern();
        int[] order = plan.order();
        node = order[index];
        IntArrayList adjacent = new IntArrayList();
        IntArrayList others = new IntArrayList();
        for (int earlier = 0; earlier < index; earlier++) {
            (pattern.adjacent(node, order[earlier]) ? adjacent : others).add(earlier);
        }
        joined = adjacent.toArray();
        apart = plan.induced() ? others.toArray() : new int[0];
        parent = index == 0 ? -1 : joined[joined.length - 1];
        reserved = plan.symmetries().orbit(index).length - 1;
        degree = pattern.degree(node);
    }
}
