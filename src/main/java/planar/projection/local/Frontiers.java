package planar.projection.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.Form;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.projection.StoreIds;
import planar.projection.local.Frontier.Expansion;
import planar.projection.local.Pins.Pin;
import planar.projection.local.WalkedRelationships.RelationshipFilter;
import planar.runtime.Arena;

/**
 * Grows the forms of a pattern through the store from their {@link Pins}, always from the frontier that is cheapest to
 * read, so that two pinned ends meet without passing their hubs. Forms that start alike share their frontiers, so rings
 * of all lengths cost about as much as the longest.
 */
final class Frontiers {
    /** A pin with at most this many nodes is always walked from, since each further start shortens the walk. */
    private static final int FEW_NODES = 64;

    /** Reading a node that is no hub costs about as much as this many of a hub's relationships. */
    private static final int READS_PER_NODE = 8;

    /** The memory of a node's proxy, and of its entries in two lists and two hash tables. */
    private static final long NODE_BYTES = 160;

    private static final int NODES_PER_RESERVATION = 64;

    /** The nodes of all frontiers together. */
    final Frontier all = new Frontier(null);

    private final Predicate<Node> isSelected;
    private final Pins pins;
    private final WalkedRelationships relationships;
    private final EntityTests tests;
    private final Arena arena;
    private final Map<Pin, Frontier> pinned = new HashMap<>();
    private final Set<Pin> large = new HashSet<>();
    private long admitted;

    /** Two frontiers that a link joins, the cheaper first. With {@code isLoop} they are those of one pattern node. */
    record ClosingLink(Frontier from, Frontier to, RelationshipFilter filter, List<Expression> terms, boolean isLoop) {}

    /** The frontier of each node of a form, and the links that were not followed because both ends had one. */
    record Grown(Frontier[] byNode, List<ClosingLink> closingLinks) {}

    /** A link from an end that has a frontier. Until it is priced, its cost leaves the hubs out. */
    private record OpenLink(long cost, boolean isPriced, int link, int from) {
        static final Comparator<OpenLink> CHEAPEST_FIRST = Comparator.comparingLong(OpenLink::cost)
                .thenComparingInt(OpenLink::link)
                .thenComparingInt(OpenLink::from);
    }

    Frontiers(
            Predicate<Node> isSelected, Pins pins, WalkedRelationships relationships, EntityTests tests, Arena arena) {
        this.isSelected = isSelected;
        this.pins = pins;
        this.relationships = relationships;
        this.tests = tests;
        this.arena = arena;
    }

    /** Grows a form from its own pins and those of an entry. Returns null if some part of it has none. */
    @Nullable
    Grown grow(Form form, Demands demands, Map<Integer, Pin> entry) {
        Map<Integer, Pin> available = pins.of(form, demands);
        available.putAll(entry);
        Grown grown = new Grown(new Frontier[form.size()], new ArrayList<>());
        available.forEach((node, pin) -> {
            Frontier few = large.contains(pin) ? null : lookUp(pin, FEW_NODES);
            if (few != null) {
                grown.byNode[node] = few;
            }
        });
        BitSet followed = new BitSet();
        spread(available.keySet(), form, demands, followed, grown);
        available.forEach((node, pin) -> {
            if (grown.byNode[node] == null) {
                grown.byNode[node] = Objects.requireNonNull(lookUp(pin, Long.MAX_VALUE));
                spread(Set.of(node), form, demands, followed, grown);
            }
        });
        return Arrays.asList(grown.byNode).contains(null) ? null : grown;
    }

    private void spread(Set<Integer> starts, Form form, Demands demands, BitSet followed, Grown grown) {
        Queue<OpenLink> queue = new PriorityQueue<>(OpenLink.CHEAPEST_FIRST);
        IntConsumer open = node -> {
            for (int link : grown.byNode[node] == null ? List.<Integer>of() : demands.linksAt(node)) {
                queue.add(new OpenLink((long) READS_PER_NODE * grown.byNode[node].nodes.size(), false, link, node));
            }
        };
        starts.forEach(open::accept);
        for (OpenLink next = queue.poll(); next != null; next = queue.poll()) {
            if (followed.get(next.link)) {
                continue;
            }
            Link link = form.links().get(next.link);
            Direction direction = !link.directed()
                    ? Direction.BOTH
                    : link.from() == next.from ? Direction.OUTGOING : Direction.INCOMING;
            RelationshipFilter filter = new RelationshipFilter(demands.types(next.link), direction);
            Frontier from = grown.byNode[next.from];
            long atHubs = next.isPriced ? 0 : relationships.unreadDegrees(from.nodes, filter);
            int to = link.from() == next.from ? link.to() : link.from();
            List<Expression> terms = demands.linkTerms(next.link);
            followed.set(next.link, atHubs == 0);
            if (atHubs > 0) {
                queue.add(new OpenLink(next.cost + atHubs, true, next.link, next.from));
            } else if (grown.byNode[to] != null) {
                grown.closingLinks.add(new ClosingLink(from, grown.byNode[to], filter, terms, to == next.from));
            } else {
                grown.byNode[to] = expand(from, new Expansion(filter, terms, demands.nodeTerms(to)));
                open.accept(to);
            }
        }
    }

    /** Returns null if the pin has more than {@code most} nodes. */
    private @Nullable Frontier lookUp(Pin pin, long most) {
        Frontier known = pinned.get(pin);
        if (known != null) {
            return known;
        }
        Frontier found = new Frontier(null);
        if (!pins.forEachNode(pin, most, node -> admit(node, null, found))) {
            large.add(pin);
            return null;
        }
        found.nodes.forEach(node -> all.add(node, null));
        pinned.put(pin, found);
        return found;
    }

    Frontier expand(Frontier from, Expansion expansion) {
        Frontier known = from.next.get(expansion);
        if (known != null) {
            return known;
        }
        Frontier found = new Frontier(from);
        Predicate<Entity> linkTest = tests.of(expansion.linkTerms());
        Predicate<Entity> nodeTest = tests.of(expansion.nodeTerms());
        for (Node node : from.nodes) {
            long id = StoreIds.of(node);
            for (Relationship relationship : relationships.read(node, expansion.filter())) {
                boolean outgoing = StoreIds.start(relationship) == id;
                if (!found.contains(outgoing ? StoreIds.end(relationship) : StoreIds.start(relationship))
                        && linkTest.test(relationship)) {
                    Node far = outgoing ? relationship.getEndNode() : relationship.getStartNode();
                    if (nodeTest.test(far)) {
                        admit(far, relationship, found);
                    }
                }
            }
        }
        found.nodes.forEach(node -> all.add(node, null));
        from.next.put(expansion, found);
        return found;
    }

    private void admit(Node node, @Nullable Relationship arrival, Frontier into) {
        if (all.contains(StoreIds.of(node)) || isSelected.test(node)) {
            if (admitted++ % NODES_PER_RESERVATION == 0) {
                arena.reserve(NODE_BYTES * NODES_PER_RESERVATION);
            }
            into.add(node, arrival);
        }
    }
}
