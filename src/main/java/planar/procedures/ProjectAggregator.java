package planar.procedures;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserAggregationResult;
import org.neo4j.procedure.UserAggregationUpdate;
import planar.projection.Catalog;
import planar.projection.NamedGraph;
import planar.projection.Owner;
import planar.projection.Projection;
import planar.projection.RowCollector;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * One group of the aggregation {@code planar.graph.project}.
 *
 * <p>Neo4j does not tell an aggregator that its query has failed, so whatever it took from the shared budget would be
 * lost. While it collects rows it therefore has a budget of its own, as large as the shared one; the transaction's
 * tracker, which Neo4j does clear, bounds all aggregators together.
 */
public final class ProjectAggregator {
    private final Caller caller;
    private final long startNanos = System.nanoTime();
    private @Nullable Group group;
    private @Nullable Map<String, Object> result;

    private record Group(
            String name, @Nullable Map<String, Object> config, Owner owner, Job job, RowCollector collector) {}

    ProjectAggregator(Caller caller) {
        this.caller = caller;
    }

    @UserAggregationUpdate
    public void update(
            @Name(value = "graphName", description = GraphArguments.NAME) @Nullable String graphName,
            @Name(value = "source", description = "A node to add.") @Nullable Node source,
            @Name(value = "target", defaultValue = "null", description = "A neighbour of source, or null for none.")
                    @Nullable
                    Node target,
            @Name(
                            value = "relationship",
                            defaultValue = "null",
                            description = "The relationship between them, or null for an edge that is not stored.")
                    @Nullable
                    Relationship relationship,
            @Name(value = "config", defaultValue = "{}", description = GraphArguments.CONFIG) @Nullable
                    Map<String, Object> config) {
        if (group == null) {
            group = start(GraphArguments.name(graphName), config);
        }
        if (!group.name().equals(graphName) || !Objects.equals(group.config(), config)) {
            throw new PlanarException(("`graphName` and `config` must be the same in every row for %s. "
                            + "To make several graphs, group by the name: WITH name, planar.graph.project(name, ...)")
                    .formatted(Spelling.quote(group.name())));
        }
        if (source == null) {
            throw Config.wrong("source", "a node", null);
        }
        group.collector().add(source, target, relationship);
    }

    private Group start(String name, @Nullable Map<String, Object> config) {
        Config options = GraphArguments.config(config);
        Owner owner = caller.owner();
        Plugin.get().catalog().requireFree(owner, name);
        MemoryBudget budget = new MemoryBudget(
                Plugin.WORK_BUDGET_NAME, Plugin.get().workBudget().limit());
        Job job = new Job(options.concurrency(), new TransactionHost(caller), budget);
        return new Group(name, config, owner, job, new RowCollector(GraphArguments.contents(caller, options), job));
    }

    /** Null if there was no row, and so no name. */
    @UserAggregationResult
    public @Nullable Map<String, Object> result() {
        Group rows = group;
        if (rows != null) {
            group = null;
            try (Job collecting = rows.job()) {
                result = ProcedureCall.run(
                        caller, GraphProcedures.PROJECT, collecting.concurrency(), call -> finish(rows, call));
            }
        }
        return result;
    }

    private Map<String, Object> finish(Group rows, ProcedureCall call) {
        call.setGraphName(rows.name());
        Projection projection = rows.collector().finish(caller.transaction, call.job());
        Catalog catalog = Plugin.get().catalog();
        NamedGraph graph = catalog.add(
                rows.owner(), rows.name(), projection, caller.database, caller.transaction, startNanos, call.job());
        return GraphProcedures.ProjectRow.of(graph).toMap();
    }
}
