package planar.projection.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;
import planar.pattern.Form;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Link;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.projection.identity.GivenEntities;
import planar.runtime.Arena;

/** Finds where a pattern node can land without a scan: from {@code bind}, {@code through} or an index. */
final class Pins {
    private final Selection selection;
    private final Map<Integer, Pin> bound = new HashMap<>();
    private final @Nullable Through through;
    private final WalkAllowance allowance;
    private final Map<String, List<IndexDefinition>> indexes = new HashMap<>();

    /** One way to look a pattern node up. Equal pins find the same nodes. */
    sealed interface Pin {}

    /** The ids of some given nodes. It equals only itself, so that comparing pins does not read long lists. */
    private record Listed(long[] ids) implements Pin {}

    /** The given nodes, and the starts and ends of the given relationships. */
    private record Through(Listed nodes, Listed starts, Listed ends) {
        Map<Integer, Pin> along(int from, int to) {
            Map<Integer, Pin> pins = new TreeMap<>(Map.of(from, starts));
            pins.put(to, ends);
            return pins;
        }
    }

    /** A seek for each way to choose one value for every key. */
    private record Seeks(String label, Map<String, List<?>> choices) implements Pin {}

    Pins(Selection selection, WalkRequest request, WalkAllowance allowance, Arena arena) {
        this.selection = selection;
        this.allowance = allowance;
        request.bind().forEach((written, nodes) -> bound.put(written, listed(nodes, List.of(StoreIds::of), arena)));
        request.boundLinks().forEach((name, relationships) -> {
            Link link = Objects.requireNonNull(request.pattern().writtenLink(name));
            List<ToLongFunction<Relationship>> ends = List.of(StoreIds::start, StoreIds::end);
            bound.put(link.from(), listed(relationships, link.directed() ? ends.subList(0, 1) : ends, arena));
            bound.put(link.to(), listed(relationships, link.directed() ? ends.subList(1, 2) : ends, arena));
        });
        GivenEntities given = request.through();
        through = given == null
                ? null
                : new Through(
                        listed(given.nodes(), List.of(StoreIds::of), arena),
                        listed(given.relationships(), List.of(StoreIds::start), arena),
                        listed(given.relationships(), List.of(StoreIds::end), arena));
    }

    private static <T> Listed listed(List<T> entities, List<ToLongFunction<T>> nodeIds, Arena arena) {
        long[] ids = arena.longs((long) entities.size() * nodeIds.size());
        int count = 0;
        for (T entity : entities) {
            arena.job().tick();
            try {
                for (ToLongFunction<T> id : nodeIds) {
                    ids[count] = id.applyAsLong(entity);
                    count++;
                }
            } catch (NotFoundException deleted) {
                // It is in no graph, and so pins nothing.
            }
        }
        return new Listed(count == ids.length ? ids : Arrays.copyOf(ids, count));
    }

    /**
     * Returns the further pins for each way in which an occurrence of a form can hold something of {@code through}.
     * Without that key there is one way, with no pins.
     */
    Collection<Map<Integer, Pin>> entries(Form form) {
        if (through == null) {
            return List.of(Map.of());
        }
        Set<Map<Integer, Pin>> entries = new LinkedHashSet<>();
        for (int node = 0; through.nodes.ids.length > 0 && node < form.size(); node++) {
            entries.add(Map.of(node, through.nodes));
        }
        for (Link link : through.starts.ids.length > 0 ? form.links() : List.<Link>of()) {
            entries.add(through.along(link.from(), link.to()));
            if (!link.directed()) {
                entries.add(through.along(link.to(), link.from()));
            }
        }
        return entries;
    }

    /** Returns the pin of each pattern node that has one, the bound ones first. */
    Map<Integer, Pin> of(Form form, Demands demands) {
        Map<Integer, Pin> pins = new LinkedHashMap<>();
        bound.forEach((written, pin) -> pins.put(form.unrolled.writtenNodes()[written], pin));
        for (int node = 0; node < form.size(); node++) {
            Pin indexed = pins.containsKey(node) || demands.values(node).isEmpty() ? null : indexed(node, demands);
            if (indexed != null) {
                pins.put(node, indexed);
            }
        }
        return pins;
    }

