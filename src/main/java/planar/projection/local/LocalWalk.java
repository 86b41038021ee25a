package planar.projection.local;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import planar.pattern.Form;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Arrow;
import planar.pattern.condition.Link;
import planar.projection.Contents;
import planar.projection.NodeIndex;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.RelationshipBuffer;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.projection.local.Pins.Pin;
import planar.projection.local.WalkedRelationships.RelationshipFilter;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.MemoryLimitException;

/**
 * Projects only as much of a selection as a pinned pattern can reach, with the same occurrences as the whole.
 *
 * <p>Each form is followed breadth-first from its {@link Pins}, along the types and arrows of its links. That gives
 * each pattern node its <em>candidates</em>, which include all its images. The relationships between two sets of
 * candidates are then read wherever the pattern can tell whether there are any: for its other links, for conditions
 * that look at a pair, and for all pairs if it is induced. Where a condition takes a step to anywhere, the walk
 * takes it too. Forms that start alike share their candidates, so rings of
 * all lengths cost about as much as the longest.
 */
public final class LocalWalk {
    /** A pin with at most this many nodes is always walked from, since each further start shortens the walk. */
    private static final int FEW_NODES = 64;

    /** Going through this many relationships that are in memory costs about as much as reading one. */
    private static final int REVISITS_PER_READ = 16;

    /** A proxy, and its entries in a list and two hash tables. */
    private static final long CANDIDATE_BYTES = 128;

    private static final int CANDIDATES_PER_RESERVATION = 64;

    /** An entry of a hash set of ids. */
    private static final long SEEN_BYTES = 24;

    private static final RelationshipFilter ANY = new RelationshipFilter(Set.of(), Direction.BOTH);

    private final Selection selection;
    private final WalkAllowance allowance;
    private final Pins pins;
    private final WalkedRelationships relationships;
    private final Arena arena;
    /** The candidates of all pattern nodes together. */
    private final CandidateSet all = new CandidateSet();

    private final Map<Pin, CandidateSet> pinned = new HashMap<>();
    private final Set<Pin> large = new HashSet<>();
    private final Set<Between> toJoin = new LinkedHashSet<>();
    private final Set<Beyond> toStep = new LinkedHashSet<>();
    private long revisits;
    private long admitted;

    /**
     * What to walk for.
     *
     * @param bind the nodes of some of the written nodes
     */
    public record WalkRequest(WrittenPattern pattern, Map<Integer, List<Node>> bind, boolean induced) {}

    /** One step of the walk, to nodes that have all the labels. */
    private record Expansion(RelationshipFilter way, Set<String> labels) {}

    /**
     * Two sets whose relationships to each other must all be read. With {@code loops}, those of a node to itself too.
     */
    private record Between(CandidateSet from, CandidateSet to, RelationshipFilter way, boolean loops) {}

    /** A step that a condition takes from some candidates. */
    private record Beyond(CandidateSet from, Expansion hop) {}

    /** A set of selected nodes, with the sets that steps from it have led to. */
    private static final class CandidateSet {
        final List<Node> nodes = new ArrayList<>();
        final LongHashSet ids = new LongHashSet(16);
        final Map<Expansion, CandidateSet> next = new HashMap<>();

        boolean contains(long id) {
            return ids.contains(id);
        }

        void add(Node node) {
            if (ids.add(StoreIds.of(node))) {
                nodes.add(node);
            }
        }
    }

    private LocalWalk(
            Selection selection, WalkAllowance allowance, Pins pins, WalkedRelationships relationships, Arena arena) {
        this.selection = selection;
        this.allowance = allowance;
        this.pins = pins;
        this.relationships = relationships;
        this.arena = arena;
    }

    /**
     * Null if some part of the pattern has no pin, or if the walk would cost too much beside the scan. The result stays
     * on the job's account. {@code undisturbed} is as for {@code StoreScan}.
     */
    public static @Nullable Projection project(
            WalkRequest request, Selection selection, Contents contents, BooleanSupplier undisturbed, Job job) {
        long held = job.held();
        try (Arena arena = job.arena("the projection");
                WalkAllowance allowance = new WalkAllowance(selection, job);
                WalkedRelationships relationships = new WalkedRelationships(selection, allowance, undisturbed, arena)) {
            job.progress().begin("reading around the pinned nodes", 0);
            Pins pins = new Pins(selection, request.bind(), allowance);
            return new LocalWalk(selection, allowance, pins, relationships, arena).project(request, contents);
        } catch (WalkAllowance.Exhausted | MemoryLimitException tooFar) {
            job.releaseAllBut(held);
            return null;
        }
    }

