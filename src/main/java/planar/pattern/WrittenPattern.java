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

    /** On one node or one pair of nodes. The solvers test them one inside the other. */
    public static final int MAX_CONDITIONS = 256;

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
        /** By pair of nodes; those of a single node are under the pair of it with itself. */
        private final Map<Integer, Set<Object>> conditions = new HashMap<>();

        private boolean testsLabels;

        boolean hasNode(String name) {
            return variables.containsKey(name);
        }

        int node(@Nullable String name) {
            return name == null ? pattern.addNode() : variables.computeIfAbsent(name, key -> pattern.addNode());
        }

        int node(@Nullable String name, List<String> labels, Map<String, Object> properties) {
            int node = node(name);
            labels.forEach(label -> pattern.require(node, admit(node, node, new NodeCondition.Label(label))));
            properties.forEach(
                    (key, value) -> pattern.require(node, admit(node, node, new NodeCondition.Property(key, value))));
            testsLabels |= !labels.isEmpty();
            nodeProperties.addAll(properties.keySet());
            return node;
        }

        /** Returns {@code to}, where a path goes on. */
        int connect(int from, int to, RelationshipCondition condition) {
            if (relationships.size() == MAX_RELATIONSHIPS) {
                throw new PlanarException("A pattern may have at most " + MAX_RELATIONSHIPS + " relationships");
            }
            relationshipProperties.addAll(condition.properties().keySet());
            relationships.add(new Link(from, to, condition));
            pattern.connect(
                    from, to, condition.equals(RelationshipCondition.ANY) ? condition : admit(from, to, condition));
            return to;
        }

        private <T> T admit(int a, int b, T condition) {
            int pair = Math.min(a, b) * Pattern.MAX_NODES + Math.max(a, b);
            Set<Object> known = conditions.computeIfAbsent(pair, key -> new HashSet<>());
            if (known.add(condition) && known.size() > MAX_CONDITIONS) {
                throw new PlanarException(
                        "A node, or a pair of nodes, may have at most " + MAX_CONDITIONS + " different conditions");
            }
            return condition;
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
