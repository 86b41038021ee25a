package planar.procedures;

import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import planar.match.Target;
import planar.projection.Contents;
import planar.projection.Entities;
import planar.projection.NamedGraph;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.StoreScan;
import planar.runtime.Cache;
import planar.runtime.Job;

/**
 * The life of one procedure call: its job, its hold on a graph and its line in {@code planar.listProgress}. All of it
 * ends with the last row, the first failure or the closing of the stream, whichever comes first.
 */
final class ProcedureCall implements AutoCloseable {
    private final Plugin plugin = Plugin.get();
    private final Caller caller;
    private final String procedure;
    private final String user;
    private final Job job;
    private final long startNanos = System.nanoTime();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable String graphName;
    private @Nullable NamedGraph held;

    /** A graph as the algorithms see it, and the way back to the store. */
    record Opened(Projection projection, Target target, Entities entities) {
        <A, T> Source<T> rows(Iterator<A> items, Function<A, T> toRow) {
            return () -> {
                entities.nextRow();
                return items.hasNext() ? toRow.apply(items.next()) : null;
            };
        }
    }

    /** Rows that are made when they are asked for. */
    interface Source<T> {
        /** Null at the end. */
        @Nullable
        T next();
    }

    private ProcedureCall(Caller caller, String procedure, int concurrency) {
        this.caller = caller;
        this.procedure = procedure;
        user = caller.user();
        job = new Job(concurrency, new TransactionHost(caller), plugin.workBudget());
        plugin.running().add(this);
    }

    static <T> T run(Caller caller, String procedure, int concurrency, Function<ProcedureCall, T> body) {
        try (ProcedureCall call = new ProcedureCall(caller, procedure, concurrency)) {
            return body.apply(call);
        }
    }

    static <T> Stream<T> single(Caller caller, String procedure, int concurrency, Function<ProcedureCall, T> body) {
        T row = run(caller, procedure, concurrency, body);
        return Stream.of(row);
    }

    /** At most {@code limit} rows, each made on demand. Neo4j closes the stream when a row fails or the query ends. */
    static <T> Stream<T> stream(
            Caller caller, String procedure, int concurrency, long limit, Function<ProcedureCall, Source<T>> start) {
        ProcedureCall call = new ProcedureCall(caller, procedure, concurrency);
        try {
            return call.lazily(start.apply(call), limit);
        } catch (RuntimeException | Error e) {
            call.close();
            throw e;
        }
    }

    private <T> Stream<T> lazily(Source<T> source, long limit) {
        Spliterator<T> rows = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            private long remaining = limit;

            @Override
            public boolean tryAdvance(Consumer<? super T> action) {
                if (remaining == 0) {
                    return false;
                }
                job.check();
                T row = source.next();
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

    Job job() {
        return job;
    }

    long startNanos() {
        return startNanos;
    }

    void setGraphName(String name) {
        graphName = name;
    }

    /** Finds a named graph, or projects {@code contents} for this call alone. */
    Opened open(@Nullable Object graph, Contents contents) {
        Projection projection;
        Cache cache;
        if (graph instanceof String name) {
            graphName = name;
            held = plugin.catalog().hold(caller.owner(), name);
            projection = held.projection();
            cache = held.cache();
        } else if (graph instanceof Map<?, ?> map) {
            projection = StoreScan.project(GraphArguments.selection(caller, map), contents, job);
            cache = new Cache();
        } else {
            throw Config.wrong(
                    "graph", "the name of a projected graph or a map {nodeLabels, relationshipTypes}", graph);
        }
        job.progress().begin("computing", 0);
        return new Opened(
                projection,
                new Target(projection.graph(), projection, cache),
                new Entities(projection, held, caller.transaction, job));
    }

    /** The nodes with a label that an option names. The database must have had the label. */
    IntPredicate labelTest(Opened opened, String label) {
        Selection.requireKnownLabel(caller.transaction, label);
        return opened.projection().hasLabel(label);
    }

    boolean belongsTo(String someUser) {
        return user.equals(someUser);
    }

    /** Any thread may ask. */
    PluginProcedures.ProgressRow progress() {
        return new PluginProcedures.ProgressRow(
                procedure, graphName, job.progress().phase(), job.progress().percent(), millisSince(startNanos));
    }

    static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        plugin.running().remove(this);
        if (held != null) {
            held.release();
        }
        job.close();
    }
}
