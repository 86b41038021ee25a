package planar.procedures.network;

import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Lines;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The keys {@code weight} and {@code defaultWeight}: what each relationship costs.
 *
 * @param key the relationship property, or null if each step costs 1
 * @param otherwise the weight of a relationship that lacks the property, or null if that is an error
 */
record WeightOption(@Nullable String key, @Nullable Double otherwise, Least least) {
    /** Bounds the total weight, so that distances and potentials, which add and subtract a few totals, stay finite. */
    static final double LARGEST_TOTAL = Double.MAX_VALUE / 8;

    /** How small a weight may be. */
    enum Least {
        ZERO("a finite number of at least 0"),
        ABOVE_ZERO("a finite number above 0 when `relevant` is set");

        final String text;

        Least(String text) {
            this.text = text;
        }

        boolean allows(double weight) {
            return this == ZERO ? weight >= 0 : weight > 0;
        }
    }

    static WeightOption read(Config options, Least least) {
        String key = options.given(NetworkKeys.WEIGHT);
        Double otherwise = options.given(NetworkKeys.DEFAULT_WEIGHT);
        if (otherwise != null && !least.allows(otherwise)) {
            throw Config.wrong(NetworkKeys.DEFAULT_WEIGHT.name(), least.text, otherwise);
        }
        if (otherwise != null && key == null) {
            throw new PlanarException(
                    "`defaultWeight` stands for a missing `weight`, so `weight` must name a property");
        }
        return new WeightOption(key, otherwise, least);
    }

    Contents contents() {
        return key == null ? Contents.SHAPE : Contents.ofRelationships(Set.of(key));
    }

    /** Returns each row's weight, or null without {@code weight}. Loops are skipped, since no path uses one. */
    double @Nullable [] weights(OpenedNetwork network) {
        if (key == null) {
            return null;
        }
        if (otherwise != null) {
            network.requireKnown(contents());
        }
        Lines lines = network.lines;
        IntFunction<@Nullable Object> values = network.opened.projection().relationshipValues(key, "`weight` names");
        double[] weights = network.arena.doubles(lines.rowCount());
        double total = 0;
        for (int node = 0; node < lines.graph().nodeCount(); node++) {
            for (int row = lines.starts()[node]; row < lines.starts()[node + 1]; row++) {
                network.call.job().tick();
                if (lines.end(row) == node) {
                    continue;
                }
                Object stored = values.apply(row);
                Object value = stored == null ? otherwise : stored;
                weights[row] = value instanceof Number number ? number.doubleValue() : Double.NaN;
                total += weights[row];
                if (!(least.allows(weights[row]) && total <= LARGEST_TOTAL)) {
                    throw new PlanarException("`weight` names the property %s, but %s %s"
                            .formatted(Spelling.quote(key), network.entities.rowName(row), fault(value, lines, row)));
                }
            }
        }
        return weights;
    }

    private String fault(@Nullable Object value, Lines lines, int row) {
        if (value == null) {
            return lines.stored().test(row)
                    ? "lacks it. Set it, or give a `defaultWeight`."
                    : "is not stored, and so has no properties. Project its relationship, or give a `defaultWeight`.";
        }
        String fault = value instanceof String ? "has " + Config.describe(value) : "has a value that is not a number";
        if (value instanceof Number number) {
            fault = "has the value " + number + (number.doubleValue() > 0 ? ", which is too large to add up" : "");
        }
        return fault + ". Every relationship of the graph needs " + least.text + ".";
    }
}
