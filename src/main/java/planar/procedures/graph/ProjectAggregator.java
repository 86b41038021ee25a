package planar.procedures.graph;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserAggregationResult;
import org.neo4j.procedure.UserAggregationUpdate;
import planar.catalog.IfExists;
import planar.catalog.NamedGraph;
import planar.catalog.OnChange;
import planar.catalog.Projector;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.Parked;
import planar.procedures.call.ProcedureCall;
import planar.projection.Contents;
import planar.projection.Projection;
import planar.projection.scan.RowCollector;
import planar.runtime.PlanarException;
import planar.runtime.Spelling;

/**
 * One group of the aggregation {@code planar.graph.project}.
 *
 * <p>Neo4j does not tell an aggregator that its query has failed, or that its result is not wanted. So the group's call
 * also ends with the transaction.
 */
public final class ProjectAggregator {
    private final Caller caller;
    private @Nullable AggregationGroup group;
    private @Nullable Map<String, Object> result;

    /** The group's name, config and call. {@code pending} is null if {@code ifExists} keeps an existing graph. */
    private record AggregationGroup(
            String name,
            @Nullable Map<String, Object> config,
            ProcedureCall call,
            @Nullable Parked<PendingGraph> pending) {}

    private record PendingGraph(RowCollector collector, Projector.Draft draft, Contents contents, IfExists ifExists) {}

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
        if (group.pending() != null) {
            Parked<PendingGraph> parked = group.pending();
            group.call()
                    .attempt(() -> parked.resume(pending -> {
                        pending.collector().add(source, target, relationship);
                        return pending;
                    }));
        }
    }

    private AggregationGroup start(String name, @Nullable Map<String, Object> config) {
        Config options = new Config(config, GraphArguments.KEYS);
        IfExists ifExists = options.get(GraphArguments.IF_EXISTS);
        OnChange onChange = options.get(GraphArguments.ON_CHANGE);
        if (onChange == OnChange.REFRESH) {
            throw new PlanarException("An aggregation's graph cannot be refreshed, because its query is not known. "
                    + "Set `onChange` to 'fail' or 'ignore', or use the procedure planar.graph.project.");
        }
        Contents contents = GraphArguments.contents(caller, options);
        ProcedureCall call = ProcedureCall.unlisted(caller, GraphProcedures.PROJECT, options);
        return call.attempt(() -> {
            Projector projector = call.projector(name);
            NamedGraph.Definition definition = new NamedGraph.Definition(name, onChange, null, options.concurrency());
            NamedGraph kept = projector.kept(definition, ifExists);
            if (kept != null) {
                result = GraphProcedures.ProjectRow.of(kept).toMap();
                call.close();
                return new AggregationGroup(name, config, call, null);
            }
            Projector.Draft draft = projector.draft(definition);
            call.closeWithTransaction(draft::close);
            PendingGraph pending = new PendingGraph(new RowCollector(contents, call.job()), draft, contents, ifExists);
            return new AggregationGroup(name, config, call, call.park(pending));
        });
    }

    /** Builds the graph and returns its columns, or null if the group had no row and so no graph name. */
    @UserAggregationResult
    public @Nullable Map<String, Object> result() {
        if (group != null && group.pending() != null) {
            Parked<PendingGraph> parked = group.pending();
            try (ProcedureCall call = group.call()) {
                group = null;
                call.list();
                result = call.attempt(() -> parked.resume(this::finish));
            }
        }
        return result;
    }

    private Map<String, Object> finish(PendingGraph pending) {
        Projection projection = pending.collector().finish(caller.transaction);
        return GraphProcedures.ProjectRow.of(pending.draft().finish(projection, pending.contents(), pending.ifExists()))
                .toMap();
    }
}