    private @Nullable Projection project(WalkRequest request, Contents contents) {
        for (Form form : request.pattern().forms()) {
            arena.job().check();
            if (form.unrolled.possible() && !walk(form)) {
                return null;
            }
        }
        if (request.induced()) {
            toJoin.add(new Between(all, all, ANY, false));
        }
        toJoin.forEach(this::join);
        // These steps come last, as no relationships are needed between the nodes that they add.
        toStep.forEach(beyond -> step(beyond.from(), beyond.hop()));
        return collect(contents, arena.job().arena("the projection"));
    }

    /** The candidates, with the relationships among them that have been read. */
    private Projection collect(Contents contents, Arena result) {
        arena.reserve(Long.BYTES * (long) all.ids.size()
                + SEEN_BYTES * relationships.all().size());
        NodeIndex index = NodeIndex.of(all.ids.toArray(), all.ids.size(), result);
        NodeTable.Builder nodes = new NodeTable.Builder(index, contents, result);
        for (int i = 0; contents.readsNodes() && i < all.nodes.size(); i++) {
            arena.job().tick();
            nodes.set(index.node(StoreIds.of(all.nodes.get(i))), all.nodes.get(i));
        }
        RelationshipBuffer rows = new RelationshipBuffer(contents.relationshipProperties(), result);
        LongHashSet seen = new LongHashSet(relationships.all().size());
        for (Relationship relationship : relationships.all()) {
            int start = index.node(StoreIds.start(relationship));
            int end = index.node(StoreIds.end(relationship));
            if (start >= 0 && end >= 0 && seen.add(StoreIds.of(relationship))) {
                rows.add(start, end, relationship);
            }
        }
        return Projection.of(nodes.build(), rows, result);
    }

    /** False if some part of the form has no pin. */
    private boolean walk(Form form) {
        Demands demands = new Demands(form, arena.job());
        Map<Integer, Pin> available = pins.of(form, demands);
        if (available.isEmpty()) {
            return false;
        }
        Map<Integer, CandidateSet> reached = new LinkedHashMap<>();
        available.forEach((node, pin) -> {
            CandidateSet few = large.contains(pin) ? null : lookUp(pin, FEW_NODES);
            if (few != null) {
                reached.put(node, few);
            }
        });
        List<List<Integer>> linksAt = linksByNode(form);
        BitSet followed = new BitSet();
        spread(List.copyOf(reached.keySet()), form, demands, linksAt, followed, reached);
        available.forEach((node, pin) -> {
            if (!reached.containsKey(node)) {
                reached.put(node, Objects.requireNonNull(lookUp(pin, Long.MAX_VALUE)));
                spread(List.of(node), form, demands, linksAt, followed, reached);
            }
        });
        if (reached.size() < form.size()) {
            return false;
        }
        demands.probedPairs().forEach(pair -> joinLater(pair.from(), pair.to(), ANY, reached));
        for (Demands.ProbeStep step : demands.steps()) {
            Arrow arrow = step.arrow();
            Direction direction =
                    !arrow.incoming() ? Direction.OUTGOING : !arrow.outgoing() ? Direction.INCOMING : Direction.BOTH;
            Expansion hop = new Expansion(new RelationshipFilter(step.types(), direction), Set.of());
            toStep.add(new Beyond(Objects.requireNonNull(reached.get(step.node())), hop));
        }
        return true;
    }

    private static List<List<Integer>> linksByNode(Form form) {
        List<List<Integer>> linksAt = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(form.size())
                .toList();
        for (int link = 0; link < form.links().size(); link++) {
            linksAt.get(form.links().get(link).from()).add(link);
            linksAt.get(form.links().get(link).to()).add(link);
        }
        return linksAt;
    }

