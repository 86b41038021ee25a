package planar.procedures.network;

import com.carrotsearch.hppc.IntHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import planar.graph.Graph;
import planar.graph.Terminals;
import planar.procedures.call.Config;
import planar.projection.Contents;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * An argument that is a node, a list of nodes or a label. It is checked before any graph is projected.
 *
 * @param label null if the nodes are listed
 */
record NodeChoice(String name, @Nullable String label, List<Node> nodes) {
    static final NodeChoice NONE = new NodeChoice("", null, List.of());
    static final String AT_LEAST_ONE = "a node, a list of at least one node, or a label";

    /** Reads an argument, and refuses an empty list. */
    static NodeChoice atLeastOne(String name, @Nullable Object value) {
        NodeChoice choice = of(name, AT_LEAST_ONE, value);
        if (choice.label == null && choice.nodes.isEmpty()) {
            throw Config.wrong(name, AT_LEAST_ONE, value);
        }
        return choice;
    }

    static NodeChoice of(String name, String takes, @Nullable Object value) {
        return value instanceof String label
                ? new NodeChoice(name, label, List.of())
                : new NodeChoice(name, null, Config.items(name, takes, value, Node.class));
    }

    Contents contents() {
        return new Contents(label != null, Set.of(), Set.of());
    }

    /** Returns a test for the chosen nodes, of which there may be none. */
    IntPredicate test(OpenedNetwork network) {
        return label == null ? listed(network)::contains : network.call.labelTest(network.opened, name, label);
    }

    /**
     * Returns the numbers of the chosen nodes, without duplicates. Refuses a label that no node has, since an empty
     * answer would suggest that nothing can fail.
     */
    int[] numbers(OpenedNetwork network) {
        int[] numbers = label == null
                ? listed(network).toArray()
                : IntStream.range(0, network.lines.graph().nodeCount())
                        .filter(test(network))
                        .toArray();
        network.arena.reserve((long) Integer.BYTES * numbers.length);
        requireSome(numbers.length > 0);
        return numbers;
    }

    /** Returns the same as {@link #test}, but refuses a label that no node has. */
    IntPredicate testOfSome(OpenedNetwork network) {
        IntPredicate test = test(network);
        requireSome(label == null
                || IntStream.range(0, network.lines.graph().nodeCount()).anyMatch(test));
        return test;
    }

    /**
     * Returns the chosen nodes as terminals, and refuses a label that no node has. Only the first call on a graph takes
     * a pass over it.
     */
    Terminals terminals(OpenedNetwork network) {
        Graph graph = network.lines.graph();
        if (label == null) {
            IntHashSet listed = listed(network);
            return Terminals.listed(graph, listed.toArray(), listed::contains, network.cache(), network.arena);
        }
        Terminals terminals = Terminals.named(graph, label, test(network), network.cache(), network.call.job());
        requireSome(!terminals.counts().isEmpty());
        return terminals;
    }

    private IntHashSet listed(OpenedNetwork network) {
        // A hash set takes up to three slots for a member, and there may be a copy of the members.
        network.arena.reserve(4L * Integer.BYTES * nodes.size());
        return IntHashSet.from(network.numbers(name, nodes));
    }

    private void requireSome(boolean found) {
        if (!found) {
            throw new PlanarException(("`%s` names the label %s, which no node of the projected graph has. "
                            + "Project a graph that includes those nodes.")
                    .formatted(name, Spelling.quote(String.valueOf(label))));
        }
    }
}
