package planar.drawing.layout;

import planar.runtime.Arena;
import planar.runtime.Job;
/**
 * Evens out the drawing in a {@link Mesh}, in linear time for each round. Drawn edges are springs, the ends of any edge
 * repel each other, and a drawn edge repels the corners that face it. A soft round wall holds the whole together, so
 * that a long path winds up and fills the picture.
 */
final class Relaxation {
    /** The room inside the wall for each node, where a drawn edge is about 1 long. */
    private static final double AREA_OF_A_NODE = 2.5;

    private static final double WALL = 0.5;
    private static final double GAP_PUSH = 0.15;
    private static final double MOMENTUM = 0.9;
    private static final double SHARE_OF_AREA = 0.7;

    private final Mesh mesh;
    private final Job job;
    private final double[] x;
    private final double[] y;
    private final double[] forceX;
    private final double[] forceY;
    /** How fast each node's force changes as it moves, which sets its step. */
    private final double[] stiffness;

    private final double[] moveX;
    private final double[] moveY;

    Relaxation(Mesh mesh, Arena arena) {
        this.mesh = mesh;
        job = arena.job();
        x = mesh.x;
        y = mesh.y;
        forceX = arena.doubles(mesh.nodeCount());
        forceY = arena.doubles(mesh.nodeCount());
        stiffness = arena.doubles(mesh.nodeCount());
        moveX = arena.doubles(mesh.nodeCount());
        moveY = arena.doubles(mesh.nodeCount());
    }

    /** The mesh must hold the first {@code count} nodes, and no others. */
    void run(int count, long rounds) {
        double wall = Math.sqrt(AREA_OF_A_NODE * count / Math.PI) + 1;
        for (long round = 0; round < rounds; round++) {
            mesh.improve(job);
            for (int node = 0; node < count; node++) {
                double radius = Math.sqrt(x[node] * x[node] + y[node] * y[node]);
                double pull = radius > wall ? WALL * (radius - wall) / radius : 0;
                forceX[node] = -pull * x[node];
                forceY[node] = -pull * y[node];
                stiffness[node] = radius > wall ? WALL : 0;
            }
            for (int dart = 0; dart < mesh.dartCount(); dart += 2) {
                job.check(dart);
                if (Math.max(mesh.tail(dart), mesh.head(dart)) < count) {
                    addForces(dart);
                }
            }
            for (int node = 0; node < count; node++) {
                job.check(node);
                double east = MOMENTUM * moveX[node] + forceX[node] / stiffness[node];
                double north = MOMENTUM * moveY[node] + forceY[node] / stiffness[node];
                double part = mesh.move(node, east, north, SHARE_OF_AREA);
                moveX[node] = part * east;
                moveY[node] = part * north;
            }
        }
    }

    /** The energy of an edge is less by the logarithm of its length, and if it is drawn, more by half its square. */
    private void addForces(int dart) {
        int a = mesh.tail(dart);
        int b = mesh.head(dart);
        double dx = x[b] - x[a];
        double dy = y[b] - y[a];
        double push = 1 / (dx * dx + dy * dy);
        double pull = mesh.isDrawn(dart) ? 1 : 0;
        add(a, 1, (pull - push) * dx, (pull - push) * dy, pull + push);
        add(b, -1, (pull - push) * dx, (pull - push) * dy, pull + push);
        if (mesh.isDrawn(dart)) {
            keepOff(mesh.apex(dart), a, b, push);
            keepOff(mesh.apex(dart ^ 1), a, b, push);
        }
    }

    /** The energy is {@code GAP_PUSH} over the distance from the node to the edge. */
    private void keepOff(int node, int a, int b, double overSquaredLength) {
        if (node >= mesh.nodeCount()) {
            return;
        }
        double edgeX = x[b] - x[a];
        double edgeY = y[b] - y[a];
        double projected = ((x[node] - x[a]) * edgeX + (y[node] - y[a]) * edgeY) * overSquaredLength;
        double along = projected < 0 ? 0 : projected > 1 ? 1 : projected;
        double dx = x[node] - x[a] - along * edgeX;
        double dy = y[node] - y[a] - along * edgeY;
        double squared = dx * dx + dy * dy;
        double push = GAP_PUSH / (squared * Math.sqrt(squared));
        add(node, 1, push * dx, push * dy, 2 * push);
        add(a, along - 1, push * dx, push * dy, 2 * push);
        add(b, -along, push * dx, push * dy, 2 * push);
    }

    private void add(int node, double share, double east, double north, double growth) {
        forceX[node] += share * east;
        forceY[node] += share * north;
        stiffness[node] += Math.abs(share) * growth;
    }
}
