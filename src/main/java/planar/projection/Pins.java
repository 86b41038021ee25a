package planar.projection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;
import planar.pattern.Form;

/** Finds where a pattern node can land without a scan: from {@code bind}, or from an index on its label and values. */
final class Pins {
    private final Selection selection;
    private final Map<Integer, List<Node>> bind;
    private final WalkAllowance allowance;
    private final Map<String, List<IndexDefinition>> indexes = new HashMap<>();

    /** One way to look a pattern node up. Equal pins find the same nodes. */
    sealed interface Pin {}

    private record Bound(int writtenNode) implements Pin {}

    /** Each map has the values of one seek. */
    private record Seeks(String label, List<Map<String, Object>> seeks) implements Pin {}

    /** {@code bind} has the nodes for some of the written nodes. */
    Pins(Selection selection, Map<Integer, List<Node>> bind, WalkAllowance allowance) {
        this.selection = selection;
        this.bind = bind;
        this.allowance = allowance;
    }

    /** By pattern node, the bound ones first. */
    Map<Integer, Pin> of(Form form, Demands demands) {
        Map<Integer, Pin> pins = new LinkedHashMap<>();
        bind.keySet().forEach(written -> pins.put(form.unrolled.writtenNodes()[written], new Bound(written)));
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
                List<Map<String, Object>> seeks = seeks(index, demands.values(node));
                if (seeks != null) {
                    return new Seeks(label, seeks);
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

    /** Null unless the values cover the index. At most one of its keys may have several. */
    private static @Nullable List<Map<String, Object>> seeks(IndexDefinition index, Map<String, List<?>> values) {
        List<Map<String, Object>> seeks = List.of(Map.of());
        for (String key : index.getPropertyKeys()) {
            List<?> choices = values.get(key);
            if (choices == null
                    || (seeks.size() > 1 && choices.size() > 1)
                    || (index.getIndexType() == IndexType.TEXT
                            && !choices.stream().allMatch(String.class::isInstance))) {
                return null;
            }
            List<Map<String, Object>> longer = new ArrayList<>();
            for (Map<String, Object> seek : seeks) {
                for (Object choice : choices) {
                    Map<String, Object> own = new HashMap<>(seek);
                    own.put(key, choice);
                    longer.add(own);
                }
            }
            seeks = longer;
        }
        return seeks;
    }

    /** Gives a pin's nodes to an action, unless there are more than {@code most}: then it stops, and returns false. */
    boolean forEachNode(Pin pin, long most, Consumer<Node> action) {
        if (pin instanceof Bound bound) {
            List<Node> nodes = Objects.requireNonNull(bind.get(bound.writtenNode()));
            if (nodes.size() > most) {
                return false;
            }
            allowance.spend(nodes.size());
            for (Node given : nodes) {
                Node node = StoreIds.node(selection.transaction(), StoreIds.of(given));
                if (node != null) {
                    action.accept(node);
                }
            }
            return true;
        }
        Seeks indexed = (Seeks) pin;
        long count = 0;
        for (Map<String, Object> seek : indexed.seeks()) {
            allowance.spend(1);
            try (ResourceIterator<Node> nodes = selection.transaction().findNodes(Label.label(indexed.label()), seek)) {
                while (nodes.hasNext()) {
                    if (++count > most) {
                        return false;
                    }
                    allowance.spend(1);
                    action.accept(nodes.next());
                }
            }
        }
        return true;
    }
}
