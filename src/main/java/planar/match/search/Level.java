package planar.match.search;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import planar.match.core.PatternPlan;
import planar.pattern.EdgeKinds;
import planar.pattern.Pattern;

/**
 * What the search checks when it places one pattern node. A level is a position in the matching order, and its
 * <em>image</em> is the graph node placed there.
 *
 * <p>Most checks are one comparison of the candidate's <em>mark</em>, an int for each graph node. From the low end, its
 * bits say that the node is in use, that it is within one, two or three steps of the anchor, and that it is adjacent to
 * the image of a level that later ones ask about. The anchor's neighbours are called <em>spokes</em>. With
 * {@link SearchPlan#closesOnSpokes}, the high bits say which spokes the node is adjacent to.
 */
final class Level {
    /** Stands for no level. It is below all real ones. */
    static final int NONE = -1;
    /** The floor of a level whose image need not exceed any other. It is below all graph nodes. */
    static final int NO_FLOOR = -1;

    static final int USED = 1;
    static final int MAX_MARK_RADIUS = 3;
    static final int SPOKE_SHIFT = 15;
    static final int MAX_SPOKES = 16;
    /** The bits for distances above one. They only prune, so the answer is the same if they are left out. */
    static final int FAR = within(2) | within(MAX_MARK_RADIUS);

    final int node;
    /** The earlier levels that it must be adjacent to. */
    final int[] joined;
    /** The last of {@link #joined}, whose image's neighbours are the candidates; {@link #NONE} for the anchor. */
    final int parent;
    /** The earlier levels that it must not be adjacent to. */
    final int[] apart;
    /** The level whose image this one's must exceed to break a symmetry, or {@link #NONE}. */
    int above = NONE;
    /**
     * How many later levels are symmetric to this one and need higher candidates from the same list. That many of the
     * highest candidates need not be tried here.
     */
    final int reserved;

    /** The number of its edges of the plan's {@link SearchPlan#mainKind main kind}. */
    final int degree;
    /** The kind of its edge from each of {@link #joined}. */
    final int[] kinds;
    /** The constraints beyond one node or edge that are tested once this level is placed. They refer to levels. */
    final List<Check.Due> checks = new ArrayList<>();

    /** The bit that this level's image sets in its neighbours' marks, or 0 if it sets none. */
    int bit;
    /** The kind of the arcs along which it does so: that of the first level to ask. */
    int bitKind;
    /** A candidate's mark, under {@code mask}, must equal {@code want}. */
    int mask = USED;

    int want;
    /** False if the marks have too few bits for this level's checks, or bits of other kinds, so that it must look its edges up. */
    boolean marked = true;

    /** Returns the bit of the nodes at most this far from the anchor. */
    static int within(int distance) {
        return 1 << distance;
    }

    Level(PatternPlan plan, int index, int mainKind) {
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
        parent = index == 0 ? NONE : joined[joined.length - 1];
        reserved = plan.symmetries().orbit(index).length - 1;
        EdgeKinds all = pattern.edgeKinds();
        degree = (int) Arrays.stream(pattern.neighbors(node))
                .filter(other -> all.of(node, other) == mainKind)
                .count();
        kinds = Arrays.stream(joined)
                .map(earlier -> all.of(order[earlier], node))
                .toArray();
    }
}
