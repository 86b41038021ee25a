package planar.projection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import planar.projection.columns.PropertyColumns;
import planar.projection.columns.ValueColumn;
import planar.runtime.Arena;

/** The ids, labels and properties of a projection's nodes. */
public final class NodeTable {
    private final NodeIndex index;
    private final ValueColumn<List<String>> labels;
    private final PropertyColumns properties;
    /** For each label, the codes of the combinations that include it. */
    private final Map<String, BitSet> combinations = new HashMap<>();

    public NodeTable(NodeIndex index, ValueColumn<List<String>> labels, PropertyColumns properties) {
        this.index = index;
        this.labels = labels;
        this.properties = properties;
        for (int code = 1; code <= labels.values().size(); code++) {
            for (String label : labels.values().get(code - 1)) {
                combinations.computeIfAbsent(label, key -> new BitSet()).set(code);
            }
        }
    }

    public NodeIndex index() {
        return index;
    }

    /** Returns the labels by node. A node has no entry if labels were not requested, or it was deleted mid-scan. */
    public ValueColumn<List<String>> labels() {
        return labels;
    }

    public PropertyColumns properties() {
        return properties;
    }

    IntPredicate hasLabel(String label) {
        BitSet codes = combinations.get(label);
        return codes == null ? node -> false : node -> codes.get(labels.code(node));
    }

    boolean hasAnyLabel(int node) {
        List<String> own = labels.get(node);
        return own != null && !own.isEmpty();
    }

    long bytes() {
        return index.bytes() + labels.bytes() + properties.bytes();
    }

    public static List<String> labelsOf(Node node) {
        List<String> names = new ArrayList<>(2);
        for (Label label : node.getLabels()) {
            names.add(label.name());
        }
        return names;
    }

    /** Reads the labels and properties of the nodes in an index. */
    public static final class Builder {
        private final NodeIndex index;
        private final Arena arena;
        private final boolean readLabels;
        private final ValueColumn.Builder<List<String>> labels;
        private final PropertyColumns.Builder properties;

        public Builder(NodeIndex index, Contents contents, Arena arena) {
            this.index = index;
            this.arena = arena;
            readLabels = contents.labels();
            labels = new ValueColumn.Builder<>(arena);
            properties = new PropertyColumns.Builder(contents.nodeProperties(), arena);
        }

        public void set(int number, Node node) {
            try {
                properties.set(number, node);
                if (readLabels) {
                    labels.set(number, labelsOf(node));
                }
            } catch (NotFoundException deleted) {
                // The node stays in the projection, like one deleted just after the scan. No result row returns it.
            }
        }

        public NodeTable build() {
            IntUnaryOperator inOrder = IntUnaryOperator.identity();
            return new NodeTable(
                    index, labels.build(index.size(), inOrder, arena), properties.build(index.size(), inOrder, arena));
        }
    }
}
