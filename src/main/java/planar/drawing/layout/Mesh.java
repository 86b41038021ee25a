package planar.drawing.layout;

import java.util.stream.IntStream;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * A triangulation of a large triangular frame, with the nodes of a drawing as corners. Some edges are <em>drawn</em>,
 * and the others only fill the space between. As long as no triangle is inverted, no drawn edges cross, so each node
 * need look only at its own triangles. The filling edges are flipped toward a Delaunay triangulation, where they join
 * near nodes.
 *
 * <p>Edge e is the darts 2e and 2e + 1, and each dart has its triangle on its left. The frame's corners are the last
 * three vertices.
 */
final class Mesh {
    static final int NONE = -1;
    static final int FRAME_CORNERS = 3;

    /**
     * A triangle may shrink no further than to this doubled area. At 1e-9 the rim of a tree of 30,000 nodes is crushed,
     * and at 1e-4 the crowded parts of a mesh cannot move.
     */
    private static final double LEAST_AREA = 1e-6;

    /** The least doubled area after a flip. It is just above rounding, or slivers could never be flipped away. */
    private static final double LEAST_FLIPPED_AREA = 1e-13;

    /** The least doubled area at the start. It may be below {@link #LEAST_AREA}, since it can then only grow. */
    private static final double LEAST_STARTING_AREA = 1e-18;

    final double[] x;
    final double[] y;
    private final int[] tail;
    /** The next dart of the same triangle; NONE outside the frame. */
    private final int[] next;

    private final boolean[] drawn;
    /** Some dart out of each vertex; NONE until it has been added. */
    private final int[] anyDart;

    private int dartCount;

    /** Creates an empty mesh with room for {@code nodeCount} nodes. */
    Mesh(int nodeCount, Arena arena) {
        long vertices = (long) nodeCount + FRAME_CORNERS;
        x = arena.doubles(vertices);
        y = arena.doubles(vertices);
        tail = arena.ints(6 * vertices);
        next = arena.ints(6 * vertices, NONE);
        drawn = arena.booleans(3 * vertices);
        anyDart = arena.ints(vertices, NONE);
    }

    int nodeCount() {
        return x.length - FRAME_CORNERS;
    }

    int dartCount() {
        return dartCount;
    }

    int tail(int dart) {
        return tail[dart];
    }

    int head(int dart) {
        return tail[dart ^ 1];
    }

    /** Returns the third corner of a dart's triangle. */
    int apex(int dart) {
        return head(next[dart]);
    }

    int anyDart(int vertex) {
        return anyDart[vertex];
    }

    /** Returns the next dart clockwise around the dart's tail, which must not be a corner of the frame. */
    int nextAround(int dart) {
        return next[dart ^ 1];
    }

    boolean isDrawn(int dart) {
        return drawn[dart >> 1];
    }

    void setDrawn(int dart, boolean isDrawn) {
        drawn[dart >> 1] = isDrawn;
    }

    /** Adds an edge and returns its dart out of {@code from}. Both darts must then be put into triangles. */
    int addEdge(int from, int to) {
        tail[dartCount] = from;
        tail[dartCount + 1] = to;
        anyDart[from] = dartCount;
        anyDart[to] = dartCount + 1;
        dartCount += 2;
        return dartCount - 2;
    }

    /** Links three darts, given in anticlockwise order, into a triangle. */
    void setTriangle(int first, int second, int third) {
        next[first] = second;
        next[second] = third;
        next[third] = first;
    }

    /**
     * Adds a node inside a dart's triangle, at the given shares of the way from the dart's tail to its head and to the
     * apex. Returns the new dart from that tail; the one from the head is 2 higher.
     */
    int insert(int node, int dart, double toHead, double toApex) {
        int second = next[dart];
        int third = next[second];
        int a = tail[dart];
        x[node] = x[a] + toHead * (x[tail[second]] - x[a]) + toApex * (x[tail[third]] - x[a]);
        y[node] = y[a] + toHead * (y[tail[second]] - y[a]) + toApex * (y[tail[third]] - y[a]);
        int fromTail = addEdge(a, node);
        int fromHead = addEdge(tail[second], node);
        int fromApex = addEdge(tail[third], node);
        setTriangle(dart, fromHead, fromTail ^ 1);
        setTriangle(second, fromApex, fromHead ^ 1);
        setTriangle(third, fromTail, fromApex ^ 1);
        return fromTail;
    }

    /** Makes the edge the other diagonal of its two triangles. */
    void flip(int dart) {
        int left = next[dart];
        int leftBack = next[left];
        int right = next[dart ^ 1];
        int rightBack = next[right];
        anyDart[tail[left]] = left;
        anyDart[tail[right]] = right;
        tail[dart] = tail[rightBack];
        tail[dart ^ 1] = tail[leftBack];
        setTriangle(dart, leftBack, right);
        setTriangle(dart ^ 1, rightBack, left);
    }

    /** Makes one pass of Delaunay flips over the filling edges. */
    void improve(Job job) {
        for (int dart = 0; dart < dartCount; dart += 2) {
            job.tick();
            if (isDrawn(dart) || next[dart] == NONE || next[dart ^ 1] == NONE) {
                continue;
            }
            int a = tail[dart];
            int b = head(dart);
            int left = apex(dart);
            int right = apex(dart ^ 1);
            // The two angles that face the edge sum to more than a half turn.
            if (dot(left, a, b) * area(b, a, right) + dot(right, a, b) * area(a, b, left) < 0
                    && area(a, right, left) > LEAST_FLIPPED_AREA
                    && area(b, left, right) > LEAST_FLIPPED_AREA) {
                flip(dart);
            }
        }
    }

    private double dot(int corner, int a, int b) {
        return (x[a] - x[corner]) * (x[b] - x[corner]) + (y[a] - y[corner]) * (y[b] - y[corner]);
    }

    /** Returns twice the signed area, which is positive if the corners are in anticlockwise order. */
    double area(int a, int b, int c) {
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    }

    double distance(int a, int b) {
        return Math.sqrt(dot(a, b, b));
    }

    /** Moves a node, but shrinks no triangle by more than a share of its area. Returns the fraction moved. */
    double move(int node, double east, double north, double shareOfArea) {
        double part = 1;
        int dart = anyDart[node];
        do {
            int b = head(dart);
            int c = apex(dart);
            double loss = (y[c] - y[b]) * east - (x[c] - x[b]) * north;
            double room = Math.max(0, shareOfArea * (area(node, b, c) - LEAST_AREA));
            part = loss * part > room ? room / loss : part;
            dart = nextAround(dart);
        } while (dart != anyDart[node]);
        x[node] += part * east;
        y[node] += part * north;
        return part;
    }

    /** Returns whether no triangle is inverted or nearly degenerate. */
    boolean isUpright() {
        return IntStream.range(0, dartCount)
                .allMatch(dart -> next[dart] == NONE || area(tail[dart], head(dart), apex(dart)) > LEAST_STARTING_AREA);
    }

    /** Scales all coordinates, including those of the frame. */
    void scale(double factor) {
        for (int vertex = 0; vertex < x.length; vertex++) {
            x[vertex] *= factor;
            y[vertex] *= factor;
        }
    }
}
