package planar.drawing.layout;

import planar.geometry.Places;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Moves each inner node of a {@link Mesh} to the mean of its neighbours, by successive over-relaxation. A grid layout
 * winds a large graph into thin spirals, which a {@link Relaxation} cannot undo in time. Tutte (1963) showed that these
 * places have no crossings either, and they are smooth. They can be too close for floats, or not reached within the
 * rounds, and then the old ones are kept.
 */
final class Unwinding {
    /** The over-relaxation factor, where plain averaging has 1. It settles 10,000 nodes in about 1,500 rounds. */
    private static final double OVERSHOOT = 1.96;
    /** The weight of a filling edge, where a drawn one has 1. More would pull the sides of a long face together. */
    private static final double WEIGHT_OF_FILLING = 0.01;

    private Unwinding() {}

    /** Runs the rounds on a mesh of the first {@code count} nodes, keeping the three {@code corners} fixed. */
    static void run(Mesh mesh, int count, int[] corners, long rounds, Job job) {
        try (Arena arena = job.arena(GridLayout.PURPOSE)) {
            Places before = Places.flat(count, arena);
            System.arraycopy(mesh.x, 0, before.x(), 0, count);
            System.arraycopy(mesh.y, 0, before.y(), 0, count);
            for (long round = 0; round < rounds; round++) {
                for (int node = 0; node < count; node++) {
                    job.tick();
                    if (node != corners[0] && node != corners[1] && node != corners[2]) {
                        centre(mesh, node);
                    }
                }
            }
            if (!mesh.isUpright()) {
                System.arraycopy(before.x(), 0, mesh.x, 0, count);
                System.arraycopy(before.y(), 0, mesh.y, 0, count);
            }
        }
    }

    private static void centre(Mesh mesh, int node) {
        double east = 0;
        double north = 0;
        double total = 0;
        int dart = mesh.anyDart(node);
        do {
            double weight = mesh.isDrawn(dart) ? 1 : WEIGHT_OF_FILLING;
            east += weight * (mesh.x[mesh.head(dart)] - mesh.x[node]);
            north += weight * (mesh.y[mesh.head(dart)] - mesh.y[node]);
            total += weight;
            dart = mesh.nextAround(dart);
        } while (dart != mesh.anyDart(node));
        mesh.x[node] += OVERSHOOT * east / total;
        mesh.y[node] += OVERSHOOT * north / total;
    }
}