    private void spread(
            List<Integer> starts,
            Form form,
            Demands demands,
            List<List<Integer>> linksAt,
            BitSet followed,
            Map<Integer, CandidateSet> reached) {
        for (Deque<Integer> queue = new ArrayDeque<>(starts); !queue.isEmpty(); ) {
            int from = queue.remove();
            for (int index : linksAt.get(from)) {
                if (followed.get(index)) {
                    continue;
                }
                followed.set(index);
                Link link = form.links().get(index);
                int to = link.from() == from ? link.to() : link.from();
                Direction direction = !link.directed()
                        ? Direction.BOTH
                        : link.from() == from ? Direction.OUTGOING : Direction.INCOMING;
                RelationshipFilter way = new RelationshipFilter(demands.types(index), direction);
                if (reached.containsKey(to)) {
                    joinLater(from, to, way, reached);
                } else {
                    reached.put(
                            to,
                            step(Objects.requireNonNull(reached.get(from)), new Expansion(way, demands.labels(to))));
                    queue.add(to);
                }
            }
        }
    }

    private void joinLater(int from, int to, RelationshipFilter way, Map<Integer, CandidateSet> reached) {
        toJoin.add(new Between(
                Objects.requireNonNull(reached.get(from)), Objects.requireNonNull(reached.get(to)), way, from == to));
    }

    /** Null if the pin has more than {@code most} nodes. */
    private @Nullable CandidateSet lookUp(Pin pin, long most) {
        CandidateSet known = pinned.get(pin);
        if (known != null) {
            return known;
        }
        CandidateSet found = new CandidateSet();
        if (!pins.forEachNode(pin, most, node -> admit(node, Set.of(), found))) {
            large.add(pin);
            return null;
        }
        found.nodes.forEach(all::add);
        pinned.put(pin, found);
        return found;
    }

    private CandidateSet step(CandidateSet from, Expansion hop) {
        CandidateSet known = from.next.get(hop);
        if (known != null) {
            return known;
        }
        CandidateSet found = new CandidateSet();
        for (Node node : from.nodes) {
            long id = StoreIds.of(node);
            for (Relationship relationship : relationships.read(node, hop.way())) {
                revisit();
                boolean outgoing = StoreIds.start(relationship) == id;
                if (!found.contains(outgoing ? StoreIds.end(relationship) : StoreIds.start(relationship))) {
                    admit(outgoing ? relationship.getEndNode() : relationship.getStartNode(), hop.labels(), found);
                }
            }
        }
        found.nodes.forEach(all::add);
        from.next.put(hop, found);
        return found;
    }

    private void revisit() {
        if (++revisits % REVISITS_PER_READ == 0) {
            allowance.spend(1);
        }
    }

    private void admit(Node node, Set<String> labels, CandidateSet into) {
        if (hasAll(node, labels) && (all.contains(StoreIds.of(node)) || selection.includes(node))) {
            if (admitted++ % CANDIDATES_PER_RESERVATION == 0) {
                arena.reserve(CANDIDATE_BYTES * CANDIDATES_PER_RESERVATION);
            }
            into.add(node);
        }
    }

    private boolean hasAll(Node node, Set<String> labels) {
        try {
            for (String label : labels) {
                if (!node.hasLabel(Label.label(label))) {
                    return false;
                }
            }
            return true;
        } catch (NotFoundException deleted) {
            return false;
        }
    }

    /**
     * A relationship can be read from either end, so hubs are read only for the relationships among themselves, and
     * the largest need not be read at all.
     */
    private void join(Between between) {
        Set<Node> hubs = readAllButHubs(between.from(), between.way());
        Set<Node> opposite = hubs.isEmpty()
                ? hubs
                : readAllButHubs(between.to(), between.way().reversed());
        if (opposite.isEmpty()) {
            return;
        }
        hubs.addAll(opposite);
        RelationshipFilter way = between.way().eitherDirection();
        if (!between.loops()) {
            hubs.remove(Collections.max(hubs, Comparator.comparingLong(hub -> relationships.degree(hub, way))));
        }
        hubs.forEach(hub -> relationships.read(hub, way));
    }

    private Set<Node> readAllButHubs(CandidateSet candidates, RelationshipFilter way) {
        Set<Node> hubs = new LinkedHashSet<>();
        for (Node node : candidates.nodes) {
            revisit();
            if (relationships.readUnlessHub(node, way) == null) {
                hubs.add(node);
            }
        }
        return hubs;
    }
}
