package planar.projection;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/** The named graphs of all users and databases, within one memory budget. Lookups take no lock. */
public final class Catalog {
    private final MemoryBudget budget;
    private final Map<Key, Entry> entries = new ConcurrentHashMap<>();

    private record Key(Owner owner, String name) {}

    private record Entry(NamedGraph graph, GraphDatabaseService database) {}

    public Catalog(MemoryBudget budget) {
        this.budget = budget;
    }

    public boolean contains(Owner owner, String name) {
        return entries.containsKey(new Key(owner, name));
    }

    public void requireFree(Owner owner, String name) {
        if (contains(owner, name)) {
            throw new PlanarException("A graph named %s already exists. Choose another name, or call planar.graph.drop."
                    .formatted(Spelling.quote(name)));
        }
    }

    /** Adds a projection that was begun at {@code startNanos}. If that fails, the catalog keeps the graphs it had. */
    public NamedGraph add(
            Owner owner,
            String name,
            Projection projection,
            GraphDatabaseService database,
            Transaction transaction,
            long startNanos,
            Job job) {
        NamedGraph graph = new NamedGraph(name, projection, transaction, budget, startNanos, job);
        job.check();
        synchronized (this) {
            dropOrphans();
            requireFree(owner, name);
            if (!budget.tryReserve(graph.bytes())) {
                entries.values().forEach(entry -> entry.graph().cache().clear());
                budget.reserve(graph.bytes(), 0, "the graph " + Spelling.quote(name));
            }
            entries.put(new Key(owner, name), new Entry(graph, database));
        }
        return graph;
    }

    /** The graph, which stays usable and paid for until the caller releases it. */
    public NamedGraph hold(Owner owner, String name) {
        Entry entry = entries.get(new Key(owner, name));
        if (entry == null || !entry.graph().hold()) {
            throw missing(owner, name);
        }
        return entry.graph();
    }

    /** In order of name. */
    public List<NamedGraph> list(Owner owner) {
        dropOrphans();
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().owner().equals(owner))
                .map(entry -> entry.getValue().graph())
                .sorted(Comparator.comparing(NamedGraph::name))
                .toList();
    }

    /** Whether there was such a graph. */
    public boolean drop(Owner owner, String name) {
        Entry entry = entries.remove(new Key(owner, name));
        if (entry != null) {
            entry.graph().release();
        }
        return entry != null;
    }

    public PlanarException missing(Owner owner, String name) {
        List<String> known = list(owner).stream().map(NamedGraph::name).toList();
        return new PlanarException("You have no graph named %s in the database %s.%s"
                .formatted(
                        Spelling.quote(name),
                        Spelling.quote(owner.database()),
                        known.isEmpty() ? " Make one with planar.graph.project." : Spelling.suggestion(name, known)));
    }

    /** Nobody can reach the graphs of a database that was stopped or dropped, not even to drop them. */
    private void dropOrphans() {
        entries.forEach((key, entry) -> {
            if (!entry.database().isAvailable() && entries.remove(key, entry)) {
                entry.graph().release();
            }
        });
    }
}
