package planar.projection.local;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.runtime.Arena;

/**
 * Keeps apart the lists of {@code bind} that differ in the whole graph. Variables that are bound to equal lists are
 * symmetric, and two lists may agree on all that a walk has read. So for each combination of lists, the projection gets
 * one entity that is in just those.
 */
final class Witnesses {
    /** The memory of a small bit set and its entry in a map. */
    private static final long ENTRY_BYTES = 128;

    private final Selection selection;
    private final Predicate<Node> isSelected;
    private final LongPredicate isOmitted;
    private final Arena arena;

    /** Creates the search. {@code isOmitted} tests the id of a relationship. */
    Witnesses(Selection selection, Predicate<Node> isSelected, LongPredicate isOmitted, Arena arena) {
        this.selection = selection;
        this.isSelected = isSelected;
        this.isOmitted = isOmitted;
        this.arena = arena;
    }

    /** Adds the witnesses to the nodes and relationships that a walk has read. */
    void add(WalkRequest request, Frontier nodes, List<Relationship> relationships) {
        forEachCombination(request.bind().values(), id -> nodes.contains(id) || addNode(id, nodes));
        forEachCombination(request.boundLinks().values(), id -> {
            Relationship found = isOmitted.test(id) ? null : StoreIds.relationship(selection.transaction(), id);
            try {
                return found != null
                        && selection.includesType(found.getType().name())
                        && addNode(StoreIds.start(found), nodes)
                        && addNode(StoreIds.end(found), nodes)
                        && relationships.add(found);
            } catch (NotFoundException deleted) {
                return false;
            }
        });
    }

    private boolean addNode(long id, Frontier nodes) {
        Node node = StoreIds.node(selection.transaction(), id);
        if (node == null || !isSelected.test(node)) {
            return false;
        }
        nodes.add(node, null);
        return true;
    }

    /** Offers the ids of each combination of lists to an action, until it takes one. */
    private <T extends Entity> void forEachCombination(Collection<List<T>> lists, LongPredicate takes) {
        if (lists.size() < 2) {
            return;
        }
        Map<Long, BitSet> listsById = new HashMap<>();
        int index = 0;
        for (List<T> list : lists) {
            arena.reserve(ENTRY_BYTES * list.size());
            for (T entity : list) {
                arena.job().tick();
                listsById
                        .computeIfAbsent(StoreIds.of(entity), id -> new BitSet())
                        .set(index);
            }
            index++;
        }
        Set<BitSet> witnessed = new HashSet<>();
        listsById.forEach((id, combination) -> {
            arena.job().tick();
            if (!witnessed.contains(combination) && takes.test(id)) {
                witnessed.add(combination);
            }
        });
    }
}
