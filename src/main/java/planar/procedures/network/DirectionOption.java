package planar.procedures.network;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.connectivity.network.Directions;
import planar.connectivity.network.Lines;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * The keys {@code directed} and {@code oneWay}: which relationships a path may follow in one direction only.
 *
 * @param types the one-way types; empty if {@code oneWay} names none
 * @param property the property that marks one-way relationships, or null
 */
record DirectionOption(
        boolean directed,
        boolean reversed,
        Set<String> types,
        @Nullable String property) {
    static final String DIRECTED = "directed";
    static final String ONE_WAY = "oneWay";

    private static final String PROPERTY = "property";
    private static final String ONE_WAY_TAKES = "a relationship type, a list of at least one, or {property: 'name'}";

    static DirectionOption read(Config options) {
        Object directed = options.get(DIRECTED);
        boolean reversed = directed instanceof String text && text.equalsIgnoreCase("reverse");
        if (directed != null && !reversed && !(directed instanceof Boolean)) {
            throw Config.wrong(DIRECTED, "a boolean or 'reverse'", directed);
        }
        Object oneWay = options.get(ONE_WAY);
        if (oneWay == null) {
            return new DirectionOption(reversed || Boolean.TRUE.equals(directed), reversed, Set.of(), null);
        }
        if (Boolean.FALSE.equals(directed)) {
            throw new PlanarException("`oneWay` makes paths directed, but `directed` is false. Leave one of them out.");
        }
        if (oneWay instanceof Map<?, ?> map) {
            String property = new Config(map, List.of(PROPERTY)).text(PROPERTY, "the name of a relationship property");
            if (property == null) {
                throw Config.wrong(ONE_WAY, ONE_WAY_TAKES, map);
            }
            return new DirectionOption(true, reversed, Set.of(), property);
        }
        Set<String> types = Config.names(ONE_WAY, ONE_WAY_TAKES, oneWay);
        if (types.isEmpty()) {
            throw Config.wrong(ONE_WAY, ONE_WAY_TAKES, oneWay);
        }
        return new DirectionOption(true, reversed, types, null);
    }

    Contents contents() {
        return property == null ? Contents.SHAPE : Contents.ofRelationships(Set.of(property));
    }

    /** The network's lines, with the ways that are open along them. */
    Lines lines(OpenedNetwork network) {
        if (!directed) {
            return network.lines;
        }
        IntPredicate oneWay =
                property == null ? network.call.typeTest(network.opened, types) : marked(property, network);
        return network.lines.following(new Directions(oneWay, reversed));
    }

    /** A text such as 'yes' must not pass for false. */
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
