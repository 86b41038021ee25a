package planar.match.reduce;

import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.graph.NodeSet;
import planar.match.core.Call;
import planar.match.core.Candidates;
import planar.match.core.Order;
import planar.match.core.ShapeOrder;
import planar.pattern.Pattern;

/**
 * The result of a {@link Reduction}.
 *
 * @param candidates null if some pattern node has no place
 * @param isWhole whether the candidates are the graph as it is, with any conditions left to be tested
 */
public record Reduced(@Nullable Candidates candidates, Order order, boolean isWhole) {
    public static Reduced whole(Call call, Pattern pattern) {
        return new Reduced(Candidates.unreduced(call, pattern, call.arena), ShapeOrder.on(call), true);
    }

    /** Describes the sizes. {@code names} has the name of each pattern node. */
    public String text(IntFunction<String> names) {
        Candidates left = candidates;
        if (left == null || isWhole) {
            return isWhole
                    ? "Memory is short, so conditions are tested as the solvers go."
                    : "Some node has no place, so there is no occurrence.";
        }
        Graph graph = left.graph();
        StringJoiner places = new StringJoiner(", ", " Places: ", ".").setEmptyValue("");
        for (int node = 0; node < left.places.length; node++) {
            NodeSet own = left.places[node];
            if (own != null) {
                places.add(names.apply(node) + " " + own.size());
            }
        }
        return "The solvers see %d node(s) and %d edge(s).%s"
                .formatted(
                        IntStream.range(0, graph.nodeCount())
                                .filter(node -> graph.degree(node) > 0 || left.places.length == 1)
                                .count(),
                        graph.edgeCount(),
                        places);
    }
}
