package planar.procedures.network;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import planar.connectivity.Blocks;
import planar.connectivity.Chains;
import planar.connectivity.ComponentListing;
import planar.connectivity.network.Steps;
import planar.connectivity.rings.CycleBasis;
import planar.procedures.call.Caller;
import planar.procedures.call.Config;
import planar.procedures.call.GraphArguments;
import planar.procedures.call.ProcedureCall;
import planar.procedures.network.NetworkKeys.FailingElement;
import planar.projection.Contents;

/** The {@code planar.connectivity} procedures that take a network apart: into components, blocks, chains and rings. */
public final class StructureProcedures extends Caller {
    private static final String COMPONENTS = "planar.connectivity.components";
    private static final String BLOCKS = "planar.connectivity.blocks";
    private static final String CHAINS = "planar.connectivity.chains";
    private static final String CYCLE_BASIS = "planar.connectivity.cycleBasis";

    /** A connected or strongly connected component. */
    public record ComponentRow(
            long componentId,
            long nodeCount,
            List<Node> nodes,
            @Nullable Boolean supplied) {}

    /** A biconnected component, or a 2-edge-connected one. */
    public record BlockRow(long blockId, List<Node> nodes) {}

    /** A path without branches. */
    public record ChainRow(Node source, Node target, List<Node> nodes, List<@Nullable Relationship> relationships) {}

    /** A cycle, with each of its nodes once. */
    public record RingRow(List<Node> nodes, List<@Nullable Relationship> relationships, double length) {}

    public StructureProcedures() {}

    @Procedure(name = COMPONENTS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the connected components, or with `directed` the strong ones, the largest first.")
    public Stream<ComponentRow> components(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.COMPONENTS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.COMPONENTS);
        NodeChoice supply = options.given(NetworkKeys.SUPPLY);
        DirectionOption direction = DirectionOption.read(options);
        Contents contents = direction.contents().and(supply == null ? Contents.SHAPE : supply.contents());
        boolean withNodes = yields("nodes");
        return ProcedureCall.stream(this, COMPONENTS, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, contents, ParallelOption.MERGE);
            IntPredicate supplies = supply == null ? null : supply.testOfSome(network);
            AtomicLong nextId = new AtomicLong();
            return network.opened.rows(
                    ComponentListing.of(direction.lines(network), supplies, network.cache(), call.job()),
                    component -> new ComponentRow(
                            nextId.getAndIncrement(),
                            component.nodes().length,
                            withNodes ? network.entities.nodes(component.nodes()) : List.of(),
                            component.supplied()));
        });
    }

    @Procedure(name = BLOCKS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the maximal sets of nodes that stay connected when any one node, or relationship, fails.")
    public Stream<BlockRow> blocks(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.BLOCKS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.BLOCKS);
        FailingElement disjoint = options.get(NetworkKeys.DISJOINT);
        ParallelOption parallel = options.get(NetworkKeys.PARALLEL);
        boolean withNodes = yields("nodes");
        return ProcedureCall.stream(this, BLOCKS, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, Contents.SHAPE, parallel);
            Iterator<int[]> blocks = disjoint == FailingElement.NODES
                    ? Blocks.ofNodes(network.lines.graph(), call.job())
                    : Blocks.ofLines(network.lines, call.job());
            AtomicLong nextId = new AtomicLong();
            return network.opened.rows(
                    blocks,
                    block -> new BlockRow(
                            nextId.getAndIncrement(), withNodes ? network.entities.nodes(block) : List.of()));
        });
    }

    @Procedure(name = CHAINS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists the maximal paths whose inner nodes have exactly two relationships, from junction to junction.")
    public Stream<ChainRow> chains(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.CHAINS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.CHAINS);
        NodeChoice keep = options.get(NetworkKeys.KEEP, NodeChoice.NONE);
        ParallelOption parallel = options.get(NetworkKeys.PARALLEL);
        boolean withNodes = yields("nodes");
        boolean withRelationships = yields("relationships");
        return ProcedureCall.stream(this, CHAINS, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, keep.contents(), parallel);
            return network.opened.rows(
                    Chains.of(network.lines, keep.test(network), call.job()),
                    chain -> new ChainRow(
                            network.entities.node(chain.nodes()[0]),
                            network.entities.node(chain.nodes()[chain.rows().length]),
                            withNodes ? network.entities.nodes(chain.nodes()) : List.of(),
                            withRelationships ? network.relationships(chain.rows()) : List.of()));
        });
    }

    @Procedure(name = CYCLE_BASIS, mode = Mode.READ, eager = true)
    @NotThreadSafe
    @Description("Lists a minimum cycle basis, or with `relevant` every cycle that is not a sum of shorter ones.")
    public Stream<RingRow> cycleBasis(
            @Name(value = "graph", description = GraphArguments.GRAPH) @Nullable Object graph,
            @Name(value = "config", defaultValue = "{}", description = NetworkKeys.CYCLE_BASIS_TEXT) @Nullable
                    Map<String, Object> config) {
        Config options = new Config(config, NetworkKeys.CYCLE_BASIS);
        boolean relevant = options.get(NetworkKeys.RELEVANT);
        WeightOption weight =
                WeightOption.read(options, relevant ? WeightOption.Least.ABOVE_ZERO : WeightOption.Least.ZERO);
        ParallelOption parallel = options.get(NetworkKeys.PARALLEL);
        boolean withNodes = yields("nodes");
        boolean withRelationships = yields("relationships");
        return ProcedureCall.stream(this, CYCLE_BASIS, options, call -> {
            OpenedNetwork network = new OpenedNetwork(call, graph, weight.contents(), parallel);
            Steps steps = new Steps(network.lines, weight.weights(network));
            return network.opened.rows(
                    relevant
                            ? CycleBasis.relevant(steps, call.job())
                            : CycleBasis.minimum(steps, call.job().arena("the cycle basis"))
                                    .iterator(),
                    ring -> new RingRow(
                            withNodes ? network.entities.nodes(ring.nodes()) : List.of(),
                            withRelationships ? network.relationships(ring.rows()) : List.of(),
                            ring.length()));
        });
    }
}
