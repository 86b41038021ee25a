package planar.catalog;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import planar.catalog.NamedGraph.Definition;
import planar.catalog.commits.ConsistentScan;
import planar.catalog.commits.GraphScope;
import planar.catalog.commits.Session;
import planar.catalog.commits.Watch;
import planar.projection.Contents;
import planar.projection.Projection;
import planar.projection.Recipe;
import planar.projection.identity.Snapshot;
import planar.projection.patch.ChangedIds;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;
import planar.runtime.Waiting;

/** Creates, refreshes and opens named graphs on behalf of one call. */
public final class Projector {
    private final Catalog catalog;
    private final Owner owner;
    private final Session session;
    private final GraphDatabaseService database;
    private final Job job;

    /** Transactions that {@code database} begins must have the caller's rights. */
    public Projector(Catalog catalog, Owner owner, Session session, GraphDatabaseService database, Job job) {
        this.catalog = catalog;
        this.owner = owner;
        this.session = session;
        this.database = database;
        this.job = job;
    }

    /** Scans a selection in the caller's transaction, and puts the graph in the catalog. */
    public NamedGraph project(Definition definition, IfExists ifExists) {
        require(definition.onChange());
        String name = definition.name();
        NamedGraph kept = kept(definition, ifExists);
        return kept != null
                ? kept
                : inTurn(name, () -> {
                    NamedGraph made = kept(definition, ifExists);
                    while (made == null) {
                        made = orKept(scan(definition, session, replaces(definition, ifExists)), definition, ifExists);
                    }
                    return made;
                });
    }

    /** Refuses a policy that needs to follow commits, on a database where that is impossible. */
    private void require(OnChange onChange) {
        if (!session.followsCommits() && onChange != OnChange.IGNORE) {
            throw new PlanarException(
                    "`onChange` can only be 'ignore' here, because the plugin cannot follow this database's commits: "
                            + Session.failure());
        }
    }

    /** Scans a graph's selection again, in the caller's transaction. */
    public NamedGraph refresh(String name) {
        return inTurn(name, () -> {
            while (true) {
                NamedGraph old = catalog.find(owner, name);
                if (old == null) {
                    throw catalog.missing(owner, name);
                }
                if (old.definition().recipe() == null) {
                    throw new PlanarException(("The graph %s was made by an aggregation, so it cannot be refreshed. "
                                    + "Run its query again with {ifExists: 'replace'}.")
                            .formatted(Spelling.quote(name)));
                }
                NamedGraph made = scan(old.definition(), session, present -> present == old);
                if (made != null) {
                    made.release();
                    return made;
                }
            }
        });
    }

    /** Takes a hold on a graph for a call that began at {@link Session#now now}, after applying {@code onChange}. */
    public NamedGraph open(String name, long now) {
        while (true) {
            NamedGraph graph = catalog.hold(owner, name);
            if (isUsable(graph, now)) {
                return graph;
            }
            if (graph.onChange() == OnChange.FAIL) {
                throw stale(graph);
            }
            NamedGraph refreshed = catchUp(graph);
            if (refreshed != null) {
                return refreshed;
            }
        }
    }

    /** Tests whether the call may use the graph as it is, and releases the hold on it if not. */
    private boolean isUsable(NamedGraph graph, long now) {
        boolean usable = false;
        try {
            usable = graph.onChange().allowsStale() || Boolean.FALSE.equals(graph.isStale(now, session, job::check));
            return usable;
        } finally {
            if (!usable) {
                graph.release();
            }
        }
    }

    /**
     * Refreshes a graph in a transaction of its own, since others will use the result. Returns null if another call did
     * that meanwhile. A refresh that starts after a call is never stale to it, so no call waits for more than two.
     */
    private @Nullable NamedGraph catchUp(NamedGraph stale) {
        String name = stale.name();
        if (!catalog.beginScan(owner, name)) {
            job.progress().begin("waiting for a refresh", 0);
            Waiting.until(() -> catalog.find(owner, name) != stale || !catalog.isBeingScanned(owner, name), job::check);
            return null;
        }
        try {
            if (catalog.find(owner, name) != stale) {
                return null;
            }
            // The job checks the caller's timeout and termination, so this transaction needs no limit of its own.
            try (Transaction own = database.beginTx(0, TimeUnit.SECONDS)) {
                Session reader = new Session(own);
                NamedGraph patched = patch(stale, reader);
                return patched != null || catalog.find(owner, name) != stale
                        ? patched
                        : scan(stale.definition(), reader, present -> present == stale);
            }
        } finally {
            catalog.endScan(owner, name);
        }
    }

    private static PlanarException stale(NamedGraph graph) {
        return new PlanarException("The graph %s is stale, and its `onChange` is 'fail'. %s"
                .formatted(
                        Spelling.quote(graph.name()),
                        graph.definition().recipe() == null
                                ? "To refresh it, run its aggregation again with {ifExists: 'replace'}."
                                : "Call planar.graph.refresh, or project it with {onChange: 'refresh'}."));
    }

    private NamedGraph inTurn(String name, Supplier<NamedGraph> scan) {
        job.progress().begin("waiting for another projection", 0);
        Waiting.until(() -> catalog.beginScan(owner, name), job::check);
        try {
            return scan.get();
        } finally {
            catalog.endScan(owner, name);
        }
    }

