package planar.projection;

import com.carrotsearch.hppc.BitMixer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import planar.pattern.condition.CypherValues;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * The property keys and a hash of the values of each node that has no stored relationship in a projection. Nothing
 * else would tell such a node from a later one with the same id and labels.
 */
record Fingerprints(ValueColumn<List<String>> keys, PackedColumn hashes) {
    static final long LARGEST_HASH = 0xffff_ffffL;

    static Fingerprints of(Projection projection, Transaction transaction, Job job) {
        Arena arena = job.arena("the projection");
        NodeIndex index = projection.nodes().index();
        boolean[] attached = attached(projection.relationships(), index.size(), arena);
        ValueColumn.Builder<List<String>> keys = new ValueColumn.Builder<>(arena);
        int[] hashes = arena.ints(index.size());
        boolean any = false;
        job.progress().begin("reading nodes without relationships", 0);
        for (int number = 0; number < index.size(); number++) {
            job.check(number);
            Node node = attached[number] ? null : StoreIds.node(transaction, index.id(number));
            if (node == null) {
                continue;
            }
            any = true;
            try {
                Map<String, Object> properties = node.getAllProperties();
                hashes[number] = hash(properties);
                keys.set(number, properties.keySet().stream().sorted().toList());
            } catch (NotFoundException deleted) {
                // Without keys, it matches no node.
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
                arena.job().check(row);
                if (relationships.isStored(row)) {
                    attached[node] = true;
                    attached[relationships.end(row)] = true;
                }
            }
        }
        return attached;
    }

    private static int hash(Map<String, Object> properties) {
        int hash = 0;
        for (Map.Entry<String, Object> property : properties.entrySet()) {
            int value = Objects.hashCode(CypherValues.canonical(property.getValue()));
            hash += BitMixer.mix32(BitMixer.mix32(property.getKey().hashCode()) + value);
        }
        return hash;
    }

    /** Whether the node has a fingerprint and still has those properties. It may have gained others. */
    boolean matches(int number, Node node) {
        List<String> known = keys.get(number);
        return known != null && hash(node.getProperties(known.toArray(String[]::new))) == (int) hashes.get(number);
    }

    long bytes() {
        return keys.bytes() + hashes.bytes();
    }
}
