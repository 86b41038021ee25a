package planar.projection.local;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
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

/** The relationships that a {@link LocalWalk} has read, by node and way, so that none is read the same way twice. */
final class WalkedRelationships implements AutoCloseable {
    /** Neo4j keeps the degrees of a node with more relationships than this, so asking for them is cheap. */
    private static final int HUB_DEGREE = 64;

    /** A proxy and its slots in two lists. */
    private static final long RELATIONSHIP_BYTES = 64;

    /** A list and its entry in a hash table. */
    private static final long LIST_BYTES = 160;

    private final Selection selection;
    private final WalkAllowance allowance;
    private final RelationshipReader reader;
    private final Arena arena;
    private final Map<RelationshipFilter, LongObjectHashMap<List<Relationship>>> lists = new HashMap<>();
    private final List<Relationship> all = new ArrayList<>();

    /** Which relationships of a node to follow. No types stand for all that are selected. */
    record RelationshipFilter(Set<String> types, Direction direction) {
        RelationshipFilter reversed() {
            return new RelationshipFilter(types, direction.reverse());
        }

        RelationshipFilter eitherDirection() {
            return new RelationshipFilter(types, Direction.BOTH);
        }
    }

    /** Ends the reading of a hub. */
    private static final class Hub extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Hub() {
            super(null, null, false, false);
        }
    }

    WalkedRelationships(Selection selection, WalkAllowance allowance, BooleanSupplier undisturbed, Arena arena) {
        this.selection = selection;
        this.allowance = allowance;
        this.arena = arena;
        reader = new RelationshipReader(undisturbed, arena.job());
    }

    /** It gives the walk up at once for a hub that the allowance would not cover. */
    List<Relationship> read(Node node, RelationshipFilter way) {
        List<Relationship> found = readUnlessHub(node, way);
        if (found != null) {
            return found;
        }
        allowance.requireRoomFor(degree(node, way));
        return readAtMost(node, way, Long.MAX_VALUE);
    }

    /** Null for a hub that has not been read. */
    @Nullable
    List<Relationship> readUnlessHub(Node node, RelationshipFilter way) {
        List<Relationship> known = listsOf(way).get(StoreIds.of(node));
        try {
            return known != null ? known : readAtMost(node, way, HUB_DEGREE);
        } catch (Hub hub) {
            return null;
        }
    }

    private LongObjectHashMap<List<Relationship>> listsOf(RelationshipFilter way) {
        return lists.computeIfAbsent(way, key -> new LongObjectHashMap<>(32));
    }

    private List<Relationship> readAtMost(Node node, RelationshipFilter way, long most) {
        RelationshipType[] types = selection.typesAmong(way.types());
        long[] count = {0};
        List<Relationship> found = List.of();
        try {
            if (types != null) {
                found = reader.read(
                        () -> {
                            count[0] = 0;
                            return Selection.relationships(node, way.direction(), types);
                        },
                        relationship -> {
                            allowance.spend(1);
                            if (++count[0] > most) {
                                throw new Hub();
                            }
                            return true;
                        });
            }
        } catch (NotFoundException deleted) {
            // Its relationships went with it.
        }
        arena.reserve(LIST_BYTES + RELATIONSHIP_BYTES * found.size());
        all.addAll(found);
        listsOf(way).put(StoreIds.of(node), found);
        return found;
    }

    long degree(Node node, RelationshipFilter way) {
        RelationshipType[] types = selection.typesAmong(way.types());
        try {
            return types == null
                    ? 0
                    : types.length == 0
                            ? node.getDegree(way.direction())
                            : Arrays.stream(types)
                                    .mapToLong(type -> node.getDegree(type, way.direction()))
                                    .sum();
        } catch (NotFoundException deleted) {
            return 0;
        }
    }

    /** A relationship comes once for each time that it was read. */
    List<Relationship> all() {
        return all;
    }

    @Override
    public void close() {
        reader.close();
    }
}
