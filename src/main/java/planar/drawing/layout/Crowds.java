package planar.drawing.layout;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.SplittableRandom;
import planar.geometry.Places;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Pushes apart the nodes that lie too close together in a drawing that may have crossings. Each round sorts them into
 * square cells by a hash, and each node looks at a bounded number of others in the cells around it.
 */
final class Crowds {
    /** The distance below which nodes are pushed apart, in edge lengths. It is also the side of a cell. */
    private static final double LEAST_DISTANCE = 0.7;

    private static final int MOST_SEEN_IN_A_CELL = 8;
    private static final int NONE = -1;

    private final double[] x;
    private final double[] y;
    private final int[] firstInCell;
    private final int[] nextInCell;

    private Crowds(Places places, Arena arena) {
        x = places.x();
        y = places.y();
        firstInCell = arena.ints(4L * Integer.highestOneBit(x.length));
        nextInCell = arena.ints(x.length);
    }

    static void part(Places places, long rounds, Job job) {
        try (Arena arena = job.arena(GridLayout.PURPOSE)) {
            Crowds crowds = new Crowds(places, arena);
            SplittableRandom random = new SplittableRandom(1);
            for (long round = 0; round < rounds; round++) {
                // A node sees only the last few that entered a cell before it, so each round starts elsewhere.
                Arrays.fill(crowds.firstInCell, NONE);
                int start = random.nextInt(places.count());
                for (int i = 0; i < places.count(); i++) {
                    job.tick();
                    crowds.enter((start + i) % places.count());
                }
            }
        }
    }

    private void enter(int node) {
        int column = (int) Math.floor(x[node] / LEAST_DISTANCE);
        int row = (int) Math.floor(y[node] / LEAST_DISTANCE);
        for (int near = 0; near < 9; near++) {
            int other = firstInCell[cell(column + near % 3 - 1, row + near / 3 - 1)];
            for (int seen = 0; other != NONE && seen < MOST_SEEN_IN_A_CELL; seen++, other = nextInCell[other]) {
                part(node, other);
            }
        }
        nextInCell[node] = firstInCell[cell(column, row)];
        firstInCell[cell(column, row)] = node;
    }

    private int cell(int column, int row) {
        return BitMixer.mixPhi((long) column << Integer.SIZE | Integer.toUnsignedLong(row * 0x2545F491))
                & (firstInCell.length - 1);
    }

    private void part(int a, int b) {
        double dx = x[b] - x[a];
        double dy = y[b] - y[a];
        if (dx * dx + dy * dy >= LEAST_DISTANCE * LEAST_DISTANCE) {
            return;
        }
        // Two nodes at one place have no direction between them, so any will do.
        double distance = Math.sqrt(dx * dx + dy * dy);
        double step = (LEAST_DISTANCE - distance) / 2;
        double east = step * (distance > 0 ? dx / distance : Math.cos(a));
        double north = step * (distance > 0 ? dy / distance : Math.sin(a));
        x[a] -= east;
        y[a] -= north;
        x[b] += east;
        y[b] += north;
    }
}
