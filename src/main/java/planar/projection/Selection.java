package planar.projection;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The part of a database to project: nodes with any of some labels, and relationships of some types among them. */
public final class Selection {
    /** Stands for every label, or every type. */
    public static final String ALL = "*";

    private final Transaction transaction;
    // Both are empty when everything is selected.
    private final List<Label> labels;
    private final RelationshipType[] types;

    /** Refuses a name that the database does not know. */
    public Selection(Transaction transaction, Set<String> labels, Set<String> types) {
        this.transaction = transaction;
        requireKnown("label", labels, transaction.getAllLabels(), Label::name);
        requireKnown("relationship type", types, transaction.getAllRelationshipTypes(), RelationshipType::name);
        this.labels = labels.contains(ALL)
                ? List.of()
                : labels.stream().map(Label::label).toList();
        this.types = types.contains(ALL)
                ? new RelationshipType[0]
                : types.stream().sorted().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    }

    public static void requireKnownLabel(Transaction transaction, String label) {
        try {
            requireKnown("label", Set.of(label), transaction.getAllLabels(), Label::name);
        } catch (PlanarException unknown) {
            throw new PlanarException(unknown.getMessage()
                    + " A string in `separates` or `supply` is a label; pass single nodes as nodes, not by their ids.");
        }
    }

    /** Refuses a property key that the database does not know. */
    public static void requireKnownProperties(Transaction transaction, Contents contents) {
        for (Set<String> keys : List.of(contents.nodeProperties(), contents.relationshipProperties())) {
            if (keys.contains(ALL)) {
                throw new PlanarException("'*' does not select properties: list the keys that patterns will test");
            }
            requireKnown("property key", keys, transaction.getAllPropertyKeys(), Function.identity());
        }
    }

    private static <T> void requireKnown(String kind, Set<String> names, Iterable<T> tokens, Function<T, String> name) {
        Set<String> unknown = new TreeSet<>(names);
        unknown.remove(ALL);
        List<String> known = new ArrayList<>();
        for (Iterator<T> all = tokens.iterator(); !unknown.isEmpty() && all.hasNext(); ) {
            String token = name.apply(all.next());
            known.add(token);
            unknown.remove(token);
        }
        if (!unknown.isEmpty()) {
            String given = unknown.iterator().next();
            throw new PlanarException("This database has never had the %s %s.%s"
                    .formatted(kind, Spelling.quote(given), Spelling.suggestion(given, known)));
        }
    }

    Transaction transaction() {
        return transaction;
    }

    /** Visits each selected node once. */
    void forEachNode(Consumer<Node> visitor) {
        if (labels.isEmpty()) {
            try (ResourceIterable<Node> nodes = transaction.getAllNodes()) {
                nodes.forEach(visitor);
            }
        }
        for (int i = 0; i < labels.size(); i++) {
            try (ResourceIterator<Node> nodes = transaction.findNodes(labels.get(i))) {
                while (nodes.hasNext()) {
                    Node node = nodes.next();
                    if (!hasAny(node, i)) {
                        visitor.accept(node);
                    }
                }
            }
        }
    }

    boolean includes(Node node) {
        return labels.isEmpty() || hasAny(node, labels.size());
    }

    /** Whether the node has one of the first {@code count} labels. */
    private boolean hasAny(Node node, int count) {
        try {
            for (int i = 0; i < count; i++) {
                if (node.hasLabel(labels.get(i))) {
                    return true;
                }
            }
            return false;
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    /** Those of the selected types, wherever their other end lies. */
    ResourceIterable<Relationship> relationships(Node node, Direction direction) {
        return types.length == 0 ? node.getRelationships(direction) : node.getRelationships(direction, types);
    }
}
