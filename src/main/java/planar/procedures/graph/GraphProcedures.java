package planar.procedures.graph;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserFunction;
import planar.catalog.Catalog;
import planar.catalog.IfExists;
import planar.catalog.NamedGraph;
import planar.catalog.Owner;
import planar.catalog.commits.Session;
import planar.graph.Graph;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.Plugin;
import planar.procedures.call.ProcedureCall;
import planar.projection.Recipe;
import planar.projection.Selection;
import planar.projection.scan.SizeEstimate;
import planar.runtime.MemoryBudget;

/** {@code planar.graph.*}: the catalog of named graphs. */
public final class GraphProcedures extends Caller {
    static final String PROJECT = "planar.graph.project";
    private static final String REFRESH = "planar.graph.refresh";
    private static final String LIST = "planar.graph.list";
    private static final String ESTIMATE = "planar.graph.project.estimate";

    /** A graph that has just been projected. */
    public record ProjectRow(
            String graphName, long nodeCount, long relationshipCount, long edgeCount, long bytes, long projectMillis) {
        static ProjectRow of(NamedGraph named) {
            Graph graph = named.snapshot().projection().graph();
            return new ProjectRow(
                    named.name(),
                    graph.nodeCount(),
                    named.snapshot().projection().relationshipCount(),
                    graph.edgeCount(),
                    named.bytes(),
                    named.projectMillis());
        }

        Map<String, Object> toMap() {
            return Map.of(
                    "graphName", graphName,
                    "nodeCount", nodeCount,
                    "relationshipCount", relationshipCount,
                    "edgeCount", edgeCount,
                    "bytes", bytes,
                    "projectMillis", projectMillis);
        }
    }

    /** The size that a projection would have. */
    public record EstimateRow(
            long nodeCount, long relationshipCount, long bytesMin, long bytesMax, String requiredMemory) {
        static EstimateRow of(SizeEstimate estimate) {
            long least = estimate.bytesMin();
            long most = estimate.bytesMax();
            String range = "[" + MemoryBudget.format(least) + " ... " + MemoryBudget.format(most) + "]";
            return new EstimateRow(estimate.nodeCount(), estimate.relationshipCount(), least, most, range);
        }
    }

    /** A graph in the catalog. */
    public record ListRow(
            String graphName,
            long nodeCount,
            long relationshipCount,
            long edgeCount,
            long bytes,
            long projectMillis,
            ZonedDateTime creationTime,
            long maxDegree,
            long componentCount,
            @Nullable Boolean stale,
            String onChange,
            List<String> nodeLabels,
            List<String> relationshipTypes,
            List<String> nodeProperties,
            List<String> relationshipProperties) {
        static ListRow of(NamedGraph named, Caller caller) {
            Session session = new Session(caller.transaction);
            Boolean stale = named.isStale(session.now(), session, caller.guard::check);
            ProjectRow row = ProjectRow.of(named);
            Recipe selection = named.selection();
            return new ListRow(
                    row.graphName(),
                    row.nodeCount(),
                    row.relationshipCount(),
                    row.edgeCount(),
                    row.bytes(),
                    row.projectMillis(),
                    named.creationTime(),
                    named.snapshot().projection().graph().maxDegree(),
                    caller.yields("componentCount") ? countComponents(named, caller) : 0,
                    stale,
                    named.onChange().name().toLowerCase(Locale.ROOT),
                    sorted(selection.labels()),
                    sorted(selection.types()),
                    sorted(selection.contents().nodeProperties()),
                    sorted(selection.contents().relationshipProperties()));
        }

        private static List<String> sorted(Set<String> names) {
            return names.stream().sorted().toList();
        }

        private static int countComponents(NamedGraph named, Caller caller) {
            return ProcedureCall.run(
                    caller, LIST, Config.onThreads(1), call -> named.snapshot().componentCount(call.job()));
        }
    }

    /** A graph that has been dropped. */
    public record DropRow(String graphName) {}

    public GraphProcedures() {}

