package planar.projection.local;

import com.carrotsearch.hppc.LongHashSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.pattern.Form;
import planar.pattern.condition.Arrow;
import planar.pattern.condition.Link;
import planar.projection.Contents;
import planar.projection.NodeIndex;
import planar.projection.NodeTable;
import planar.projection.Projection;
import planar.projection.RelationshipBuffer;
import planar.projection.Selection;
import planar.projection.StoreIds;
import planar.projection.local.Frontier.Expansion;
import planar.projection.local.Frontiers.ClosingLink;
import planar.projection.local.Frontiers.Grown;
import planar.projection.local.WalkedRelationships.RelationshipFilter;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.MemoryLimitException;

/**
 * Projects only as much of a selection as a pinned pattern can reach, with the same occurrences as the whole.
 *
 * <p>Each pattern node gets one of the {@link Frontiers}, which includes all its images. The relationships between two
 * frontiers are then read wherever the pattern can tell whether there are any: for its other links, for conditions
 * that look at a pair, and for all pairs if it is induced. Where a condition takes a step to anywhere, the walk takes
 * it too.
 *
 * <p>If one occurrence is enough and the forms are paths or rings, the walk is a bidirectional search. It ends at the
 * first relationship that closes an occurrence, and projects only that occurrence.
 */
public final class LocalWalk {
    /** The memory of an entry in a hash set of ids. */
    private static final long SEEN_BYTES = 24;

    private static final RelationshipFilter ANY = new RelationshipFilter(Set.of(), Direction.BOTH);

    private final WalkRequest request;
    private final Contents contents;
    private final WalkedRelationships relationships;
    private final EntityTests tests;
    private final Pins pins;
    private final Frontiers frontiers;
    private final Witnesses witnesses;
    private final Arena arena;
    private final Set<ClosingLink> toJoin = new LinkedHashSet<>();
    private final Set<Beyond> toExpand = new LinkedHashSet<>();
    /** Whether one occurrence is enough, and none of the forms so far can occur. */
    private boolean isSeeking;

    /** A step that a condition takes from a frontier. */
    private record Beyond(Frontier from, Expansion expansion) {}

    private LocalWalk(
            WalkRequest request,
            Selection selection,
            Contents contents,
            Pins pins,
            WalkedRelationships relationships,
            Arena arena) {
        this.request = request;
        this.contents = contents;
        this.relationships = relationships;
        this.arena = arena;
        tests = new EntityTests(arena.job());
        this.pins = pins;
        arena.reserve(SEEN_BYTES
                * (request.without().nodes().size()
                        + request.without().relationships().size()));
        LongHashSet omittedNodes = ids(request.without().nodes());
        LongHashSet omittedRows = ids(request.without().relationships());
        Predicate<Node> isSelected = node -> !omittedNodes.contains(StoreIds.of(node)) && selection.includes(node);
        frontiers = new Frontiers(isSelected, pins, relationships, tests, arena);
        witnesses = new Witnesses(selection, isSelected, omittedRows::contains, arena);
        isSeeking = request.isAnswer() != null && !request.induced();
    }

    private static LongHashSet ids(List<? extends Entity> entities) {
        LongHashSet ids = new LongHashSet();
        entities.forEach(entity -> ids.add(StoreIds.of(entity)));
        return ids;
    }

    /**
     * Returns the projection, which stays charged to the job. Returns null if some part of the pattern has no pin, or
     * if the walk would cost too much beside the scan. {@code undisturbed} is as for {@code StoreScan}.
     */
    public static @Nullable Projection project(
            WalkRequest request, Selection selection, Contents contents, BooleanSupplier undisturbed, Job job) {
        long held = job.held();
        try (Arena arena = job.arena("the projection");
                WalkAllowance allowance = new WalkAllowance(selection, job);
                WalkedRelationships relationships = new WalkedRelationships(selection, allowance, undisturbed, arena)) {
            job.progress().begin("reading around the pinned nodes", 0);
            Pins pins = new Pins(selection, request, allowance, arena);
            return new LocalWalk(request, selection, contents, pins, relationships, arena).project();
        } catch (WalkAllowance.Exhausted | MemoryLimitException tooFar) {
            job.releaseAllBut(held);
            return null;
        }
    }

