package planar.projection.patch;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.projection.StoreIds;
import planar.testing.Database;

/** Seeded writes of every kind, among nodes that carry a marker label so that they can be found again. */
final class RandomWrites {
    private static final List<String> TYPES = List.of("X", "Y", "LEFT_OUT");

    private final Random random;
    private final Label marker = Label.label(Database.freshLabel());
    /** A node is selected if it has one of the first two labels. */
    private final List<Label> labels =
            Stream.generate(() -> Label.label(Database.freshLabel())).limit(3).toList();

    RandomWrites(Database database, long seed) {
        random = new Random(seed);
        try (Transaction transaction = database.service().beginTx()) {
            Node first = transaction.createNode(labels.toArray(Label[]::new));
            first.addLabel(marker);
            first.setProperty("k", 0L);
            TYPES.forEach(type -> first.createRelationshipTo(first, RelationshipType.withName(type)));
            for (int i = 0; i < 150; i++) {
                write(transaction);
            }
            transaction.commit();
        }
    }

    Recipe recipe() {
        return new Recipe(
                Set.of(labels.get(0).name(), labels.get(1).name()),
                Set.of("X", "Y"),
                new Contents(true, Set.of("k"), Set.of("k")));
    }

    /** Returns the ids of the nodes that it made. */
    List<Long> commit(Database database) {
        try (Transaction transaction = database.service().beginTx()) {
            List<Node> before = nodes(transaction);
            for (int count = 1 + random.nextInt(random.nextBoolean() ? 2 : 12); count > 0; count--) {
                write(transaction);
            }
            List<Long> made = nodes(transaction).stream()
                    .filter(node -> !before.contains(node))
                    .map(StoreIds::of)
                    .toList();
            transaction.commit();
            return made;
        }
    }

    private List<Node> nodes(Transaction transaction) {
        return transaction.findNodes(marker).stream().toList();
    }

    private void write(Transaction transaction) {
        List<Node> nodes = nodes(transaction);
        int kind = nodes.size() < 4 ? 0 : random.nextInt(14);
        Node node = kind < 2 && nodes.size() < 25 ? transaction.createNode(marker, pick(labels)) : pick(nodes);
        List<Relationship> around = node.getRelationships().stream().toList();
        if (kind == 2) {
            around.forEach(Relationship::delete);
            node.delete();
        } else if (kind == 3) {
            node.addLabel(pick(labels));
        } else if (kind == 4) {
            node.removeLabel(pick(labels));
        } else if (kind == 5) {
            edit(node);
        } else if (kind == 6 && !around.isEmpty()) {
            edit(pick(around));
        } else if (kind == 7 && !around.isEmpty()) {
            pick(around).delete();
        } else {
            boolean parallel = kind == 8 && !around.isEmpty();
            Node other = parallel ? pick(around).getOtherNode(node) : pick(nodes.isEmpty() ? List.of(node) : nodes);
            edit(node.createRelationshipTo(other, RelationshipType.withName(pick(TYPES))));
        }
    }

    private void edit(Entity entity) {
        String key = random.nextInt(4) == 0 ? "other" : "k";
        switch (random.nextInt(4)) {
            case 0 -> entity.removeProperty(key);
            case 1 -> entity.setProperty(key, "a longer text " + random.nextInt());
            case 2 -> entity.setProperty(key, new long[] {random.nextInt(2)});
            default -> entity.setProperty(key, (long) random.nextInt(3));
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
