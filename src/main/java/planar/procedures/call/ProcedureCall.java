package planar.procedures.call;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import planar.catalog.NamedGraph;
import planar.catalog.OnChange;
import planar.catalog.Owner;
import planar.catalog.Projector;
import planar.catalog.commits.Session;
import planar.match.Target;
import planar.projection.Contents;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.identity.Entities;
import planar.projection.identity.GivenEntities;
import planar.projection.identity.TransientException;
import planar.projection.local.LocalWalk;
import planar.projection.local.WalkRequest;
import planar.projection.scan.StoreScan;
import planar.runtime.Cache;
import planar.runtime.ContentionException;
import planar.runtime.Job;

/**
 * The lifecycle of one procedure call: its job, its reference to a graph and its row in {@code planar.listProgress}.
 * All are released at the last row, the first failure or the closing of the stream, whichever comes first. If the
 * transaction is terminated between two rows, any thread may end the call.
 */
public final class ProcedureCall implements AutoCloseable {
    private final Plugin plugin = Plugin.get();
    private final Caller caller;
    private final Session session;
    private final String procedure;
    private final String user;
    private final Job job;
    private final GivenEntities without;
    private final long startNanos = System.nanoTime();
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile boolean listed = true;
    private volatile @Nullable String graphName;
    private volatile @Nullable Parked<?> parked;
    private volatile @Nullable Runnable onEnd;
    private @Nullable Runnable leaveTransaction;

    /** Produces result rows on demand. */
    public interface RowSource<T> {
        /** Returns the next row, or null at the end. */
        @Nullable
        T next();
    }

    private ProcedureCall(Caller caller, String procedure, Config config) {
        without = config.without();
        this.caller = caller;
        this.procedure = procedure;
        user = caller.user();
        session = new Session(caller.transaction);
        job = new Job(
                config.concurrency(), new TransactionHost(caller, this::heldByItsTransaction), plugin.workBudget());
        plugin.running().add(this);
    }

    /** Starts a call that the caller must close. {@code planar.listProgress} shows it only after {@link #list}. */
    public static ProcedureCall unlisted(Caller caller, String procedure, Config config) {
        ProcedureCall call = new ProcedureCall(caller, procedure, config);
        call.listed = false;
        return call;
    }

    public void list() {
        listed = true;
    }

    public static <T> T run(Caller caller, String procedure, Config config, Function<ProcedureCall, T> body) {
        try (ProcedureCall call = new ProcedureCall(caller, procedure, config)) {
            return call.attempt(() -> body.apply(call));
        }
    }

    public static <T> Stream<T> single(
            Caller caller, String procedure, Config config, Function<ProcedureCall, T> body) {
        T row = run(caller, procedure, config, body);
        return Stream.of(row);
    }

    /**
     * Streams rows on demand, up to the config's {@code limit}. Neo4j closes the stream when a row fails or the query
     * ends.
     */
    public static <T> Stream<T> stream(
            Caller caller, String procedure, Config config, Function<ProcedureCall, RowSource<T>> start) {
        ProcedureCall call = new ProcedureCall(caller, procedure, config);
        return call.lazily(call.park(call.attempt(() -> start.apply(call))), config.limit());
    }

