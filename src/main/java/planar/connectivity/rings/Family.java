package planar.connectivity.rings;

import com.carrotsearch.hppc.IntArrayList;
import org.jspecify.annotations.Nullable;
import planar.graph.ArcGraph;

/** The cycles with one middle of {@link Families}: each shortest path to its start, with each from its end. */
final class Family {
    private final int[] middle;
    private final Paths out;
    private final Paths back;
    private boolean ended;

    Family(ArcGraph graph, Families families, int[] middle) {
        this.middle = middle;
        out = new Paths(graph, families, graph.tail(middle[0]));
        back = new Paths(graph, families, graph.head(middle[middle.length - 1]));
    }

    /** Returns the arcs of the next cycle in order, or null after the last. */
    int @Nullable [] next() {
        if (ended) {
            return null;
        }
        int[] cycle = new int[out.arcs.size() + middle.length + back.arcs.size()];
        int filled = 0;
        for (int i = out.arcs.size() - 1; i >= 0; i--) {
            cycle[filled++] = out.arcs.get(i);
        }
        for (int arc : middle) {
            cycle[filled++] = arc;
        }
        for (int i = 0; i < back.arcs.size(); i++) {
            cycle[filled++] = ArcGraph.opposite(back.arcs.get(i));
        }
        ended = !out.advance() && !back.advance();
        return cycle;
    }

    /** Enumerates the shortest paths from the root to one node, like an odometer. */
    private static final class Paths {
        private final ArcGraph graph;
        private final Families families;
        private final int end;
        /** The current path, from its last arc to its first. */
        final IntArrayList arcs = new IntArrayList();

        private final IntArrayList choices = new IntArrayList();

        Paths(ArcGraph graph, Families families, int end) {
            this.graph = graph;
            this.families = families;
            this.end = end;
            extend(families.arcInto(end, 0), 0);
        }

        /** Appends an arc, and then the tree path from its tail back to the root. */
        private void extend(int first, int choice) {
            for (int arc = first; arc != ShortestPaths.NO_ARC; arc = families.arcInto(graph.tail(arc), 0)) {
                arcs.add(arc);
                choices.add(arc == first ? choice : 0);
            }
        }

        /** Moves to the next path. After the last, it moves back to the first and returns false. */
        boolean advance() {
            while (!arcs.isEmpty()) {
                int choice = choices.removeLast() + 1;
                int other = families.arcInto(graph.head(arcs.removeLast()), choice);
                if (other != ShortestPaths.NO_ARC) {
                    extend(other, choice);
                    return true;
                }
            }
            extend(families.arcInto(end, 0), 0);
            return false;
        }
    }
}
