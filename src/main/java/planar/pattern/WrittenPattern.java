package planar.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.runtime.PlanarException;

/**
 * A pattern with what its author sees of it: names and order. Nodes are numbered by first appearance. Immutable.
 *
 * @param variables the node of each name; anonymous nodes have no entry
 * @param relationships in written order, repeats included
 * @param testsLabels whether any node asks for a label
 * @param nodeProperties the keys that are tested on nodes
 * @param relationshipProperties the keys that are tested on relationships
 */
public record WrittenPattern(
        Pattern pattern,
        Map<String, Integer> variables,
        List<Link> relationships,
        boolean testsLabels,
        Set<String> nodeProperties,
        Set<String> relationshipProperties) {
    public static final int MAX_RELATIONSHIPS = 1 << 16;

    /** One written relationship. */
    public record Link(int from, int to, RelationshipCondition condition) {}

    /** A name for each node; an anonymous one is called by its place in {@code nodes}. */
    public List<String> names() {
        String[] names = IntStream.range(0, pattern.size())
                .mapToObj(node -> "nodes[" + node + "]")
                .toArray(String[]::new);
        variables.forEach((name, node) -> names[node] = name);
        return List.of(names);
    }

    /** Takes the parts in written order, and refuses the first that is over a limit. */
    static final class Builder {
        private final Pattern.Builder pattern = new Pattern.Builder(0);
        private final Map<String, Integer> variables = new HashMap<>();
        private final List<Link> relationships = new ArrayList<>();
        private final Set<String> nodeProperties = new HashSet<>();
        private final Set<String> relationshipProperties = new HashSet<>();
        private boolean testsLabels;

        boolean hasNode(String name) {
            return variables.containsKey(name);
        }

        int node(@Nullable String name) {
            return name == null ? pattern.addNode() : variables.computeIfAbsent(name, key -> pattern.addNode());
        }

        void requireLabel(int node, String label) {
            testsLabels = true;
            pattern.require(node, new NodeCondition.Label(label));
        }

        void requireProperty(int node, String key, Object value) {
            nodeProperties.add(key);
            pattern.require(node, new NodeCondition.Property(key, value));
        }

        void connect(int from, int to, RelationshipCondition condition) {
            if (relationships.size() == MAX_RELATIONSHIPS) {
                throw new PlanarException("A pattern may have at most " + MAX_RELATIONSHIPS + " relationships");
            }
            relationshipProperties.addAll(condition.properties().keySet());
            relationships.add(new Link(from, to, condition));
            pattern.connect(from, to, condition);
        }

        WrittenPattern build() {
            return new WrittenPattern(
                    pattern.build(),
                    Map.copyOf(variables),
                    List.copyOf(relationships),
                    testsLabels,
                    Set.copyOf(nodeProperties),
                    Set.copyOf(relationshipProperties));
        }
    }
}
