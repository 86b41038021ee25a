package planar.projection.identity;

import com.carrotsearch.hppc.IntLongHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import planar.graph.Graph;
import planar.match.EntitySet;
import planar.projection.NodeIndex;
import planar.projection.Projection;
import planar.projection.RelationshipTable;
import planar.projection.StoreIds;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * Translates between a projection's numbers and the store's nodes and relationships, for one call.
 *
 * <p>Neo4j reuses ids and has no public way to tell two owners of an id apart. While every deletion has been seen, an
 * entity that exists and is not marked as gone is the one that was projected. Otherwise it is recognised by evidence,
 * once in a call. A relationship must have its type and both its ends. A node must have its labels and one of its
 * relationships, since deleting it would have taken all of them; if it had none, its {@link Fingerprints fingerprint}.
 * Existence is checked every time, because an entity may go while a stream is open. An id is not reused while a
 * transaction that saw it is running, so a one-off projection needs no other check.
 */
public final class Entities {
    /** The size of a proxy, the value that Neo4j wraps it in, and their list slots. */
    private static final long ENTITY_BYTES = 96;
    /** The memory for the number of a given entity, in an array and in a hash set. */
    private static final long GIVEN_BYTES = 16;

    private final Projection projection;
    private final @Nullable Origin named;
    private final Origin.Trust trust;
    private final Retry retry;
    private final Transaction transaction;
    private final NodeIndex index;
    private final RelationshipTable table;
    private final Job job;
    private final Arena row;
    private final SparseBits knownNodes;
    private final SparseBits knownRows;

    /** Null unless the projection is a part of another, by whose numbers alone a snapshot knows its entities. */
    private @Nullable Whole whole;

    private record Whole(Entities entities, IntUnaryOperator nodes, IntUnaryOperator rows) {}

    /** The two kinds of entity that a call returns. */
    public enum EntityKind {
        NODE,
        RELATIONSHIP
    }

    /**
     * Decides whether repeating a call would avoid a deleted entity, which makes the error transient.
     *
     * @param rereads whether the repeated call would read the store again
     * @param ownDeletions tests whether the caller's own transaction may have deleted an entity
     */
    public record Retry(boolean rereads, BiPredicate<EntityKind, Long> ownDeletions) {}

    /** {@code named} is null for a projection made by this call. */
    public Entities(Projection projection, @Nullable Origin named, Retry retry, Transaction transaction, Job job) {
        trust = named == null ? Origin.Trust.ALL : named.trust();
        this.retry = retry;
        this.projection = projection;
        this.named = named;
        this.transaction = transaction;
        this.job = job;
        index = projection.nodes().index();
        table = projection.relationships();
        row = job.arena("a result row");
        knownNodes = new SparseBits(job);
        knownRows = new SparseBits(job);
    }

    /** Returns the entities of a part of this projection. The two functions map its numbers to those here. */
    public Entities ofPart(Projection smaller, IntUnaryOperator nodeNumbers, IntUnaryOperator rowNumbers) {
        Entities entities = new Entities(smaller, named, retry, transaction, job);
        entities.whole = new Whole(this, nodeNumbers, rowNumbers);
        return entities;
    }

    /** Releases the memory reserved for the lists of the previous row, which Neo4j has now taken over. */
    public void nextRow() {
        row.close();
    }

    /** Returns the number of a node that the user passed, or -1 if it is not in the projection. */
    public int number(Node node) {
        job.tick();
        int number = index.node(StoreIds.of(node));
        if (number >= 0 && named != null) {
            withArgument(node, () -> node(number));
        }
        return number;
    }

    /** Returns the numbers of those of some given nodes and relationships that are in the projection. */
    public EntitySet numbers(GivenEntities given) {
        return new EntitySet(numbers(given.nodes()), rows(given.relationships()));
    }

    /** See {@link #numbers(GivenEntities)}. */
    public int[] numbers(List<Node> given) {
        return found(given, this::number);
    }

    /** See {@link #numbers(GivenEntities)}. */
    public int[] rows(List<Relationship> given) {
        return found(given, this::row);
    }