    private @Nullable Pin indexed(int node, Demands demands) {
        Set<String> labels = new TreeSet<>(demands.labels(node));
        labels.addAll(selection.labelsOfAll());
        for (String label : labels) {
            for (IndexDefinition index : indexes.computeIfAbsent(label, this::onlineIndexes)) {
                Map<String, List<?>> choices = choices(index, demands.values(node));
                if (choices != null) {
                    return new Seeks(label, choices);
                }
            }
        }
        return null;
    }

    private List<IndexDefinition> onlineIndexes(String label) {
        Schema schema = selection.transaction().schema();
        List<IndexDefinition> online = new ArrayList<>();
        try {
            for (IndexDefinition index : schema.getIndexes(Label.label(label))) {
                if ((index.getIndexType() == IndexType.RANGE || index.getIndexType() == IndexType.TEXT)
                        && schema.getIndexState(index) == Schema.IndexState.ONLINE) {
                    online.add(index);
                }
            }
        } catch (NotFoundException dropped) {
            // The scan needs no index.
        }
        return online;
    }

    /**
     * Returns the values to seek for each key of an index, or null unless they cover it. At most one key may have
     * several.
     */
    private static @Nullable Map<String, List<?>> choices(IndexDefinition index, Map<String, List<?>> values) {
        Map<String, List<?>> chosen = new LinkedHashMap<>();
        int several = 0;
        for (String key : index.getPropertyKeys()) {
            List<?> choices = values.get(key);
            if (choices == null
                    || (index.getIndexType() == IndexType.TEXT
                            && !choices.stream().allMatch(String.class::isInstance))) {
                return null;
            }
            several += choices.size() > 1 ? 1 : 0;
            chosen.put(key, choices);
        }
        return several > 1 ? null : chosen;
    }

    /**
     * Returns the values to seek so as to find all that a condition holds equal to one. An index tells 0 from -0.0, and
     * past 2^53 an integer from the float of the same value.
     */
    private static List<Object> spellings(Object value) {
        if (!(CypherValues.whole(value) instanceof Long whole)) {
            return List.of(value);
        }
        double real = whole;
        if (whole == 0) {
            return List.of(whole, -0.0);
        }
        return Math.abs(real) >= 0x1p53 && whole.equals(CypherValues.whole(real))
                ? List.of(whole, real)
                : List.of(whole);
    }

    /** Gives a pin's nodes to an action, unless there are more than {@code most}: then it stops, and returns false. */
    boolean forEachNode(Pin pin, long most, Consumer<Node> action) {
        if (pin instanceof Listed listed) {
            if (listed.ids.length > most) {
                return false;
            }
            allowance.spend(listed.ids.length);
            for (long id : listed.ids) {
                Node node = StoreIds.node(selection.transaction(), id);
                if (node != null) {
                    action.accept(node);
                }
            }
            return true;
        }
        Seeks indexed = (Seeks) pin;
        long[] left = {most};
        return seekAll(indexed, List.copyOf(indexed.choices().keySet()), new HashMap<>(), node -> {
            if (left[0]-- == 0) {
                return false;
            }
            allowance.spend(1);
            action.accept(node);
            return true;
        });
    }

    /** Completes a seek with the values of the open keys in every way. Returns false as soon as the action does. */
    private boolean seekAll(Seeks pin, List<String> open, Map<String, Object> seek, Predicate<Node> action) {
        if (open.isEmpty()) {
            allowance.spend(1);
            try (ResourceIterator<Node> nodes = selection.transaction().findNodes(Label.label(pin.label()), seek)) {
                return nodes.stream().allMatch(action);
            }
        }
        for (Object choice : Objects.requireNonNull(pin.choices().get(open.get(0)))) {
            for (Object spelling : spellings(choice)) {
                seek.put(open.get(0), spelling);
                if (!seekAll(pin, open.subList(1, open.size()), seek, action)) {
                    return false;
                }
            }
        }
        return true;
    }
}
