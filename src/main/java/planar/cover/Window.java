package planar.cover;

import org.jspecify.annotations.Nullable;
import planar.graph.Graph;

/**
 * Consecutive breadth-first levels of a piece, as a graph of their own. It owns the occurrences that touch one of its
 * first levels; the others belong to a later window.
 *
 * @param nodes each node's number in the cover, or {@link #MERGED}
 * @param ownedEnd the nodes below this number make up the owned levels
 * @param top nodes from which all others are reached by going down the levels
 * @param terminals for a separating pattern, whether each node is or holds a terminal
 * @param partsElsewhere for a separating pattern, the components with a terminal that the window does not meet
 */
public record Window(
        Graph graph, int[] nodes, int ownedEnd, int[] top, boolean @Nullable [] terminals, int partsElsewhere) {
    /** Stands for a contracted component of the graph outside the window. No pattern node may land on it. */
    public static final int MERGED = -1;
}
