package planar.connectivity.cycles;

import java.util.Arrays;
import planar.planarity.Embedding;

/**
 * A closed curve that meets a plane graph only in nodes. It enters and leaves each through a <em>corner</em> of a face,
 * which is named by the dart that follows it in the node's rotation. The darts from an entry up to its exit are on the
 * <em>inside</em>, and the others on the outside.
 *
 * @param nodes in their order along the curve
 */
record Noose(int[] nodes, int[] entries, int[] exits) {
    private static final int NONE = -1;

    /** Looks at the first node alone, since each node of a minimal cut has a neighbour on either side. */
    boolean hasNodesOnBothSides(Embedding embedding) {
        return nodeInside(embedding) != NONE && nodeOutside(embedding) != NONE;
    }

    int nodeInside(Embedding embedding) {
        return neighborBetween(entries[0], exits[0], embedding);
    }

    int nodeOutside(Embedding embedding) {
        return neighborBetween(exits[0], entries[0], embedding);
    }

    private int neighborBetween(int from, int to, Embedding embedding) {
        for (int dart = from; dart != to; dart = embedding.nextAround(nodes[0], dart)) {
            int head = embedding.head(dart);
            if (head != nodes[1] && head != nodes[nodes.length - 1]) {
                return head;
            }
        }
        return NONE;
    }

    int[] sortedNodes() {
        int[] sorted = nodes.clone();
        Arrays.sort(sorted);
        return sorted;
    }
}
