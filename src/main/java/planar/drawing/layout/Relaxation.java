package planar.drawing.layout;

import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Evens out the drawing in a {@link Mesh}, in linear time for each round. Drawn edges are springs, the ends of any edge
 * repel each other, and each edge repels the corners that face it. A soft round wall holds the whole together, so
 * that a long path winds up and fills the picture.
 */
final class Relaxation {
    /** The room inside the wall for each node, where a drawn edge is about 1 long. */
    private static final double AREA_OF_A_NODE = 2.5;

    // The strengths of the wall and of the push from an edge, where a spring has 1. They give even trees and water
    // networks.
    private static final double WALL = 0.5;
    private static final double GAP_PUSH = 0.15;
    /** The least stiffness along one axis, as a share of that along the other. It keeps the matrix invertible. */
    private static final double LEAST_STIFFNESS = 1e-9;

    private static final double MOMENTUM = 0.9;
    /** The greatest share of a triangle's area that one move may take away. */
    private static final double SHARE_OF_AREA = 0.7;

    private final Mesh mesh;
    private final Job job;
    private final double[] x;
    private final double[] y;
    private final double[] forceX;
    private final double[] forceY;
    /**
     * How fast each node's force changes as it moves, as a symmetric matrix, which sets its step. A narrow gap is stiff
     * only across, so nodes can still slide along it.
     */
    private final double[] stiffXx;

    private final double[] stiffXy;
    private final double[] stiffYy;

    private final double[] moveX;
    private final double[] moveY;

    Relaxation(Mesh mesh, Arena arena) {
        this.mesh = mesh;
        job = arena.job();
        x = mesh.x;
        y = mesh.y;
        forceX = arena.doubles(mesh.nodeCount());
        forceY = arena.doubles(mesh.nodeCount());
        stiffXx = arena.doubles(mesh.nodeCount());
        stiffXy = arena.doubles(mesh.nodeCount());
        stiffYy = arena.doubles(mesh.nodeCount());
        moveX = arena.doubles(mesh.nodeCount());
        moveY = arena.doubles(mesh.nodeCount());
    }

    /** Runs the rounds. The mesh must hold the first {@code count} nodes, and no others. */
    void run(int count, long rounds) {
        double wall = Math.sqrt(AREA_OF_A_NODE * count / Math.PI) + 1;
        for (long round = 0; round < rounds; round++) {
            mesh.improve(job);
            for (int node = 0; node < count; node++) {
                double radius = Math.sqrt(x[node] * x[node] + y[node] * y[node]);
                double pull = radius > wall ? WALL * (radius - wall) / radius : 0;
                forceX[node] = -pull * x[node];
                forceY[node] = -pull * y[node];
                stiffXx[node] = radius > wall ? WALL : 0;
                stiffXy[node] = 0;
                stiffYy[node] = stiffXx[node];
            }
            for (int dart = 0; dart < mesh.dartCount(); dart += 2) {
                job.tick();
                if (Math.max(mesh.tail(dart), mesh.head(dart)) < count) {
                    addForces(dart);
                }
            }
            for (int node = 0; node < count; node++) {
                job.tick();
                move(node);
            }
        }
    }

    private void move(int node) {
        double xx = stiffXx[node] + LEAST_STIFFNESS * stiffYy[node];
        double yy = stiffYy[node] + LEAST_STIFFNESS * stiffXx[node];
        double xy = stiffXy[node];
        double inverse = 1 / (xx * yy - xy * xy);
        double east = MOMENTUM * moveX[node] + (yy * forceX[node] - xy * forceY[node]) * inverse;
        double north = MOMENTUM * moveY[node] + (xx * forceY[node] - xy * forceX[node]) * inverse;
        double part = mesh.move(node, east, north, SHARE_OF_AREA);
        moveX[node] = part * east;
        moveY[node] = part * north;
    }

    /** Adds the forces of an edge of length d. Its energy is -log d, plus d^2 / 2 if it is drawn. */
    private void addForces(int dart) {
        int a = mesh.tail(dart);
        int b = mesh.head(dart);
        double dx = x[b] - x[a];
        double dy = y[b] - y[a];
        double push = 1 / (dx * dx + dy * dy);
        double pull = mesh.isDrawn(dart) ? 1 : 0;
        addEvenly(a, (pull - push) * dx, (pull - push) * dy, pull + push);
        addEvenly(b, (push - pull) * dx, (push - pull) * dy, pull + push);
        // A filling edge on the outline must let nodes through, or the outline could never change.
        if (mesh.isDrawn(dart) || Math.max(mesh.apex(dart), mesh.apex(dart ^ 1)) < mesh.nodeCount()) {
            keepOff(mesh.apex(dart), a, b, push);
            keepOff(mesh.apex(dart ^ 1), a, b, push);
        }
    }

    /** Pushes a node and the edge ab apart. The energy is {@code GAP_PUSH} divided by their distance. */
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
        addAcross(node, 1, dx, dy, push, 2 * push / squared);
        addAcross(a, along - 1, dx, dy, push, 2 * push / squared);
        addAcross(b, -along, dx, dy, push, 2 * push / squared);
    }

    private void addEvenly(int node, double east, double north, double stiffness) {
        forceX[node] += east;
        forceY[node] += north;
        stiffXx[node] += stiffness;
        stiffYy[node] += stiffness;
    }

    private void addAcross(int node, double share, double dx, double dy, double push, double growth) {
        forceX[node] += share * push * dx;
        forceY[node] += share * push * dy;
        stiffXx[node] += Math.abs(share) * growth * dx * dx;
        stiffXy[node] += Math.abs(share) * growth * dx * dy;
        stiffYy[node] += Math.abs(share) * growth * dy * dy;
    }
}