    @Procedure(name = PROJECT, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Copies the nodes with some labels, and the relationships among them, into a named graph in memory.")
    public Stream<ProjectRow> project(
            @Name(value = "graphName", description = GraphArguments.NAME) @Nullable String graphName,
            @Name(value = "nodeLabels", defaultValue = "*", description = GraphArguments.LABELS) @Nullable
                    Object nodeLabels,
            @Name(value = "relationshipTypes", defaultValue = "*", description = GraphArguments.TYPES) @Nullable
                    Object relationshipTypes,
            @Name(value = "config", defaultValue = "{}", description = GraphArguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        String name = GraphArguments.name(graphName);
        Config options = new Config(config, GraphArguments.KEYS);
        IfExists ifExists = options.get(GraphArguments.IF_EXISTS);
        NamedGraph.Definition definition = new NamedGraph.Definition(
                name,
                options.get(GraphArguments.ON_CHANGE),
                GraphArguments.recipe(this, nodeLabels, relationshipTypes, options),
                options.concurrency());
        return ProcedureCall.single(
                this,
                PROJECT,
                options,
                call -> ProjectRow.of(call.projector(name).project(definition, ifExists)));
    }

    @Procedure(name = REFRESH, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Reads a named graph's labels, types and properties again. Running calls finish on the old snapshot.")
    public Stream<ProjectRow> refresh(
            @Name(value = "graphName", description = GraphArguments.NAME) @Nullable String graphName) {
        String name = GraphArguments.name(graphName);
        NamedGraph old = catalog().find(owner(), name);
        return ProcedureCall.single(
                this,
                REFRESH,
                Config.onThreads(old == null ? 1 : old.definition().concurrency()),
                call -> ProjectRow.of(call.projector(name).refresh(name)));
    }

    @UserAggregationFunction(name = PROJECT)
    @Description("Copies the nodes and relationships in the rows of a query into a named graph in memory.")
    public ProjectAggregator projectRows() {
        return new ProjectAggregator(this);
    }

    @Procedure(name = ESTIMATE, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Counts what a projection would hold and bounds its size, without building it.")
    public Stream<EstimateRow> estimate(
            @Name(value = "nodeLabels", defaultValue = "*", description = GraphArguments.LABELS) @Nullable
                    Object nodeLabels,
            @Name(value = "relationshipTypes", defaultValue = "*", description = GraphArguments.TYPES) @Nullable
                    Object relationshipTypes,
            @Name(value = "config", defaultValue = "{}", description = GraphArguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, GraphArguments.KEYS);

        boolean fingerprinted = options.get(GraphArguments.ON_CHANGE).allowsStale();
        Recipe recipe = GraphArguments.recipe(this, nodeLabels, relationshipTypes, options);
        Selection selection = new Selection(transaction, recipe.labels(), recipe.types());
        return ProcedureCall.single(
                this,
                ESTIMATE,
                options,
                call -> EstimateRow.of(new SizeEstimate(selection, recipe.contents(), fingerprinted, call.job())));
    }

    @Procedure(name = LIST, mode = Mode.READ)
    @NotThreadSafe
    @Description("Lists your named graphs in this database.")
    public Stream<ListRow> list(
            @Name(value = "graphName", defaultValue = "null", description = "One graph's name, or null for all.")
                    @Nullable
                    Object graphName) {
        // The argument is untyped because Neo4j would read a string's default as the text 'null'.
        if (graphName != null && !(graphName instanceof String)) {
            throw Config.wrong("graphName", "a string or null", graphName);
        }
        Owner owner = owner();
        if (graphName instanceof String name && catalog().find(owner, name) == null) {
            throw catalog().missing(owner, name);
        }
        return catalog().list(owner).stream()
                .filter(graph -> graphName == null || graph.name().equals(graphName))
                .map(graph -> ListRow.of(graph, this))
                .toList()
                .stream();
    }

    @Procedure(name = "planar.graph.drop", mode = Mode.READ)
    @NotThreadSafe
    @Description("Removes a named graph from the catalog. Calls that are using it run to their end.")
    public Stream<DropRow> drop(
            @Name(value = "graphName", description = GraphArguments.NAME) @Nullable String graphName,
            @Name(
                            value = "failIfMissing",
                            defaultValue = "true",
                            description = "If false, a missing graph gives no row.")
                    @Nullable
                    Boolean failIfMissing) {
        String name = GraphArguments.name(graphName);
        Owner owner = owner();
        if (catalog().drop(owner, name)) {
            return Stream.of(new DropRow(name));
        }
        if (Boolean.FALSE.equals(failIfMissing)) {
            return Stream.empty();
        }
        throw catalog().missing(owner, name);
    }

    @UserFunction(name = "planar.graph.exists")
    @NotThreadSafe
    @Description("Whether you have a graph of this name in this database.")
    public boolean exists(@Name(value = "graphName", description = GraphArguments.NAME) @Nullable String graphName) {
        return graphName != null && catalog().find(owner(), graphName) != null;
    }

    private static Catalog catalog() {
        return Plugin.get().catalog();
    }
}
