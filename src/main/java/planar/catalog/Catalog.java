package planar.catalog;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import planar.runtime.MemoryBudget;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The named graphs of all users and databases, within one memory budget. Changes take its lock; lookups seldom do. */
public final class Catalog {
    private final MemoryBudget budget;
    private final Runnable reclaim;
    private final Map<GraphKey, Registration> entries = new ConcurrentHashMap<>();
    private final Set<GraphKey> beingRead = ConcurrentHashMap.newKeySet();

    private record GraphKey(Owner owner, String name) {}

    private record Registration(NamedGraph graph, GraphDatabaseService database) {}

    /** A graph and whose it is. */
    public record Owned(String user, NamedGraph graph) {}

    /** How an attempt to put a graph in went. */
    enum PutResult {
        ADDED,
        /** The name did not have the expected graph. */
        OVERTAKEN,
        /** There will be room when calls let go of graphs that have left the catalog, or are about to. */
        CROWDED
    }

    /** {@code reclaim} ends the calls that nobody will come back to. */
    public Catalog(MemoryBudget budget, Runnable reclaim) {
        this.budget = budget;
        this.reclaim = reclaim;
    }

    MemoryBudget budget() {
        return budget;
    }

    /** The graph without a hold on it, which is enough to describe it. */
    public @Nullable NamedGraph find(Owner owner, String name) {
        Registration entry = entries.get(new GraphKey(owner, name));
        return entry == null || entry.graph().isOfStoppedDatabase() ? null : entry.graph();
    }

    /** The graph, which stays usable and paid for until the caller releases it. */
    NamedGraph hold(Owner owner, String name) {
        NamedGraph graph = find(owner, name);
        if (graph != null && graph.hold()) {
            return graph;
        }
        synchronized (this) {
            graph = find(owner, name);
            if (graph == null || !graph.hold()) {
                throw missing(owner, name);
            }
            return graph;
        }
    }

    /** Takes the turn to read the store for a name, so that clients who want the same do not all read it. */
    boolean beginReading(Owner owner, String name) {
        return beingRead.add(new GraphKey(owner, name));
    }

    boolean isBeingRead(Owner owner, String name) {
        return beingRead.contains(new GraphKey(owner, name));
    }

    void endReading(Owner owner, String name) {
        beingRead.remove(new GraphKey(owner, name));
    }

    /**
     * Puts a graph in the place of another, or of none, and gives the caller a hold on it. On any other outcome, and on
     * failure, the catalog keeps the graphs that it had.
     */
    synchronized PutResult put(
            Owner owner, NamedGraph graph, Predicate<@Nullable NamedGraph> replaces, GraphDatabaseService database) {
        dropOrphans();
        NamedGraph old = find(owner, graph.name());
        if (!replaces.test(old)) {
            return PutResult.OVERTAKEN;
        }
        boolean reserved = budget.tryReserve(graph.bytes());
        if (!reserved) {
            makeRoom(graph, old);
            reserved = budget.tryReserve(graph.bytes());
            if (!reserved && (old == null || !old.giveWayTo(graph))) {
                return PutResult.CROWDED;
            }
        }
        graph.hold();
        entries.put(new GraphKey(owner, graph.name()), new Registration(graph, database));
        if (reserved && old != null) {
            old.release();
        }
        return PutResult.ADDED;
    }

    private void makeRoom(NamedGraph graph, @Nullable NamedGraph old) {
        long room = budget.limit() - bytesExcept(old);
        if (graph.bytes() > room) {
            throw budget.exceeded("the graph " + Spelling.quote(graph.name()), graph.bytes(), room);
        }
        reclaim.run();
        entries.values().forEach(entry -> entry.graph().freeMemory());
    }

    long bytesExcept(@Nullable NamedGraph one) {
        return entries.values().stream()
                .filter(entry -> entry.graph() != one)
                .mapToLong(entry -> entry.graph().bytes())
                .sum();
    }

    /** In order of name. */
    public List<NamedGraph> list(Owner owner) {
        return list(owner::equals).stream().map(Owned::graph).toList();
    }

    /** The graphs of all users in the same database, in order of user and name. */
    public List<Owned> listAll(Owner anyone) {
        return list(owner -> owner.withUser(anyone.user()).equals(anyone));
    }

    private List<Owned> list(Predicate<Owner> owners) {
        dropOrphans();
        return entries.entrySet().stream()
                .filter(entry -> owners.test(entry.getKey().owner()))
                .map(entry -> new Owned(
                        entry.getKey().owner().user(), entry.getValue().graph()))
                .sorted(Comparator.comparing(Owned::user)
                        .thenComparing(owned -> owned.graph().name()))
                .toList();
    }

    /** Whether there was such a graph. */
    public synchronized boolean drop(Owner owner, String name) {
        Registration entry = entries.remove(new GraphKey(owner, name));
        if (entry != null) {
            entry.graph().release();
        }
        return entry != null;
    }

    /** See {@link Spelling#suggestion}. */
    public String suggestion(Owner owner, String name) {
        return Spelling.suggestion(
                name, list(owner).stream().map(NamedGraph::name).toList());
    }

    public PlanarException missing(Owner owner, String name) {
        String suggestion = suggestion(owner, name);
        return new PlanarException("You have no graph named %s in the database %s.%s"
                .formatted(
                        Spelling.quote(name),
                        Spelling.quote(owner.database()),
                        suggestion.isEmpty() ? " Make one with planar.graph.project." : suggestion));
    }

    /** Nobody can reach the graphs of a database that was stopped or dropped, not even to drop them. */
    synchronized void dropOrphans() {
        entries.forEach((key, entry) -> {
            if (entry.graph().isOfStoppedDatabase() || !entry.database().isAvailable()) {
                drop(key.owner(), key.name());
            }
        });
    }
}