    private <T> int[] found(List<T> given, ToIntFunction<T> lookUp) {
        if (!given.isEmpty()) {
            job.arena("the nodes and relationships in the config").reserve(GIVEN_BYTES * given.size());
        }
        int[] numbers = new int[given.size()];
        int count = 0;
        for (T entity : given) {
            numbers[count] = lookUp.applyAsInt(entity);
            count += numbers[count] >= 0 ? 1 : 0;
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }

    /** Returns the row of a relationship that the user passed, or -1 if it is not in the projection. */
    public int row(Relationship relationship) {
        job.tick();
        try {
            int found =
                    projection.row(StoreIds.of(relationship), StoreIds.start(relationship), StoreIds.end(relationship));
            if (found != RelationshipTable.NONE && named != null) {
                withArgument(relationship, () -> relationship(found, table.start(found), table.end(found)));
            }
            return found;
        } catch (NotFoundException deleted) {
            return RelationshipTable.NONE;
        }
    }

    /**
     * Runs an action on a call's argument. If that fails because another client has deleted the argument since the
     * query found it, the error is transient: the query would not find it again, even if the graph is not read anew.
     */
    public void withArgument(Entity argument, Runnable action) {
        try {
            action.run();
        } catch (PlanarException | NotFoundException failure) {
            EntityKind kind = argument instanceof Node ? EntityKind.NODE : EntityKind.RELATIONSHIP;
            long id = StoreIds.of(argument);
            // APOC's virtual entities have negative ids.
            if (id < 0 || exists(kind, id) || retry.ownDeletions().test(kind, id)) {
                throw failure;
            }
            throw TransientException.outdated(
                    "The %s with id %d, which was passed to this call, has just been deleted. Repeat the query."
                            .formatted(kind.name().toLowerCase(Locale.ROOT), id));
        }
    }

    private boolean exists(EntityKind kind, long id) {
        return (kind == EntityKind.NODE ? StoreIds.node(transaction, id) : StoreIds.relationship(transaction, id))
                != null;
    }

    /** Returns a description of a node for an error message. */
    public String name(int number) {
        return EntityNames.of(node(number));
    }

    /** Returns a description of a row's relationship for an error message, or of its ends if it is not stored. */
    public String rowName(int found) {
        Relationship relationship = relationship(found, table.start(found), table.end(found));
        return relationship != null
                ? EntityNames.of(relationship)
                : "the edge from %s to %s".formatted(name(table.start(found)), name(table.end(found)));
    }

    public Node node(int number) {
        if (whole != null) {
            return whole.entities.node(whole.nodes.applyAsInt(number));
        }
        job.tick();
        Node node = StoreIds.node(transaction, index.id(number));
        if (node == null || (named != null && named.snapshot().isGone(number))) {
            throw gone(EntityKind.NODE, index.id(number));
        }
        if (named != null && trust == Origin.Trust.NONE && !knownNodes.contains(number)) {
            recognise(number, node, named);
        }
        return node;
    }

    public List<Node> nodes(int[] numbers) {
        reserve(numbers.length);
        List<Node> nodes = new ArrayList<>(numbers.length);
        for (int number : numbers) {
            nodes.add(node(number));
        }
        return nodes;
    }

    /** Returns the relationship of a row that joins these nodes in either direction, or null if it is not stored. */
    public @Nullable Relationship relationship(int found, int from, int to) {
        if (whole != null) {
            return whole.entities.relationship(
                    whole.rows.applyAsInt(found), whole.nodes.applyAsInt(from), whole.nodes.applyAsInt(to));
        }
        if (!table.isStored(found)) {
            return null;
        }
        // The caller can reach the end nodes through the relationship, so their identity is checked too.
        boolean checked = trust != Origin.Trust.ALL && !knownRows.contains(found);
        if (checked) {
            node(from);
            node(to);
        }
        Relationship relationship = relationship(found, table.end(found) == to ? from : to);
        if (relationship == null) {
            throw gone(EntityKind.RELATIONSHIP, table.id(found));
        }
        if (checked) {
            knownRows.add(found);
        }
        return relationship;
    }

    /** Returns a relationship for each edge in a flat list of node pairs, or null where none is stored. */
    public List<@Nullable Relationship> relationships(int[] pairs) {
        return relationships(pairs, null);
    }

    /** As {@link #relationships(int[])}, but an edge whose row is not negative has the relationship of that row. */
    public List<@Nullable Relationship> relationships(int[] pairs, int @Nullable [] rows) {
        reserve(pairs.length / 2);
        List<@Nullable Relationship> relationships = new ArrayList<>(pairs.length / 2);
        for (int i = 0; i < pairs.length; i += 2) {
            int given = rows == null ? RelationshipTable.NONE : rows[i / 2];
            int found = given >= 0 ? given : table.findStored(pairs[i], pairs[i + 1]);
            relationships.add(found == RelationshipTable.NONE ? null : relationship(found, pairs[i], pairs[i + 1]));
        }
        return relationships;
    }

    /** Reserves memory for entities that the caller collects in a list of the current row. */
    public void reserve(int entities) {
        row.reserve(ENTITY_BYTES * entities);
    }

    /** Returns the relationship of a row, or null if it has been deleted or its id has been reused. */
    private @Nullable Relationship relationship(int found, int start) {
        job.tick();
        if (named != null && named.snapshot().isRowGone(found)) {
            return null;
        }
        Relationship relationship = StoreIds.relationship(transaction, table.id(found));
        if (relationship == null || trust == Origin.Trust.ALL || knownRows.contains(found)) {
            return relationship;
        }
        try {
            boolean same = StoreIds.start(relationship) == index.id(start)
                    && StoreIds.end(relationship) == index.id(table.end(found))
                    && relationship.getType().name().equals(table.type(found));
            return same ? relationship : null;
        } catch (NotFoundException deleted) {
            return null;
        }
    }

    private void recognise(int number, Node node, Origin graph) {
        try {
            Fingerprints fingerprints = graph.snapshot().fingerprints();
            if (!hasItsLabels(number, node) || !(fingerprints.matches(number, node) || isAttached(number))) {
                throw outOfDate(
                        graph,
                        "its node with id %d has changed too much to be told from another with that id"
                                .formatted(index.id(number)));
            }
        } catch (NotFoundException deleted) {
            throw gone(EntityKind.NODE, index.id(number));
        }
        knownNodes.add(number);
    }

    private boolean hasItsLabels(int number, Node node) {
        List<String> labels = projection.nodes().labels().get(number);
        if (labels == null) {
            return false;
        }
        for (String label : labels) {
            if (!node.hasLabel(Label.label(label))) {
                return false;
            }
        }
        return true;
    }

    private boolean isAttached(int number) {
        for (int found = table.starts()[number]; found < table.starts()[number + 1]; found++) {
            if (stillExists(found, number)) {
                return true;
            }
        }
        Graph graph = projection.graph();
        for (int dart = graph.start(number); dart < graph.end(number); dart++) {
            int other = graph.target(dart);
            if (table.find(other, number, found -> stillExists(found, other)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean stillExists(int found, int start) {
        return table.isStored(found) && relationship(found, start) != null;
    }

    private PlanarException gone(EntityKind what, long id) {
        String kind = what.name().toLowerCase(Locale.ROOT);
        String message = "The %s with id %d was deleted during this %s";
        if (retry.rereads() && !retry.ownDeletions().test(what, id)) {
            return TransientException.outdated(message.formatted(kind, id, "call. Repeat the call to project again."));
        }
        return named == null
                ? new PlanarException(message.formatted(kind, id, "transaction. Repeat the call to project again."))
                : outOfDate(named, "its %s with id %d has been deleted".formatted(kind, id));
    }

    private static PlanarException outOfDate(Origin graph, String why) {
        return new PlanarException(("The graph %s is out of date: %s. Call planar.graph.refresh, or project again.")
                .formatted(Spelling.quote(graph.name()), why));
    }

    /** A bit set whose memory grows with its members, not with the size of the graph. */
    private static final class SparseBits {
        private static final long WORD_BYTES = 48;

        private final Arena arena;
        /** Allocated lazily, because most calls never add a number. */
        private @Nullable IntLongHashMap words;

        SparseBits(Job job) {
            arena = job.arena("the check of results");
        }

        boolean contains(int number) {
            return words != null && (words.get(number >>> 6) >>> number & 1) != 0;
        }

        void add(int number) {
            words = words != null ? words : new IntLongHashMap();
            long word = words.get(number >>> 6);
            if (word == 0) {
                arena.reserve(WORD_BYTES);
            }
            words.put(number >>> 6, word | 1L << number);
        }
    }
}
