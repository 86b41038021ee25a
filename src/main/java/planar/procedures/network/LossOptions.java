package planar.procedures.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.runtime.PlanarException;

/** The keys that say what a failure separates and what that costs, for cuts and outages. */
record LossOptions(@Nullable NodeChoice supply, DirectionOption direction, LoadOption load) {
    static final String SUPPLY = "supply";
    static final List<String> KEYS =
            List.of(SUPPLY, DirectionOption.DIRECTED, DirectionOption.ONE_WAY, LoadOption.NODE_WEIGHT);

    static LossOptions read(Config options) {
        LossOptions read = new LossOptions(supply(options), DirectionOption.read(options), LoadOption.read(options));
        if (read.direction.directed() && read.supply == null) {
            throw new PlanarException("`directed` and `oneWay` need a `supply`, where the paths start. For the parts "
                    + "that can all reach each other, call planar.connectivity.components with {directed: true}.");
        }
        return read;
    }

    static @Nullable NodeChoice supply(Config options) {
        return options.get(SUPPLY) == null ? null : NodeChoice.atLeastOne(SUPPLY, options.get(SUPPLY));
    }

    Contents contents() {
        return direction.contents().and(load.contents()).and(supply == null ? Contents.SHAPE : supply.contents());
    }
}
