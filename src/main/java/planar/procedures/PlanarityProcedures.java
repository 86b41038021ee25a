package planar.procedures;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.match.Target;
import planar.planarity.Embedding;
import planar.planarity.Obstruction;
import planar.planarity.Planarity;
import planar.projection.Contents;
import planar.projection.Entities;

/** {@code planar.planarity.*}: a drawing without crossings, or the reason that there is none. */
public final class PlanarityProcedures extends Caller {
    private static final String CHECK = "planar.planarity.check";
    private static final String EMBEDDING = "planar.planarity.embedding";
    private static final String FACES = "planar.planarity.faces";
    private static final String CONFIG = "May set concurrency.";

    /** The number of faces of a planar graph, or a subdivision of K5 or K3,3 in any other. */
    public record CheckRow(
            boolean isPlanar,
            @Nullable Long faceCount,
            @Nullable String obstruction,
            List<Node> nodes,
            List<@Nullable Relationship> relationships) {}

    /** A node's neighbours in the order in which they surround it. */
    public record EmbeddingRow(@Nullable Node node, List<Node> neighbors) {}

    /** The walk around one face of one component. */
    public record FaceRow(long componentId, long faceId, List<Node> nodes) {}

    public PlanarityProcedures() {}

    @Procedure(name = CHECK, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Tells whether a graph can be drawn without crossings, and if not, shows a K5 or K3,3 in it.")
    public Stream<CheckRow> check(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) @Nullable Map<String, Object> config) {
        return ProcedureCall.single(this, CHECK, concurrency(config), call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            Planarity planarity = planarity(opened.target(), call);
            return planarity.isPlanar()
                    ? new CheckRow(true, planarity.embedding().faceCount(), null, List.of(), List.of())
                    : obstruction(opened, call);
        });
    }

    private CheckRow obstruction(ProcedureCall.Opened opened, ProcedureCall call) {
        if (!yields("obstruction") && !yields("nodes") && !yields("relationships")) {
            return new CheckRow(false, null, null, List.of(), List.of());
        }
        Obstruction found =
                Planarity.obstruction(opened.target().graph(), opened.target().cache(), call.job());
        return new CheckRow(
                false,
                null,
                found.kind(),
                yields("nodes") ? opened.entities().nodes(found.nodes()) : List.of(),
                yields("relationships") ? opened.entities().relationships(found.edges()) : List.of());
    }

    @Procedure(name = EMBEDDING, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists each node of a planar graph with its neighbours in the cyclic order of one drawing.")
    public Stream<EmbeddingRow> embedding(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) @Nullable Map<String, Object> config) {
        return ProcedureCall.stream(this, EMBEDDING, concurrency(config), Long.MAX_VALUE, call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            Embedding embedding = planarity(opened.target(), call).embedding();
            Entities entities = opened.entities();
            boolean withNode = yields("node");
            boolean withNeighbors = yields("neighbors");
            return opened.rows(
                    IntStream.range(0, opened.target().graph().nodeCount()).iterator(),
                    node -> new EmbeddingRow(
                            withNode ? entities.node(node) : null,
                            withNeighbors ? entities.nodes(embedding.neighbors(node)) : List.of()));
        });
    }

    @Procedure(name = FACES, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the walk around each face in one drawing of a planar graph, component by component.")
    public Stream<FaceRow> faces(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = CONFIG) @Nullable Map<String, Object> config) {
        return ProcedureCall.stream(this, FACES, concurrency(config), Long.MAX_VALUE, call -> {
            ProcedureCall.Opened opened = call.open(graph, Contents.SHAPE);
            boolean withNodes = yields("nodes");
            return opened.rows(
                    planarity(opened.target(), call).embedding().faces(call.job()),
                    face -> new FaceRow(
                            face.componentId(),
                            face.faceId(),
                            withNodes ? opened.entities().nodes(face.nodes()) : List.of()));
        });
    }

    private static int concurrency(@Nullable Map<String, Object> config) {
        return new Config(config, List.of(Config.CONCURRENCY)).concurrency();
    }

    private static Planarity planarity(Target target, ProcedureCall call) {
        return Planarity.of(target.graph(), target.cache(), call.job());
    }
}