    /** Returns the existing graph if {@code ifExists} says to keep it, and otherwise null. */
    public @Nullable NamedGraph kept(Definition wanted, IfExists ifExists) {
        NamedGraph present = catalog.find(owner, wanted.name());
        if (present != null && ifExists == IfExists.FAIL) {
            throw new PlanarException(("A graph named %s already exists. Choose another name, call planar.graph.drop, "
                            + "or set `ifExists` to 'replaceIfDifferent', 'keep' or 'replace'.")
                    .formatted(Spelling.quote(wanted.name())));
        }
        return replaces(wanted, ifExists).test(present) ? null : present;
    }

    private static Predicate<@Nullable NamedGraph> replaces(Definition wanted, IfExists ifExists) {
        return present -> present == null || ifExists.replaces(present.definition(), wanted);
    }

    private @Nullable NamedGraph orKept(@Nullable NamedGraph made, Definition definition, IfExists ifExists) {
        if (made == null) {
            return kept(definition, ifExists);
        }
        made.release();
        return made;
    }

    /** Scans and publishes a graph. Returns it with a hold, or null if its name was taken meanwhile. */
    private @Nullable NamedGraph scan(Definition definition, Session reader, Predicate<@Nullable NamedGraph> replaces) {
        Recipe recipe = Objects.requireNonNull(definition.recipe());
        ConsistentScan scan = new ConsistentScan(recipe, reader, job);
        try (Draft draft = new Draft(definition, reader, reader.watch(job::check))) {
            return job.handingOver(() -> {
                NamedGraph graph = draft.complete(scan.scan(draft.watch), recipe.contents());
                graph.snapshot().componentCount(job);
                return draft.publish(graph, replaces) ? graph : null;
            });
        }
    }

    /** As {@link #scan}, but reads only what has changed. Also returns null if a patch is not possible. */
    private @Nullable NamedGraph patch(NamedGraph stale, Session reader) {
        Recipe recipe = Objects.requireNonNull(stale.definition().recipe());
        ConsistentScan scan = new ConsistentScan(recipe, reader, job);
        Watch watch = Objects.requireNonNull(reader.watch(job::check));
        try (Draft draft = new Draft(stale.definition(), reader, watch)) {
            return job.handingOver(() -> {
                Projection patched = patched(stale, scan, watch);
                NamedGraph graph = patched == null ? null : draft.complete(patched, recipe.contents());
                return graph != null && draft.publish(graph, present -> present == stale) ? graph : null;
            });
        } catch (MemoryLimitException tooLarge) {
            // A scan needs less memory for each changed entity, and its result has no unused values.
            return null;
        }
    }

    /** Patches under a hold on the old graph, which is released before the new one may need its memory. */
    private @Nullable Projection patched(NamedGraph stale, ConsistentScan scan, Watch watch) {
        if (!stale.hold()) {
            return null;
        }
        try {
            ChangedIds changed = stale.changedUpTo(watch.base(), job::check);
            return changed == null ? null : scan.patch(stale.snapshot().projection(), changed, watch);
        } finally {
            stale.release();
        }
    }

    /** Begins an aggregation's graph, whose first rows the query has read already. */
    public Draft draft(Definition definition) {
        require(definition.onChange());
        Watch watch = session.watchSinceStart(job::check);
        return new Draft(definition, session, watch);
    }

    /** A graph that is being read. Any thread may close it, which ends its watch unless it is in the catalog. */
    public final class Draft implements AutoCloseable {
        private final Definition definition;
        private final Session reader;
        private final @Nullable Watch watch;
        private final long startNanos = System.nanoTime();
        private volatile boolean published;

        private Draft(Definition definition, Session reader, @Nullable Watch watch) {
            this.definition = definition;
            this.reader = reader;
            this.watch = watch;
        }

        /** Publishes the graph as {@code ifExists} says, and returns the graph that has the name afterwards. */
        public NamedGraph finish(Projection projection, Contents contents, IfExists ifExists) {
            NamedGraph graph = complete(projection, contents);
            graph.snapshot().componentCount(job);
            NamedGraph result = null;
            while (result == null) {
                result = orKept(publish(graph, replaces(definition, ifExists)) ? graph : null, definition, ifExists);
            }
            return result;
        }

        private NamedGraph complete(Projection projection, Contents contents) {
            Snapshot snapshot = definition.onChange().allowsStale()
                    ? Snapshot.withFingerprints(projection, reader.transaction(), job)
                    : Snapshot.of(projection, job);
            if (watch != null) {
                if (definition.onChange() == OnChange.REFRESH) {
                    watch.collectChanges(snapshot, catalog.budget());
                }
                Recipe recipe = definition.recipe();
                boolean restricted = reader.isRestricted(contents);
                GraphScope scope = recipe == null
                        ? GraphScope.ofAggregation(snapshot, contents, restricted)
                        : GraphScope.ofScan(recipe, restricted);
                reader.attach(watch, snapshot, scope, catalog::dropOrphans);
            }
            return new NamedGraph(definition, contents, snapshot, watch, catalog.budget(), startNanos);
        }

        private boolean publish(NamedGraph graph, Predicate<@Nullable NamedGraph> replaces) {
            job.check();
            boolean decided = Waiting.until(
                    () -> {
                        Catalog.PutResult outcome = catalog.put(owner, graph, replaces, database);
                        published = outcome == Catalog.PutResult.ADDED;
                        return outcome != Catalog.PutResult.CROWDED;
                    },
                    MemoryBudget.PATIENCE_MILLIS,
                    job::check);
            if (!decided) {
                long others = catalog.bytesExcept(catalog.find(owner, graph.name()));
                throw catalog.budget().contended("the new graph", graph.bytes(), others);
            }
            return published;
        }

        @Override
        public void close() {
            if (watch != null && !published) {
                watch.close();
            }
        }
    }
}
