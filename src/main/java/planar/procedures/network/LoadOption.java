package planar.procedures.network;

import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Loads;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.runtime.Arena;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The key {@code nodeWeight}: what the loss of each node costs.
 *
 * @param key the node property, or null
 */
record LoadOption(@Nullable String key) {
    Contents contents() {
        return key == null ? Contents.SHAPE : Contents.ofNodes(Set.of(key));
    }

    /**
     * Returns the nodes' loads. They are cached with the graph, so that a call for each of many outages reads them
     * once.
     */
    Loads loads(OpenedNetwork network) {
        if (key == null) {
            return Loads.NONE;
        }
        network.requireKnown(contents());
        IntFunction<@Nullable Object> values = network.opened.projection().nodeValues(key, "`nodeWeight` names");
        int count = network.lines.graph().nodeCount();
        Supplier<Loads> read = () -> {
            try (Arena arena = network.call.job().arena("the node weights")) {
                return Loads.of(count, node -> checked(values.apply(node), node, network), arena);
            }
        };
        return network.cache().get(this, Loads.class, network.call.job(), read, Loads::bytes);
    }

    /** Returns the nodes' loads, or null if they are refused, perhaps for a node that the call is to leave out. */
    @Nullable
    Loads loadsIfAllValid(OpenedNetwork network) {
        try {
            return loads(network);
        } catch (PlanarException refused) {
            return null;
        }
    }

    private @Nullable Number checked(@Nullable Object value, int node, OpenedNetwork network) {
        if (value == null || (value instanceof Number number && Double.isFinite(number.doubleValue()))) {
            return (Number) value;
        }
        throw new PlanarException(("`nodeWeight` names the property %s, but on %s it is %s. "
                        + "It must be a finite number, or missing for a weight of 0.")
                .formatted(Spelling.quote(String.valueOf(key)), network.entities.name(node), Config.describe(value)));
    }

    /** Returns the value of the column {@code separatedWeight}, which is null without {@code nodeWeight}. */
    @Nullable
    Double column(double total) {
        return key == null ? null : total;
    }
}
