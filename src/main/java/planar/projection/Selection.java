package planar.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
        requireKnown("label", labels, transaction::getAllLabels, Label::name);
        requireKnownTypes(transaction, types);
        this.labels = labels.contains(ALL)
                ? List.of()
                : labels.stream().map(Label::label).toList();
        this.types = types.contains(ALL)
                ? new RelationshipType[0]
                : types.stream().sorted().map(RelationshipType::withName).toArray(RelationshipType[]::new);
    }

    public static void requireKnownTypes(Transaction transaction, Set<String> types) {
        requireKnown("relationship type", types, transaction::getAllRelationshipTypes, RelationshipType::name);
    }

    /** Refuses a label that the database does not know. {@code option} is the argument or key that names it. */
    public static void requireKnownLabel(Transaction transaction, String option, String label) {
        try {
            requireKnown("label", Set.of(label), transaction::getAllLabels, Label::name);
        } catch (PlanarException unknown) {
            throw new PlanarException(unknown.getMessage()
                    + " A string in `%s` is a label; pass single nodes as nodes, not by their ids.".formatted(option));
        }
    }

    /** Refuses a property key that the database does not know. */
    public static void requireKnownProperties(Transaction transaction, Contents contents) {
        for (Set<String> keys : List.of(contents.nodeProperties(), contents.relationshipProperties())) {
            if (keys.contains(ALL)) {
                throw new PlanarException("'*' does not select properties: list the keys that patterns will test");
            }
            requireKnown("property key", keys, transaction::getAllPropertyKeys, Function.identity());
        }
    }

    private static <T> void requireKnown(
            String kind, Set<String> names, Supplier<Iterable<T>> tokens, Function<T, String> name) {
        Set<String> unknown = new TreeSet<>(names);
        unknown.remove(ALL);
        if (unknown.isEmpty()) {
            return;
        }
        List<String> known = new ArrayList<>();
        for (Iterator<T> all = tokens.get().iterator(); !unknown.isEmpty() && all.hasNext(); ) {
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

    public Transaction transaction() {
        return transaction;
    }

    /** Returns scans that together give every selected node, once for each selected label that it has. */
    public List<Supplier<ResourceIterator<Node>>> nodeScans() {
        return labels.isEmpty()
                ? List.of(() -> transaction.getAllNodes().iterator())
                : labels.stream()
                        .<Supplier<ResourceIterator<Node>>>map(label -> () -> transaction.findNodes(label))
                        .toList();
    }

    /** Visits each selected node once. */
    public void forEachNode(Consumer<Node> visitor) {
        List<Supplier<ResourceIterator<Node>>> scans = nodeScans();
        for (int i = 0; i < scans.size(); i++) {
            try (ResourceIterator<Node> nodes = scans.get(i).get()) {
                while (nodes.hasNext()) {
                    Node node = nodes.next();
                    if (!hasAny(node, i)) {
                        visitor.accept(node);
                    }
                }
            }
        }
    }

    public boolean includes(Node node) {
        return labels.isEmpty() || hasAny(node, labels.size());
    }

    /** Returns the labels that every selected node has. */
    public List<String> labelsOfAll() {
        return labels.size() == 1 ? List.of(labels.get(0).name()) : List.of();
    }

    public boolean includesType(String type) {
        return types.length == 0
                || Arrays.stream(types).anyMatch(own -> own.name().equals(type));
    }

    /** Tests whether the node has one of the first {@code count} labels. */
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

    /** Returns a node's relationships of the selected types, whether or not their other end is selected. */
    public ResourceIterable<Relationship> relationships(Node node, Direction direction) {
        return relationships(node, direction, types);
    }

    /** Returns a node's relationships of the given types, or of all types if the array is empty. */
    public static ResourceIterable<Relationship> relationships(
            Node node, Direction direction, RelationshipType[] types) {
        return types.length == 0 ? node.getRelationships(direction) : node.getRelationships(direction, types);
    }

    /** Returns the selected types among some names, or null if there are none. Empty means all, in and out. */
    public RelationshipType @Nullable [] typesAmong(Set<String> names) {
        if (names.isEmpty()) {
            return types;
        }
        RelationshipType[] both = names.stream()
                .filter(this::includesType)
                .map(RelationshipType::withName)
                .toArray(RelationshipType[]::new);
        return both.length == 0 ? null : both;
    }
}
