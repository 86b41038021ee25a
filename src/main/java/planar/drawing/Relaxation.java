package planar.drawing;

import java.util.Arrays;
import java.util.Iterator;
import planar.geometry.Places;
import planar.geometry.PlaneMap;
import planar.graph.Graph;
import planar.planarity.Face;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Evens out a drawing of a connected graph that has no crossings, and never makes one. Edges are springs, and each
 * node is pushed away from the edges of the faces that it lies on, which are the only ones that it could run into. In
 * a round, no node uses up more than a share of any such gap, as in Bertault's PrEd.
 */
final class Relaxation {
    /** Both sides of a gap may use this much of it, so it must be below a half. */
    private static final double SHARE_OF_GAP = 0.4;

    private static final double PUSH = 0.15;
    private static final double MOMENTUM = 0.9;

    private final Graph graph;
    private final Job job;
    private final double[] x;
    private final double[] y;
    /** A node and the two ends of an edge that it faces, for each gap. */
    private int[] gaps = {};

    private int length;
    private final double[] forceX;
    private final double[] forceY;
    private final double[] stiffness;
    private final double[] moveX;
    private final double[] moveY;
    /** The part of its move that each node may make. */
    private final double[] allowed;

    // The gap that was last measured: its width, the direction from the edge to the node, and where on the edge it is.
    private double width;
    private double normalX;
    private double normalY;
    private double along;

    /** Moves the given places. */
    Relaxation(Graph graph, Places places, Arena arena) {
        this.graph = graph;
        job = arena.job();
        x = places.x();
        y = places.y();
        forceX = Places.doubles(x.length, arena);
        forceY = Places.doubles(x.length, arena);
        stiffness = Places.doubles(x.length, arena);
        moveX = Places.doubles(x.length, arena);
        moveY = Places.doubles(x.length, arena);
        allowed = Places.doubles(x.length, arena);
    }

    /** Returns false, and is of no further use, if there are more than {@code limit}. */
    boolean findGaps(long limit, Arena arena) {
        int[] lastFaceOfNode = arena.ints(x.length, -1);
        int[] lastFaceOfEdge = arena.ints(2L * graph.edgeCount(), -1);
        int[] nodes = arena.ints(x.length);
        Iterator<Face> faces =
                new PlaneMap(graph, new Places(x, y, false), arena).embedding().faces(job);
        while (faces.hasNext()) {
            Face face = faces.next();
            int[] walk = face.nodes();
            int count = 0;
            for (int node : walk) {
                if (lastFaceOfNode[node] != face.faceId()) {
                    lastFaceOfNode[node] = face.faceId();
                    nodes[count++] = node;
                }
            }
            for (int i = 0; i < walk.length && length / 3 <= limit; i++) {
                int a = Math.min(walk[i], walk[(i + 1) % walk.length]);
                int b = Math.max(walk[i], walk[(i + 1) % walk.length]);
                if (lastFaceOfEdge[graph.dart(a, b)] != face.faceId()) {
                    lastFaceOfEdge[graph.dart(a, b)] = face.faceId();
                    addGaps(nodes, count, a, b, arena);
                }
            }
        }
        return length / 3 <= limit;
    }

    private void addGaps(int[] nodes, int count, int a, int b, Arena arena) {
        job.check(length);
        gaps = arena.grow(gaps, length + 3L * count);
        for (int i = 0; i < count; i++) {
            if (nodes[i] != a && nodes[i] != b) {
                gaps[length++] = nodes[i];
                gaps[length++] = a;
                gaps[length++] = b;
            }
        }
    }

    int gapCount() {
        return length / 3;
    }

    double narrowestGap() {
        double narrowest = Double.POSITIVE_INFINITY;
        for (int gap = 0; gap < length; gap += 3) {
            measure(gap);
            narrowest = Math.min(narrowest, width);
        }
        return narrowest;
    }

    void run(int rounds) {
        for (int round = 0; round < rounds; round++) {
            job.check();
            pullAndPush();
            for (int node = 0; node < x.length; node++) {
                moveX[node] = MOMENTUM * moveX[node] + forceX[node] / stiffness[node];
                moveY[node] = MOMENTUM * moveY[node] + forceY[node] / stiffness[node];
            }
            restrain();
            for (int node = 0; node < x.length; node++) {
                moveX[node] *= allowed[node];
                moveY[node] *= allowed[node];
                x[node] += moveX[node];
                y[node] += moveY[node];
            }
        }
    }

    /** The energy is half the square of each edge's length, and {@code PUSH} over the width of each gap. */
    private void pullAndPush() {
        for (int node = 0; node < x.length; node++) {
            forceX[node] = 0;
            forceY[node] = 0;
            stiffness[node] = graph.degree(node);
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                forceX[node] += x[graph.target(dart)] - x[node];
                forceY[node] += y[graph.target(dart)] - y[node];
            }
        }
        for (int gap = 0; gap < length; gap += 3) {
            job.check(gap);
            measure(gap);
            double force = PUSH / (width * width);
            double growth = 2 * force / width;
            push(gaps[gap], 1, force, growth);
            push(gaps[gap + 1], along - 1, force, growth);
            push(gaps[gap + 2], -along, force, growth);
        }
    }

    private void push(int node, double share, double force, double growth) {
        forceX[node] += share * force * normalX;
        forceY[node] += share * force * normalY;
        stiffness[node] += Math.abs(share) * growth;
    }

    /** Keeps the node of each gap on one side of a line through it, and both ends of the edge on the other. */
    private void restrain() {
        Arrays.fill(allowed, 1);
        for (int gap = 0; gap < length; gap += 3) {
            job.check(gap);
            measure(gap);
            int node = gaps[gap];
            limit(node, -1, SHARE_OF_GAP * width);
            for (int end = gap + 1; end <= gap + 2; end++) {
                double behind = (x[node] - x[gaps[end]]) * normalX + (y[node] - y[gaps[end]]) * normalY;
                limit(gaps[end], 1, behind - (1 - SHARE_OF_GAP) * width);
            }
        }
    }

    private void limit(int node, int direction, double room) {
        double wanted = direction * (moveX[node] * normalX + moveY[node] * normalY);
        if (wanted * allowed[node] > room) {
            allowed[node] = room / wanted;
        }
    }

    private void measure(int gap) {
        int a = gaps[gap + 1];
        double edgeX = x[gaps[gap + 2]] - x[a];
        double edgeY = y[gaps[gap + 2]] - y[a];
        double dx = x[gaps[gap]] - x[a];
        double dy = y[gaps[gap]] - y[a];
        double projected = (dx * edgeX + dy * edgeY) / (edgeX * edgeX + edgeY * edgeY);
        along = projected < 0 ? 0 : projected > 1 ? 1 : projected;
        dx -= along * edgeX;
        dy -= along * edgeY;
        width = Math.sqrt(dx * dx + dy * dy);
        normalX = dx / width;
        normalY = dy / width;
    }
}