    private @Nullable Projection project() {
        List<Form> forms = request.pattern().forms();
        for (int index = 0; index < forms.size(); index++) {
            Form form = forms.get(index);
            if (!form.unrolled.possible()) {
                continue;
            }
            Demands demands = Demands.of(form, request.pattern(), arena.job());
            Demands ofScore = request.scores().isEmpty()
                    ? null
                    : Demands.ofProbes(form, request.scores().get(index), arena.job());
            for (Map<Integer, Pins.Pin> entry : pins.entries(form)) {
                arena.job().check();
                Grown grown = frontiers.grow(form, demands, entry);
                if (grown == null) {
                    return null;
                }
                Projection one = seek(form, demands, grown);
                if (one != null) {
                    return one;
                }
                if (!isSeeking) {
                    toJoin.addAll(grown.closingLinks());
                    readProbesLater(grown, demands);
                }
                if (ofScore != null) {
                    readProbesLater(grown, ofScore);
                }
            }
        }
        if (isSeeking) {
            return collect(List.of(), List.of());
        }
        if (request.induced()) {
            toJoin.add(new ClosingLink(frontiers.all, frontiers.all, ANY, List.of(), false));
        }
        toJoin.forEach(this::join);
        // These come last, as no relationships are needed between the nodes that they add.
        toExpand.forEach(beyond -> frontiers.expand(beyond.from, beyond.expansion));
        witnesses.add(request, frontiers.all, relationships.all());
        return collect(frontiers.all.nodes, relationships.all());
    }

    /** Returns a path that is an occurrence, or null. Unless the form cannot occur at all, the walk then stops seeking. */
    private @Nullable Projection seek(Form form, Demands demands, Grown grown) {
        isSeeking &= !demands.hasProbes() && ClosingSearch.suits(form, grown);
        if (!isSeeking) {
            return null;
        }
        ClosingSearch search = new ClosingSearch(form, grown.closingLinks().get(0), relationships, tests);
        isSeeking = !search.hasMet();
        Projection path = search.isClosed() ? collect(search.nodes, search.followed) : null;
        // The walk has not tested the terms that span several links.
        return path != null && Objects.requireNonNull(request.isAnswer()).test(path) ? path : null;
    }

    private void readProbesLater(Grown grown, Demands demands) {
        Frontier[] byNode = grown.byNode();
        for (Link pair : demands.probedPairs()) {
            toJoin.add(
                    new ClosingLink(byNode[pair.from()], byNode[pair.to()], ANY, List.of(), pair.from() == pair.to()));
        }
        for (Demands.ProbeStep step : demands.steps()) {
            Arrow arrow = step.arrow();
            Direction direction =
                    !arrow.incoming() ? Direction.OUTGOING : !arrow.outgoing() ? Direction.INCOMING : Direction.BOTH;
            RelationshipFilter filter = new RelationshipFilter(step.types(), direction);
            toExpand.add(new Beyond(byNode[step.node()], new Expansion(filter, List.of(), List.of())));
        }
    }

    /** Projects some nodes, with those of the relationships that lie among them. */
    private Projection collect(Collection<Node> members, List<Relationship> read) {
        Arena result = arena.job().arena("the projection");
        arena.reserve(Long.BYTES * (long) members.size() + SEEN_BYTES * read.size());
        NodeIndex index = NodeIndex.of(members.stream().mapToLong(StoreIds::of).toArray(), members.size(), result);
        NodeTable.Builder nodes = new NodeTable.Builder(index, contents, result);
        for (Node node : contents.readsNodes() ? members : List.<Node>of()) {
            arena.job().tick();
            nodes.set(index.node(StoreIds.of(node)), node);
        }
        RelationshipBuffer rows = new RelationshipBuffer(contents.relationshipProperties(), result);
        LongHashSet seen = new LongHashSet(read.size());
        for (Relationship relationship : read) {
            int start = index.node(StoreIds.start(relationship));
            int end = index.node(StoreIds.end(relationship));
            if (start >= 0 && end >= 0 && seen.add(StoreIds.of(relationship))) {
                rows.add(start, end, relationship);
            }
        }
        return Projection.of(nodes.build(), rows, result);
    }

    /**
     * Reads the relationships between two frontiers. Each can be read from either end, so hubs are read only for those
     * among themselves, and the largest need not be read at all.
     */
    private void join(ClosingLink link) {
        Set<Node> hubs = relationships.readAllButHubs(link.from().nodes, link.filter());
        Set<Node> opposite = hubs.isEmpty()
                ? hubs
                : relationships.readAllButHubs(link.to().nodes, link.filter().reversed());
        if (opposite.isEmpty()) {
            return;
        }
        hubs.addAll(opposite);
        RelationshipFilter filter = link.filter().eitherDirection();
        if (!link.isLoop()) {
            hubs.remove(Collections.max(hubs, Comparator.comparingLong(hub -> relationships.degree(hub, filter))));
        }
        hubs.forEach(hub -> relationships.read(hub, filter));
    }
}
