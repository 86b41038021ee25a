package planar.procedures;

import java.time.ZonedDateTime;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserAggregationFunction;
import org.neo4j.procedure.UserFunction;
import planar.graph.Graph;
import planar.projection.Catalog;
import planar.projection.Contents;
import planar.projection.Estimate;
import planar.projection.NamedGraph;
import planar.projection.Owner;
import planar.projection.Projection;
import planar.projection.Selection;
import planar.projection.StoreScan;
import planar.runtime.MemoryBudget;

/** {@code planar.graph.*}: the catalog of named graphs. */
public final class GraphProcedures extends Caller {
    static final String PROJECT = "planar.graph.project";
    private static final String ESTIMATE = "planar.graph.project.estimate";

    /** A graph that has just been projected. */
    public record ProjectRow(
            String graphName, long nodeCount, long relationshipCount, long edgeCount, long bytes, long projectMillis) {
        static ProjectRow of(NamedGraph named) {
            Graph graph = named.projection().graph();
            return new ProjectRow(
                    named.name(),
                    graph.nodeCount(),
                    named.projection().relationshipCount(),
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
        static EstimateRow of(Estimate estimate) {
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
            long componentCount) {
        static ListRow of(NamedGraph named) {
            ProjectRow row = ProjectRow.of(named);
            return new ListRow(
                    row.graphName(),
                    row.nodeCount(),
                    row.relationshipCount(),
                    row.edgeCount(),
                    row.bytes(),
                    row.projectMillis(),
                    named.creationTime(),
                    named.projection().graph().maxDegree(),
                    named.componentCount());
        }
    }

    /** A graph that has been dropped. */
    public record DropRow(String graphName) {}

    public GraphProcedures() {}

    @Procedure(name = PROJECT, mode = Mode.READ)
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
        Config options = GraphArguments.config(config);
        Owner owner = owner();
        catalog().requireFree(owner, name);
        Selection selection = GraphArguments.selection(this, nodeLabels, relationshipTypes);
        Contents contents = GraphArguments.contents(this, options);
        return ProcedureCall.single(this, PROJECT, options.concurrency(), call -> {
            call.setGraphName(name);
            Projection projection = StoreScan.project(selection, contents, call.job());
            return ProjectRow.of(
                    catalog().add(owner, name, projection, database, transaction, call.startNanos(), call.job()));
        });
    }

    @UserAggregationFunction(name = PROJECT)
    @Description("Copies the nodes and relationships in the rows of a query into a named graph in memory.")
    public ProjectAggregator projectRows() {
        return new ProjectAggregator(this);
    }

    @Procedure(name = ESTIMATE, mode = Mode.READ)
    @NotThreadSafe
    @Description("Counts what a projection would hold and bounds its size, without building it.")
    public Stream<EstimateRow> estimate(
            @Name(value = "nodeLabels", defaultValue = "*", description = GraphArguments.LABELS) @Nullable
                    Object nodeLabels,
            @Name(value = "relationshipTypes", defaultValue = "*", description = GraphArguments.TYPES) @Nullable
                    Object relationshipTypes,
            @Name(value = "config", defaultValue = "{}", description = GraphArguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        Config options = GraphArguments.config(config);
        Selection selection = GraphArguments.selection(this, nodeLabels, relationshipTypes);
        Contents contents = GraphArguments.contents(this, options);
        return ProcedureCall.single(
                this,
                ESTIMATE,
                options.concurrency(),
                call -> EstimateRow.of(new Estimate(selection, contents, call.job())));
    }

    @Procedure(name = "planar.graph.list", mode = Mode.READ)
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
        if (graphName instanceof String name && !catalog().contains(owner, name)) {
            throw catalog().missing(owner, name);
        }
        return catalog().list(owner).stream()
                .filter(graph -> graphName == null || graph.name().equals(graphName))
                .map(ListRow::of)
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
        return graphName != null && catalog().contains(owner(), graphName);
    }

    private static Catalog catalog() {
        return Plugin.get().catalog();
    }
}
