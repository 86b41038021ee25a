package planar.procedures.network;

import org.jspecify.annotations.Nullable;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.runtime.PlanarException;

/** The keys that say what a failure separates and what that costs, for cuts and outages. */
record LossOptions(@Nullable NodeChoice supply, DirectionOption direction, LoadOption load) {
    static LossOptions read(Config options) {
        LossOptions read = new LossOptions(
                options.given(NetworkKeys.SUPPLY),
                DirectionOption.read(options),
                new LoadOption(options.given(NetworkKeys.NODE_WEIGHT)));
        if (read.direction.directed() && read.supply == null) {
            throw new PlanarException("`directed` and `oneWay` need a `supply`, where the paths start. For the parts "
                    + "that can all reach each other, call planar.connectivity.components with {directed: true}.");
        }
        return read;
    }

    Contents contents() {
        return direction.contents().and(load.contents()).and(supply == null ? Contents.SHAPE : supply.contents());
    }
}
