package planar.projection.local;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.condition.Expression;
import planar.projection.StoreIds;
import planar.projection.local.WalkedRelationships.RelationshipFilter;

/** The stored nodes on which some pattern node may land, each with the relationship by which the walk came to it. */
final class Frontier {
    final List<Node> nodes = new ArrayList<>();
    /** The frontiers that have been grown from this one. */
    final Map<Expansion, Frontier> next = new HashMap<>();
    /** The number of expansions since a pin. */
    final int depth;

    private final @Nullable Frontier previous;
    private final LongObjectHashMap<@Nullable Relationship> arrivals = new LongObjectHashMap<>(16);

    /** One step of a walk. The terms are those of {@link Demands}. */
    record Expansion(RelationshipFilter filter, List<Expression> linkTerms, List<Expression> nodeTerms) {}

    Frontier(@Nullable Frontier previous) {
        this.previous = previous;
        depth = previous == null ? 0 : previous.depth + 1;
    }

    boolean contains(long id) {
        return arrivals.containsKey(id);
    }

    void add(Node node, @Nullable Relationship arrival) {
        if (arrivals.putIfAbsent(StoreIds.of(node), arrival)) {
            nodes.add(node);
        }
    }

    /** Adds the nodes and relationships on the way back from one of its nodes to the pin. */
    void trace(Node start, Set<Node> passed, List<Relationship> followed) {
        Node node = start;
        passed.add(node);
        for (Frontier at = this; at.previous != null; at = at.previous) {
            Relationship arrival = Objects.requireNonNull(at.arrivals.get(StoreIds.of(node)));
            node = arrival.getOtherNode(node);
            passed.add(node);
            followed.add(arrival);
        }
    }
}
