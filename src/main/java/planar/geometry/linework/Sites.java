package planar.geometry.linework;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import planar.graph.ArcGraph;
import planar.runtime.Arena;

/**
 * Groups the nodes of a map into <em>sites</em>. Nodes that are joined by straight courses of length zero, such as the
 * two ends of a pump, are one site. Sites are numbered in the order of their lowest nodes.
 */
final class Sites {
    private static final int NONE = -1;

    private final Courses courses;
    private final int[] siteOfNode;
    private final int[] lowestNode;
    /** A spanning tree of each site: the arc of the courses that leads up from each node, and the node's depth. */
    private final int[] arcUp;

    private final int[] depth;
    private int count;

    Sites(Courses courses, Arena arena) {
        this.courses = courses;
        siteOfNode = arena.ints(courses.nodeCount(), NONE);
        lowestNode = arena.ints(courses.nodeCount());
        arcUp = arena.ints(courses.nodeCount());
        depth = arena.ints(courses.nodeCount());
        try (Arena scratch = arena.job().arena("the map")) {
            int[] zeroLength = IntStream.range(0, courses.count())
                    .filter(course -> courses.bendCount(course) == 0
                            && courses.places().compare(courses.tail(2 * course), courses.head(2 * course)) == 0)
                    .toArray();
            scratch.reserve((long) Integer.BYTES * zeroLength.length);
            int[] tails = scratch.ints(2L * zeroLength.length);
            Arrays.setAll(tails, arc -> courses.tail(2 * zeroLength[ArcGraph.edge(arc)] + arc % 2));
            search(new ArcGraph(courses.nodeCount(), tails, tails.length, scratch), zeroLength, scratch);
        }
    }

    private void search(ArcGraph graph, int[] zeroLength, Arena scratch) {
        int[] queue = scratch.ints(graph.nodeCount());
        for (int root = 0, size = 0, next = 0; root < graph.nodeCount(); root++) {
            if (siteOfNode[root] == NONE) {
                lowestNode[count] = root;
                siteOfNode[root] = count++;
                queue[size++] = root;
            }
            for (; next < size; next++) {
                scratch.job().tick();
                int node = queue[next];
                for (int place = graph.start(node); place < graph.end(node); place++) {
                    int arc = graph.arc(place);
                    int child = graph.head(arc);
                    if (siteOfNode[child] == NONE) {
                        siteOfNode[child] = siteOfNode[node];
                        arcUp[child] = ArcGraph.opposite(2 * zeroLength[ArcGraph.edge(arc)] + arc % 2);
                        depth[child] = depth[node] + 1;
                        queue[size++] = child;
                    }
                }
            }
        }
    }

    int count() {
        return count;
    }

    int of(int node) {
        return siteOfNode[node];
    }

    int lowestNode(int site) {
        return lowestNode[site];
    }

    /** Visits in order the arcs that lead from one node of a site to another. */
    void visitPath(int from, int to, IntConsumer visitor) {
        if (from == to) {
            return;
        }
        IntArrayList down = new IntArrayList();
        for (int here = from, there = to; here != there; ) {
            if (depth[here] >= depth[there]) {
                visitor.accept(arcUp[here]);
                here = courses.head(arcUp[here]);
            } else {
                down.add(ArcGraph.opposite(arcUp[there]));
                there = courses.head(arcUp[there]);
            }
        }
        while (!down.isEmpty()) {
            visitor.accept(down.removeLast());
        }
    }
}
