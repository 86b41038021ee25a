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
    private final Set<GraphKey> beingScanned = ConcurrentHashMap.newKeySet();

    private record GraphKey(Owner owner, String name) {}

    private record Registration(NamedGraph graph, GraphDatabaseService database) {}

    /** A graph with the name of its owner. */
    public record Owned(String user, NamedGraph graph) {}

    /** The result of {@link #put}. */
    enum PutResult {
        ADDED,
        /** The name did not have the expected graph. */
        OVERTAKEN,
        /** The budget is full until calls release graphs that have left the catalog, or are about to. */
        CROWDED
    }

    /** {@code reclaim} ends abandoned calls, to free their memory. */
    public Catalog(MemoryBudget budget, Runnable reclaim) {
        this.budget = budget;
        this.reclaim = reclaim;
    }

    MemoryBudget budget() {
        return budget;
    }

    /** Returns the graph, or null, without taking a hold on it. That is enough to describe it. */
    public @Nullable NamedGraph find(Owner owner, String name) {
        Registration entry = entries.get(new GraphKey(owner, name));
        return entry == null || entry.graph().isOfStoppedDatabase() ? null : entry.graph();
    }

    /** Returns the graph with a hold on it: it stays usable and its memory reserved until the caller releases it. */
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

    /** Tries to become the only call that scans the store for a name, so that clients do not duplicate the work. */
    boolean beginScan(Owner owner, String name) {
        return beingScanned.add(new GraphKey(owner, name));
    }

    boolean isBeingScanned(Owner owner, String name) {
        return beingScanned.contains(new GraphKey(owner, name));
    }

    void endScan(Owner owner, String name) {
        beingScanned.remove(new GraphKey(owner, name));
    }

    /**
     * Adds a graph, replacing any other of its name, and gives the caller a hold on it. On any other outcome, and on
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
            if (!reserved && (old == null || !old.transferMemoryTo(graph))) {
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

    /** Returns an owner's graphs in order of name. */
    public List<NamedGraph> list(Owner owner) {
        return list(owner::equals).stream().map(Owned::graph).toList();
    }

    /** Returns the graphs of all users in the same database, in order of user and name. */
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

    /** Removes a graph, and returns whether it existed. */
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

    /** Drops the graphs of stopped or dropped databases, which no user can reach any more. */
    synchronized void dropOrphans() {
        entries.forEach((key, entry) -> {
            if (entry.graph().isOfStoppedDatabase() || !entry.database().isAvailable()) {
                drop(key.owner(), key.name());
            }
        });
    }
}
