package planar.procedures;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.WrittenPattern;
import planar.projection.Entities;

/** Turns mappings into rows. Reading the store is most of a row's cost, so only yielded columns are filled. */
final class Occurrences {
    private final WrittenPattern pattern;
    private final Entities entities;
    private final boolean withBinding;
    private final boolean withNodes;
    /** One for each written relationship; null if they are not yielded. */
    private final @Nullable List<IntBinaryOperator> finders;

    Occurrences(Caller caller, WrittenPattern pattern, ProcedureCall.Opened opened) {
        this.pattern = pattern;
        entities = opened.entities();
        withBinding = caller.yields("binding");
        withNodes = caller.yields("nodes");
        finders = caller.yields("relationships")
                ? pattern.relationships().stream()
                        .map(link -> opened.projection().storedRows(link.condition()))
                        .toList()
                : null;
    }

    MatchProcedures.StreamRow row(int[] mapping) {
        entities.nextRow();
        List<Node> nodes = withNodes ? entities.nodes(mapping) : null;
        return new MatchProcedures.StreamRow(
                withBinding ? binding(mapping, nodes) : null,
                nodes,
                finders == null ? null : relationships(mapping, finders));
    }

    private Map<String, Object> binding(int[] mapping, @Nullable List<Node> nodes) {
        Map<String, Object> binding = new HashMap<>();
        pattern.variables()
                .forEach((name, node) ->
                        binding.put(name, nodes == null ? entities.node(mapping[node]) : nodes.get(node)));
        return binding;
    }

    private List<@Nullable Relationship> relationships(int[] mapping, List<IntBinaryOperator> each) {
        List<@Nullable Relationship> relationships = new ArrayList<>(each.size());
        for (int i = 0; i < each.size(); i++) {
            WrittenPattern.Link link = pattern.relationships().get(i);
            int from = mapping[link.from()];
            int to = mapping[link.to()];
            int row = each.get(i).applyAsInt(from, to);
            relationships.add(row < 0 ? null : entities.relationship(row, from, to));
        }
        return relationships;
    }
}
