package planar.procedures.network;

import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import planar.connectivity.routes.Bottleneck.Prices;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.projection.Projection;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The keys {@code capacity} and {@code nodeCapacity}: what it costs to cut each relationship and each node.
 *
 * @param rowKey the relationship property, or null if each costs 1
 * @param nodeKey the node property, or null if each costs 1
 */
record CapacityOption(@Nullable String rowKey, @Nullable String nodeKey) {
    private static final IntFunction<Number> ONE_EACH = any -> 1;

    static CapacityOption read(Config options) {
        return new CapacityOption(options.given(NetworkKeys.CAPACITY), options.given(NetworkKeys.NODE_CAPACITY));
    }

    Contents contents() {
        return new Contents(
                false, nodeKey == null ? Set.of() : Set.of(nodeKey), rowKey == null ? Set.of() : Set.of(rowKey));
    }

    /** Returns the prices. Each is checked when it is asked for, since only what can fail needs one. */
    Prices prices(OpenedNetwork network) {
        Projection projection = network.opened.projection();
        IntFunction<Number> ofNode = nodeKey == null
                ? ONE_EACH
                : checked(
                        "nodeCapacity",
                        nodeKey,
                        projection.nodeValues(nodeKey, "`nodeCapacity` names"),
                        network.entities::name);
        IntFunction<Number> ofRow = rowKey == null
                ? ONE_EACH
                : checked(
                        "capacity",
                        rowKey,
                        projection.relationshipValues(rowKey, "`capacity` names"),
                        network.entities::rowName);
        return new Prices(ofNode, ofRow);
    }

    private static IntFunction<Number> checked(
            String option, String key, IntFunction<@Nullable Object> values, IntFunction<String> names) {
        return entity -> {
            Object value = values.apply(entity);
            if (value instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue())) {
                return number;
            }
            throw new PlanarException(("`%s` names the property %s, but on %s it is %s. "
                            + "It must be a finite number of at least 0 on all that can fail, which `canFail` selects.")
                    .formatted(
                            option,
                            Spelling.quote(key),
                            names.apply(entity),
                            value == null ? "missing" : Config.describe(value)));
        };
    }
}
