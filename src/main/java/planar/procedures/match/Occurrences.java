package planar.procedures.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.match.Occurrence;
import planar.match.core.RowDetail;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.procedures.call.Caller;
import planar.projection.identity.Entities;

/** Turns occurrences into rows. Reading the store is most of a row's cost, so only yielded columns are filled. */
final class Occurrences {
    /** How much of an occurrence the matcher must report for the yielded columns. */
    final RowDetail detail;

    private final Entities entities;
    private final boolean withBinding;
    private final boolean withNodes;
    private final boolean withRelationships;

    Occurrences(Caller caller, WrittenPattern pattern, Entities entities) {
        this.entities = entities;
        withBinding = caller.yields("binding");
        withNodes = caller.yields("nodes");
        withRelationships = caller.yields("relationships");
        boolean withLinks = withRelationships
                || (withBinding
                        && pattern.longest().unrolled.variables().values().stream()
                                .anyMatch(meaning -> meaning.op != Op.NODE
                                        && (meaning.op != Op.LIST || meaning.operand(0).op != Op.NODE)));
        detail = withLinks ? RowDetail.RELATIONSHIPS : RowDetail.NODES;
    }

    MatchProcedures.StreamRow row(Occurrence occurrence) {
        entities.nextRow();
        RowEntities row = new RowEntities(occurrence);
        Map<String, @Nullable Object> binding = null;
        if (withBinding) {
            binding = new HashMap<>();
            for (Map.Entry<String, Expression> variable :
                    occurrence.form.unrolled.variables().entrySet()) {
                binding.put(variable.getKey(), row.value(variable.getValue()));
            }
        }
        return new MatchProcedures.StreamRow(binding, row.nodes, row.relationships);
    }

    /** The entities of one row. {@code binding} reuses those that were looked up for the other columns. */
    private final class RowEntities {
        final @Nullable List<Node> nodes;
        final @Nullable List<@Nullable Relationship> relationships;
        private final Occurrence occurrence;

        RowEntities(Occurrence occurrence) {
            this.occurrence = occurrence;
            nodes = withNodes ? entities.nodes(occurrence.nodes()) : null;
            relationships = withRelationships ? new ArrayList<>() : null;
            for (int link = 0;
                    relationships != null && link < occurrence.form.links().size();
                    link++) {
                relationships.add(stored(link));
            }
        }

        private @Nullable Relationship stored(int link) {
            Link ends = occurrence.form.links().get(link);
            return entities.relationship(
                    occurrence.row(link), occurrence.node(ends.from()), occurrence.node(ends.to()));
        }

        private Node node(Expression node) {
            return nodes != null ? nodes.get(node.number()) : entities.node(occurrence.node(node.number()));
        }

        private @Nullable Relationship relationship(Expression link) {
            return relationships != null ? relationships.get(link.number()) : stored(link.number());
        }

        /**
         * Returns the value of a variable: a node, a relationship, a list or a path. A path over an unstored edge is
         * null.
         */
        @Nullable
        Object value(Expression meaning) {
            if (meaning.op == Op.NODE || meaning.op == Op.LINK) {
                return meaning.op == Op.NODE ? node(meaning) : relationship(meaning);
            }
            if (meaning.op == Op.LIST) {
                return meaning.operands.stream().map(this::value).toList();
            }
            List<Relationship> along =
                    meaning.operand(1).operands.stream().map(this::relationship).toList();
            return along.stream().anyMatch(Objects::isNull)
                    ? null
                    : new BoundPath(
                            meaning.operand(0).operands.stream().map(this::node).toList(), along);
        }
    }
}
