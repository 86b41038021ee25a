package planar.connectivity.rings;

import java.util.Arrays;
import planar.connectivity.network.LineList;
import planar.connectivity.network.Steps;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/** Converts the weights of lines to the lengths that the search compares: positive, and in proportion to them. */
final class LineLengths {
    /** Doubles add integers exactly up to 2^53, and the search adds up to three times the total. */
    private static final double EXACT_TOTAL = 0x1p51;

    /** A weight that has to be rounded must keep this many units, which is three digits. */
    private static final double LEAST_UNITS = 1000;

    /** Stands for a weight of zero, as a share of the least other weight. Any sum with another weight absorbs it. */
    private static final double NEARLY_ZERO = 0x1p-60;

    private LineLengths() {}

    /** Returns the weights, with zeros raised a little so that the search does not cross them all at once. */
    static double[] plain(Steps steps, LineList lines, Arena arena) {
        double[] lengths = weights(steps, lines, arena);
        double least = Arrays.stream(lengths).filter(weight -> weight > 0).min().orElse(1);
        double forZero = Math.max(least * NEARLY_ZERO, Double.MIN_VALUE);
        Arrays.setAll(lengths, line -> lengths[line] > 0 ? lengths[line] : forZero);
        return lengths;
    }

    /**
     * Returns integers, for a search that must detect ties. Positive weights are read as decimals if that is possible,
     * so that 0.1 + 0.2 is as long as 0.3. Otherwise they are rounded to the finest unit that keeps all sums exact.
     */
    static double[] whole(Steps steps, LineList lines, Arena arena) {
        double[] lengths = weights(steps, lines, arena);
        double total = Arrays.stream(lengths).sum();
        for (double power = 1; total > 0 && total * power <= EXACT_TOTAL; power *= 10) {
            arena.job().check();
            double scale = power;
            if (Arrays.stream(lengths).allMatch(weight -> Math.rint(weight * scale) / scale == weight)) {
                Arrays.setAll(lengths, line -> Math.rint(lengths[line] * scale));
                return lengths;
            }
        }
        int shift = Math.getExponent(EXACT_TOTAL) - Math.getExponent(total) - 1;
        for (int line = 0; line < lengths.length; line++) {
            double units = Math.scalb(lengths[line], shift);
            if (units < LEAST_UNITS && (units == 0 || units != Math.rint(units))) {
                throw new PlanarException(("`relevant` must add weights exactly, but %s is too small for that beside "
                                + "their total of %s. Round the weights, or lower the largest.")
                        .formatted(lengths[line], total));
            }
            lengths[line] = Math.rint(units);
        }
        return lengths;
    }

    private static double[] weights(Steps steps, LineList lines, Arena arena) {
        double[] weights = arena.doubles(lines.count());
        Arrays.setAll(weights, line -> steps.cost(lines.rows()[line]));
        return weights;
    }
}