    private <T> Stream<T> lazily(Parked<RowSource<T>> parkedSource, long limit) {
        Function<RowSource<T>, Optional<T>> step = source -> {
            job.check();
            return Optional.ofNullable(source.next());
        };
        Spliterator<T> rows = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            private long remaining = limit;

            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                if (remaining == 0) {
                    return false;
                }
                T row = attempt(() -> parkedSource.resume(step)).orElse(null);
                if (row == null) {
                    // Neo4j asks again after it has closed the stream.
                    remaining = 0;
                    return false;
                }
                remaining--;
                action.accept(row);
                return true;
            }
        };
        return StreamSupport.stream(rows, false).onClose(this::close);
    }

    /**
     * Runs a part of the call. Any failure ends the call, and contention for memory becomes a transient error, which
     * drivers retry.
     */
    public <T> T attempt(Supplier<T> part) {
        try {
            return part.get();
        } catch (RuntimeException | Error e) {
            close();
            if (e instanceof ContentionException) {
                throw TransientException.memory(String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    /**
     * Parks the state that the call needs between rows. Nothing else may refer to it, so that discarding it frees the
     * memory.
     */
    public <S> Parked<S> park(S state) {
        Parked<S> made = new Parked<>(state, caller.guard::check);
        parked = made;
        return made;
    }

    /**
     * Ends the call with its transaction at the latest, for a call that Neo4j may never close. {@code cleanUp} runs
     * when the call ends, on any thread.
     */
    public void closeWithTransaction(Runnable cleanUp) {
        onEnd = cleanUp;
        leaveTransaction = session.atEnd(this::abandonIfIdle);
    }

    public Job job() {
        return job;
    }

    /** Returns a projector for the caller, and records the name of the graph for {@code planar.listProgress}. */
    public Projector projector(String name) {
        graphName = name;
        return new Projector(
                plugin.catalog(),
                Owner.of(user, caller.database.databaseName(), session),
                session,
                caller.database,
                job);
    }

    /** Finds a named graph, or projects {@code contents} for this call alone, and applies {@code without}. */
    public OpenedGraph open(@Nullable Object graph, Contents contents) {
        OpenedGraph whole = openWhole(graph, contents, null);
        return whole.without(whole.entities().numbers(without), job);
    }

    /**
     * Opens a graph, and leaves {@code without} to the caller. Given a {@code walk}, a one-off projection may hold only
     * the part that its pattern can reach.
     */
    public OpenedGraph openWhole(@Nullable Object graph, Contents contents, @Nullable WalkRequest walk) {
        OpenedGraph opened;
        if (graph instanceof String name) {
            opened = openNamed(name);
        } else if (graph instanceof Map<?, ?> map) {
            opened = openOneOff(GraphArguments.selection(caller, map), contents, walk);
        } else {
            throw Config.wrong(
                    "graph", "the name of a projected graph or a map {nodeLabels, relationshipTypes}", graph);
        }
        job.progress().begin("computing", 0);
        return opened;
    }

    private OpenedGraph openOneOff(Selection selection, Contents contents, @Nullable WalkRequest walk) {
        BooleanSupplier quiet = session.stillQuiet();
        Projection local =
                walk == null ? null : LocalWalk.project(walk, selection, contents, session.undisturbed(), job);
        Projection projection =
                local != null ? local : StoreScan.project(selection, contents, session.undisturbed(), job);
        // No listener watches a one-off graph, so after any commit during the scan its staleness is unknown.
        Boolean stale = quiet.getAsBoolean() ? Boolean.FALSE : null;
        Entities.Retry retry = new Entities.Retry(true, session::mayHaveDeleted);
        return new OpenedGraph(
                projection,
                new Target(projection.graph(), projection, new Cache()),
                new Entities(projection, null, retry, caller.transaction, job),
                () -> stale,
                local != null);
    }

    private OpenedGraph openNamed(String name) {
        long now = session.now();
        NamedGraph named = projector(name).open(name, now);
        onEnd = named::release;
        Projection projection = named.snapshot().projection();
        Entities.Retry retry = new Entities.Retry(named.onChange() == OnChange.REFRESH, session::mayHaveDeleted);
        return new OpenedGraph(
                projection,
                new Target(projection.graph(), projection, named.cache()),
                new Entities(projection, named.origin(now, session, job::check), retry, caller.transaction, job),
                () -> named.isStaleTo(session, now, job::check),
                false);
    }

    /**
     * Returns a test for the label that an option names, where '*' matches all nodes. Refuses a label that the database
     * has never had.
     */
    public IntPredicate labelTest(OpenedGraph opened, String option, String label) {
        Selection.requireKnownLabel(caller.transaction, option, label);
        return label.equals(Selection.ALL) ? node -> true : opened.projection().hasLabel(label);
    }

    /**
     * Returns a test for relationship rows of any of the types, where an empty set or '*' matches all. Refuses a type
     * that the database has never had.
     */
    public IntPredicate typeTest(OpenedGraph opened, Set<String> types) {
        Selection.requireKnownTypes(caller.transaction, types);
        return opened.projection().hasType(types.contains(Selection.ALL) ? Set.of() : types);
    }

    /**
     * Refuses a property key that the database has never had, so that a misspelt key is not read as missing values. A
     * named graph checked its keys when it was projected.
     */
    public void requireKnownProperties(@Nullable Object graph, Contents contents) {
        if (graph instanceof Map) {
            Selection.requireKnownProperties(caller.transaction, contents);
        }
    }

    public boolean isListedFor(String someUser) {
        return listed && user.equals(someUser);
    }

    private long heldByItsTransaction() {
        return plugin.running().stream()
                .filter(other -> other != this && other.session.isSameTransaction(session))
                .mapToLong(other -> other.job.held())
                .sum();
    }

    /** Returns the call's progress. Any thread may call this. */
    public ProgressRow progress() {
        return new ProgressRow(
                procedure, graphName, job.progress().phase(), job.progress().percent(), millisSince(startNanos));
    }

    static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    /** Ends the call if it is between rows and its transaction was terminated. Any thread may call this. */
    void abandonIfTerminated() {
        try {
            if (parked != null) {
                caller.guard.check();
            }
        } catch (RuntimeException terminated) {
            abandonIfIdle();
        }
    }

    private void abandonIfIdle() {
        Parked<?> state = parked;
        if (state != null && state.discard()) {
            end();
        }
    }

    /** Does the part of {@link #close} that does not touch the transaction, and so is safe on any thread. */
    private void end() {
        if (ended.getAndSet(true)) {
            return;
        }
        job.abandon();
        Runnable last = onEnd;
        onEnd = null;
        if (last != null) {
            last.run();
        }
        plugin.running().remove(this);
    }

    @Override
    public void close() {
        Parked<?> state = parked;
        if (state != null) {
            state.discard();
        }
        end();
        if (leaveTransaction != null) {
            leaveTransaction.run();
            leaveTransaction = null;
        }
        job.close();
    }
}
