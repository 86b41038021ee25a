package planar.connectivity.cycles;

import planar.connectivity.network.BlockCuts;
import planar.connectivity.network.Split;
import planar.connectivity.network.WeightedBlock;
import planar.graph.Graph;
import planar.match.Strategy;
import planar.planarity.Embedding;
import planar.runtime.Arena;

/**
 * Lists the minimal cuts of nodes in a 3-connected planar block, as cycles of its {@link NodeFaceGraph}. Each leaves
 * just two parts, since three would make a K3,3.
 */
public final class NodeFaceCuts implements BlockCuts {
    private final Embedding embedding;
    private final NodeFaceGraph faces;
    private final DartSums sums;
    private final CycleListing cycles;

    public NodeFaceCuts(WeightedBlock block, Embedding embedding, int maxSize, Arena arena) {
        this.embedding = embedding;
        faces = new NodeFaceGraph(embedding, block::mayJoinCut, arena);
        sums = new DartSums(block, embedding, arena);
        cycles = faces.cycles(LEAST_SIZE, maxSize, Strategy.DEFAULT);
    }

    @Override
    public boolean next(Split split) {
        Noose cut = faces.nextCut(cycles);
        if (cut == null) {
            return false;
        }
        Graph graph = embedding.graph();
        for (int i = 0; i < cut.nodes().length; i++) {
            if (cut.entries()[i] < cut.exits()[i]) {
                sums.enter(cut.entries()[i], cut.exits()[i]);
            } else {
                sums.enter(cut.entries()[i], graph.end(cut.nodes()[i]));
                sums.enter(graph.start(cut.nodes()[i]), cut.exits()[i]);
            }
        }
        split.begin(cut.nodes().clone());
        sums.addSides(split, cut.nodes(), cut.nodeInside(embedding), cut.nodeOutside(embedding));
        return true;
    }
}
