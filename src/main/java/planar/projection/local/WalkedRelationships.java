package planar.projection.local;

import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import planar.projection.RelationshipReader;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.runtime.Arena;

/** The relationships that a {@link LocalWalk} has read, by node and filter, so that no list is read twice. */
final class WalkedRelationships implements AutoCloseable {
    /** Neo4j keeps the degrees of a node with more relationships than this, so asking for them is cheap. */
    private static final int HUB_DEGREE = 64;

    /** Going through this many relationships that are in memory costs about as much as reading one. */
    private static final int REVISITS_PER_READ = 16;

    /** The memory of a relationship's proxy and its slots in two lists. */
    private static final long RELATIONSHIP_BYTES = 64;

    /** The memory of a list and its entry in a hash table. */
    private static final long LIST_BYTES = 160;

    private final Selection selection;
    private final WalkAllowance allowance;
    private final RelationshipReader reader;
    private final Arena arena;
    private final Map<RelationshipFilter, LongObjectHashMap<List<Relationship>>> lists = new HashMap<>();
    private final List<Relationship> all = new ArrayList<>();
    /** The degrees of the hubs that have been met. */
    private final Map<RelationshipFilter, LongLongHashMap> hubDegrees = new HashMap<>();

    private long revisits;

    /** The relationships of a node to follow. An empty set of types stands for all selected types. */
    record RelationshipFilter(Set<String> types, Direction direction) {
        RelationshipFilter reversed() {
            return new RelationshipFilter(types, direction.reverse());
        }

        RelationshipFilter eitherDirection() {
            return new RelationshipFilter(types, Direction.BOTH);
        }
    }

    /** Ends the reading of a node before its last relationship. */
    private static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stopped() {
            super(null, null, false, false);
        }
    }

    WalkedRelationships(Selection selection, WalkAllowance allowance, BooleanSupplier undisturbed, Arena arena) {
        this.selection = selection;
        this.allowance = allowance;
        this.arena = arena;
        reader = new RelationshipReader(undisturbed, arena.job());
    }

    /** Returns a node's relationships. For a hub that the allowance would not cover, it ends the walk at once. */
    List<Relationship> read(Node node, RelationshipFilter filter) {
        List<Relationship> found = readUnlessHub(node, filter);
        if (found != null) {
            revisit(found.size());
            return found;
        }
        allowance.requireRoomFor(degree(node, filter));
        return Objects.requireNonNull(readStore(node, filter, Long.MAX_VALUE, relationship -> false));
    }

    /** Reads a node's relationships until one passes a test, and returns whether one did. */
    boolean readUntil(Node node, RelationshipFilter filter, Predicate<Relationship> isLast) {
        List<Relationship> known = listsOf(filter).get(StoreIds.of(node));
        if (known == null) {
            return readStore(node, filter, Long.MAX_VALUE, isLast) == null;
        }
        revisit(known.size());
        return known.stream().anyMatch(isLast);
    }

    /** Reads the nodes that are no hubs, and returns the hubs that have not been read. */
    Set<Node> readAllButHubs(List<Node> nodes, RelationshipFilter filter) {
        revisit(nodes.size());
        Set<Node> hubs = new LinkedHashSet<>();
        for (Node node : nodes) {
            if (readUnlessHub(node, filter) == null) {
                hubs.add(node);
            }
        }
        return hubs;
    }

    /** Reads the nodes that are no hubs, and returns the number of relationships that the hubs would add. */
    long unreadDegrees(List<Node> nodes, RelationshipFilter filter) {
        long sum = 0;
        for (Node hub : readAllButHubs(nodes, filter)) {
            sum += hubDegreesOf(filter).get(StoreIds.of(hub));
        }
        return sum;
    }

    private void revisit(int count) {
        revisits += count;
        allowance.spend(revisits / REVISITS_PER_READ);
        revisits %= REVISITS_PER_READ;
    }

    private @Nullable List<Relationship> readUnlessHub(Node node, RelationshipFilter filter) {
        long id = StoreIds.of(node);
        List<Relationship> found = listsOf(filter).get(id);
        if (found == null && !hubDegreesOf(filter).containsKey(id)) {
            found = readStore(node, filter, HUB_DEGREE, relationship -> false);
            if (found == null) {
                arena.reserve(LIST_BYTES);
                hubDegreesOf(filter).put(id, degree(node, filter));
            }
        }
        return found;
    }

    private LongObjectHashMap<List<Relationship>> listsOf(RelationshipFilter filter) {
        return lists.computeIfAbsent(filter, key -> new LongObjectHashMap<>(32));
    }

    private LongLongHashMap hubDegreesOf(RelationshipFilter filter) {
        return hubDegrees.computeIfAbsent(filter, key -> new LongLongHashMap());
    }

    /** Returns null, and keeps nothing, if there are more than {@code most} relationships or one passes the test. */
    private @Nullable List<Relationship> readStore(
            Node node, RelationshipFilter filter, long most, Predicate<Relationship> isLast) {
        RelationshipType[] types = selection.typesAmong(filter.types());
        long[] count = {0};
        List<Relationship> found = List.of();
        try {
            if (types != null) {
                found = reader.read(
                        () -> {
                            count[0] = 0;
                            return Selection.relationships(node, filter.direction(), types);
                        },
                        relationship -> {
                            allowance.spend(1);
                            if (++count[0] > most || isLast.test(relationship)) {
                                throw new Stopped();
                            }
                            return true;
                        });
            }
        } catch (Stopped stopped) {
            return null;
        } catch (NotFoundException deleted) {
            // Its relationships went with it.
        }
        arena.reserve(LIST_BYTES + RELATIONSHIP_BYTES * found.size());
        all.addAll(found);
        listsOf(filter).put(StoreIds.of(node), found);
        return found;
    }

    long degree(Node node, RelationshipFilter filter) {
        RelationshipType[] types = selection.typesAmong(filter.types());
        try {
            return types == null
                    ? 0
                    : types.length == 0
                            ? node.getDegree(filter.direction())
                            : Arrays.stream(types)
                                    .mapToLong(type -> node.getDegree(type, filter.direction()))
                                    .sum();
        } catch (NotFoundException deleted) {
            return 0;
        }
    }

    /** Returns the relationships that have been read, each once for every time it was read. */
    List<Relationship> all() {
        return all;
    }

    @Override
    public void close() {
        reader.close();
    }
}
