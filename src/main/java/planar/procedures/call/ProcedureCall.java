package planar.procedures.call;

import java.util.Iterator;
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
import planar.projection.Entities;
import planar.projection.LocalWalk;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.StoreScan;
import planar.projection.TransientException;
import planar.runtime.Cache;
import planar.runtime.ContentionException;
import planar.runtime.Job;

/**
 * The life of one procedure call: its job, its hold on a graph and its line in {@code planar.listProgress}. All of it
 * ends with the last row, the first failure or the closing of the stream, whichever comes first. If its transaction is
 * terminated between two rows, any thread may end it.
 */
public final class ProcedureCall implements AutoCloseable {
    private final Plugin plugin = Plugin.get();
    private final Caller caller;
    private final Session session;
    private final String procedure;
    private final String user;
    private final Job job;
    private final long startNanos = System.nanoTime();
    private final AtomicBoolean ended = new AtomicBoolean();
    private volatile boolean listed = true;
    private volatile @Nullable String graphName;
    private volatile @Nullable Parked<?> parked;
    private volatile @Nullable Runnable letGo;
    private @Nullable Runnable leaveTransaction;

    /**
     * A graph as the algorithms see it, and the way back to the store. {@code stale} is as of the call's start. A
     * {@code local} graph has only what one pattern can reach.
     */
    public record Opened(
            Projection projection, Target target, Entities entities, Supplier<@Nullable Boolean> stale, boolean local) {
        public <A, T> Source<T> rows(Iterator<A> items, Function<A, T> toRow) {
            return () -> {
                entities.nextRow();
                return items.hasNext() ? toRow.apply(items.next()) : null;
            };
        }
    }

    /** Rows that are made when they are asked for. */
    public interface Source<T> {
        /** Null at the end. */
        @Nullable
        T next();
    }

    private ProcedureCall(Caller caller, String procedure, int concurrency) {
        this.caller = caller;
        this.procedure = procedure;
        user = caller.user();
        session = new Session(caller.transaction);
        job = new Job(concurrency, new TransactionHost(caller, this::heldByItsTransaction), plugin.workBudget());
        plugin.running().add(this);
    }

    /** A call for the caller to close. It is not in {@code planar.listProgress} before {@link #list}. */
    public static ProcedureCall unlisted(Caller caller, String procedure, int concurrency) {
        ProcedureCall call = new ProcedureCall(caller, procedure, concurrency);
        call.listed = false;
        return call;
    }

    public void list() {
        listed = true;
    }

    public static <T> T run(Caller caller, String procedure, int concurrency, Function<ProcedureCall, T> body) {
        try (ProcedureCall call = new ProcedureCall(caller, procedure, concurrency)) {
            return call.attempt(() -> body.apply(call));
        }
    }

    public static <T> Stream<T> single(
            Caller caller, String procedure, int concurrency, Function<ProcedureCall, T> body) {
        T row = run(caller, procedure, concurrency, body);
        return Stream.of(row);
    }

    /** At most {@code limit} rows, each made on demand. Neo4j closes the stream when a row fails or the query ends. */
    public static <T> Stream<T> stream(
            Caller caller, String procedure, Config config, Function<ProcedureCall, Source<T>> start) {
        ProcedureCall call = new ProcedureCall(caller, procedure, config.concurrency());
        return call.lazily(call.park(call.attempt(() -> start.apply(call))), config.limit());
    }

    private <T> Stream<T> lazily(Parked<Source<T>> parkedSource, long limit) {
        Function<Source<T>, Optional<T>> step = source -> {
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

    /** Runs a part of the call. A failure ends the call, and gets a status that says whether to try again. */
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

    /** Keeps what the call needs from one row to the next. Nothing else may refer to it. */
    public <S> Parked<S> park(S state) {
        Parked<S> made = new Parked<>(state, caller.guard::check);
        parked = made;
        return made;
    }

    /** For a call that Neo4j may forget. {@code cleanUp} runs at its end, on any thread. */
    public void closeWithTransaction(Runnable cleanUp) {
        letGo = cleanUp;
        leaveTransaction = session.atEnd(this::abandonIfIdle);
    }

    public Job job() {
        return job;
    }

    /** For a call about the named graph. */
    public Projector projector(String name) {
        graphName = name;
        return new Projector(
                plugin.catalog(),
                Owner.of(user, caller.database.databaseName(), session),
                session,
                caller.database,
                job);
    }

    /** Finds a named graph, or projects {@code contents} for this call alone. */
    public Opened open(@Nullable Object graph, Contents contents) {
        return open(graph, contents, null);
    }

    /** With a question, a one-off graph may have only the part that matters to it. */
    public Opened open(@Nullable Object graph, Contents contents, LocalWalk.@Nullable Question question) {
        Opened opened;
        if (graph instanceof String name) {
            opened = openNamed(name);
        } else if (graph instanceof Map<?, ?> map) {
            opened = openOneOff(GraphArguments.selection(caller, map), contents, question);
        } else {
            throw Config.wrong(
                    "graph", "the name of a projected graph or a map {nodeLabels, relationshipTypes}", graph);
        }
        job.progress().begin("computing", 0);
        return opened;
    }

    private Opened openOneOff(Selection selection, Contents contents, LocalWalk.@Nullable Question question) {
        BooleanSupplier quiet = session.stillQuiet();
        Projection local =
                question == null ? null : LocalWalk.project(question, selection, contents, session.undisturbed(), job);
        Projection projection =
                local != null ? local : StoreScan.project(selection, contents, session.undisturbed(), job);
        // Nobody listens for a one-off graph, so any commit beside the reading leaves it in doubt.
        Boolean stale = quiet.getAsBoolean() ? Boolean.FALSE : null;
        Entities.Retry retry = new Entities.Retry(true, session::mayHaveDeleted);
        return new Opened(
                projection,
                new Target(projection.graph(), projection, new Cache()),
                new Entities(projection, null, retry, caller.transaction, job),
                () -> stale,
                local != null);
    }

    private Opened openNamed(String name) {
        long now = session.now();
        NamedGraph named = projector(name).open(name, now);
        letGo = named::release;
        Projection projection = named.picture().projection();
        Entities.Retry retry = new Entities.Retry(named.onChange() == OnChange.REFRESH, session::mayHaveDeleted);
        return new Opened(
                projection,
                new Target(projection.graph(), projection, named.cache()),
                new Entities(projection, named.origin(now, session, job::check), retry, caller.transaction, job),
                () -> named.isStaleTo(session, now, job::check),
                false);
    }

    /** The nodes with the label that an option names, where '*' is all. The database must have had the label. */
    public IntPredicate labelTest(Opened opened, String option, String label) {
        Selection.requireKnownLabel(caller.transaction, option, label);
        return label.equals(Selection.ALL) ? node -> true : opened.projection().hasLabel(label);
    }

    /** The rows with any of some types, where none and '*' are all. The database must have had the types. */
    public IntPredicate typeTest(Opened opened, Set<String> types) {
        Selection.requireKnownTypes(caller.transaction, types);
        return opened.projection().hasType(types.contains(Selection.ALL) ? Set.of() : types);
    }

    /** A misspelt property must not pass for a missing one. A named graph has checked those that it holds. */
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

    /** Any thread may ask. */
    public ProgressRow progress() {
        return new ProgressRow(
                procedure, graphName, job.progress().phase(), job.progress().percent(), millisSince(startNanos));
    }

    static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    /** Any thread may call this. */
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

    /** All of closing that does not touch the transaction. */
    private void end() {
        if (ended.getAndSet(true)) {
            return;
        }
        job.abandon();
        Runnable last = letGo;
        letGo = null;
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
