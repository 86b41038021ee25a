package planar.projection.identity;

import com.carrotsearch.hppc.BitMixer;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import planar.pattern.condition.CypherValues;
import planar.projection.NodeIndex;
import planar.projection.Projection;
import planar.projection.RelationshipTable;
import planar.projection.StoreIds;
import planar.projection.columns.PackedColumn;
import planar.projection.columns.ValueColumn;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The property keys and a hash of the values of each node that has no stored relationship in a projection. Nothing
 * else would tell such a node from a later one with the same id and labels, so long values count too: two
 * documents may differ in nothing else. They are read one at a time, and none is kept.
 */
public record Fingerprints(ValueColumn<List<String>> keys, PackedColumn hashes) {
    public static final long LARGEST_HASH = 0xffff_ffffL;

    static Fingerprints of(Projection projection, Transaction transaction, Job job) {
        Arena arena = job.arena("the projection");
        NodeIndex index = projection.nodes().index();
        boolean[] attached = attached(projection.relationships(), index.size(), arena);
        ValueColumn.Builder<List<String>> keys = new ValueColumn.Builder<>(arena);
        int[] hashes = arena.ints(index.size());
        boolean any = false;
        job.progress().begin("reading nodes without relationships", 0);
        for (int number = 0; number < index.size(); number++) {
            job.tick();
            Node node = attached[number] ? null : StoreIds.node(transaction, index.id(number));
            if (node == null) {
                continue;
            }
            any = true;
            try {
                List<String> own = keysOf(node);
                hashes[number] = hash(node, own);
                keys.set(number, own);
            } catch (NotFoundException deleted) {
                // The node has just been deleted. A fingerprint without keys matches no node.
            }
        }
        return new Fingerprints(
                keys.build(index.size(), IntUnaryOperator.identity(), arena),
                new PackedColumn(index.size(), any ? LARGEST_HASH : 0, i -> hashes[i] & LARGEST_HASH, arena));
    }

    private static boolean[] attached(RelationshipTable relationships, int nodeCount, Arena arena) {
        boolean[] attached = arena.booleans(nodeCount);
        for (int node = 0; node < nodeCount; node++) {
            for (int row = relationships.starts()[node]; row < relationships.starts()[node + 1]; row++) {
                arena.job().tick();
                if (relationships.isStored(row)) {
                    attached[node] = true;
                    attached[relationships.end(row)] = true;
                }
            }
        }
        return attached;
    }

    public static List<String> keysOf(Node node) {
        return StreamSupport.stream(node.getPropertyKeys().spliterator(), false)
                .sorted()
                .toList();
    }

    private static int hash(Node node, List<String> keys) {
        int hash = 0;
        for (String key : keys) {
            hash += BitMixer.mix32(BitMixer.mix32(key.hashCode()) + hash(node.getProperty(key, null)));
        }
        return hash;
    }

    /** Hashes a property value. An array is hashed item by item, as its canonical form would be many times larger. */
    private static int hash(@Nullable Object value) {
        if (value == null || !value.getClass().isArray()) {
            return Objects.hashCode(CypherValues.canonical(value));
        }
        int hash = 1;
        for (int i = 0; i < Array.getLength(value); i++) {
            hash = 31 * hash + hash(Array.get(value, i));
        }
        return hash;
    }

    /** Tests whether the node has a fingerprint and still has those properties. It may have gained others. */
    boolean matches(int number, Node node) {
        List<String> known = keys.get(number);
        return known != null && hash(node, known) == (int) hashes.get(number);
    }

    long bytes() {
        return keys.bytes() + hashes.bytes();
    }
}
