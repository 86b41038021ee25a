package planar.drawing.layout;

import planar.planarity.Embedding;
import planar.runtime.Arena;

/**
 * Distinct integer places at which the straight edges of a planar graph do not meet, found in linear time. For n nodes
 * they are from 0 to n - 2, if n is at least 3.
 */
public record GridLayout(int[] x, int[] y) {
    static final String PURPOSE = "the layout";

    /** Computes the layout, reserved in {@code arena}. */
    public static GridLayout of(Embedding embedding, Arena arena) {
        int count = embedding.graph().nodeCount();
        if (count < 3) {
            GridLayout row = new GridLayout(arena.ints(count), arena.ints(count));
            for (int node = 0; node < count; node++) {
                row.x[node] = node;
            }
            return row;
        }
        try (Arena scratch = arena.job().arena(PURPOSE)) {
            int outerDart = dartOfLongestFace(embedding, scratch);
            SchnyderWood wood = new SchnyderWood(new Triangulation(embedding, scratch), outerDart, scratch);
            return new GridLayout(wood.coordinates(0, arena), wood.coordinates(1, arena));
        }
    }

    /** Writes the places sheared so that the outer triangle has equal sides, with an area of about 1 for each node. */
    void writeEvenly(double[] east, double[] north) {
        double scale = 1.5 / Math.sqrt(x.length);
        for (int node = 0; node < x.length; node++) {
            east[node] = scale * (x[node] + y[node] / 2.0);
            north[node] = scale * y[node] * Math.sqrt(3) / 2;
        }
    }

    /** Returns a dart of the longest face. With that face outside, the fewest nodes are crowded inside. */
    static int dartOfLongestFace(Embedding embedding, Arena scratch) {
        boolean[] walked = scratch.booleans(2L * embedding.graph().edgeCount());
        int best = 0;
        int longest = 0;
        for (int start = 0; start < walked.length; start++) {
            int length = 0;
            for (int dart = start; !walked[dart]; dart = embedding.nextInFace(dart)) {
                scratch.job().tick();
                walked[dart] = true;
                length++;
            }
            if (length > longest) {
                longest = length;
                best = start;
            }
        }
        return best;
    }
}
