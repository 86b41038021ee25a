package planar.procedures.network;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;
import planar.procedures.call.Config;
import planar.procedures.call.ConfigKey;
import planar.projection.Contents;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The keys {@code directed} and {@code oneWay}: which relationships a path may follow in one direction only.
 */
record DirectionOption(boolean directed, boolean reversed, OneWay oneWay) {
    /** The one-way relationships: those on which {@code property} is true, or if it is null, those of {@code types}. */
    record OneWay(Set<String> types, @Nullable String property) {
        private static final OneWay ALL = new OneWay(Set.of(), null);
        private static final ConfigKey<String> PROPERTY =
                ConfigKey.text("property", "the name of a relationship property", "marks the one-way relationships");

        static @Nullable OneWay parse(ConfigKey<?> key, Object value) {
            OneWay parsed = value instanceof Map<?, ?> map
                    ? new OneWay(Set.of(), new Config(map, List.of(PROPERTY)).given(PROPERTY))
                    : new OneWay(new HashSet<>(key.items(value, String.class)), null);
            return parsed.types.isEmpty() && parsed.property == null ? null : parsed;
        }
    }

    static DirectionOption read(Config options) {
        Object directed = options.get(NetworkKeys.DIRECTED);
        boolean partly = options.has(NetworkKeys.ONE_WAY);
        if (partly && Boolean.FALSE.equals(options.given(NetworkKeys.DIRECTED))) {
            throw new PlanarException("`oneWay` makes paths directed, but `directed` is false. Leave one of them out.");
        }
        return new DirectionOption(
                partly || !directed.equals(false),
                directed instanceof String,
                options.get(NetworkKeys.ONE_WAY, OneWay.ALL));
    }

    Contents contents() {
        return oneWay.property == null ? Contents.SHAPE : Contents.ofRelationships(Set.of(oneWay.property));
    }

    /** Returns the network's lines with the directions in which paths may follow them. */
    Lines lines(OpenedNetwork network) {
        if (!directed) {
            return network.lines;
        }
        IntPredicate isOneWay = oneWay.property == null
                ? network.call.typeTest(network.opened, oneWay.types)
                : marked(oneWay.property, network);
        return network.lines.following(new Directions(isOneWay, reversed));
    }

    /**
     * Returns a test for the rows on which a property is true. Refuses other types, so that 'yes' is not read as false.
     */
    private static IntPredicate marked(String key, OpenedNetwork network) {
        network.requireKnown(Contents.ofRelationships(Set.of(key)));
        IntFunction<@Nullable Object> values = network.opened.projection().relationshipValues(key, "`oneWay` names");
        boolean[] marked = network.arena.booleans(network.lines.rowCount());
        for (int row = 0; row < marked.length; row++) {
            network.call.job().tick();
            Object value = values.apply(row);
            if (value != null && !(value instanceof Boolean)) {
                throw new PlanarException(("`oneWay` names the property %s, but on %s it is %s. "
                                + "It must be a boolean, or missing where both ways are open.")
                        .formatted(Spelling.quote(key), network.entities.rowName(row), Config.describe(value)));
            }
            marked[row] = Boolean.TRUE.equals(value);
        }
        return row -> marked[row];
    }
}
