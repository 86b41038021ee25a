package planar.connectivity.failures;

import static planar.connectivity.failures.SupplyNetwork.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import planar.connectivity.routes.FlowNetwork;
import planar.connectivity.supply.Dominators;
import planar.connectivity.supply.Dominators.Adjacency;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Finds the largest areas that failures of one, two and three members lose, in that order. Those of one member are
 * subtrees of the dominator tree, and the others come from an {@link AreaSearch}. A larger failure that loses one of an
 * area's own vertices may as well lose all of them, so the areas of each stage are contracted for the next.
 */
final class Stages {
    private Stages() {}

    /** Returns the areas, which are reserved in {@code result}. {@code supply} has a flag for each vertex. */
    static Areas findAreas(FlowNetwork flows, IntPredicate canFail, boolean[] supply, int maxSize, Arena result) {
        Job job = result.job();
        job.progress().begin("looking for single failures", 0);
        Areas areas = new Areas(supply.length, result);
        Arena stage = job.arena("the network of the supply");
        SupplyNetwork network = SupplyNetwork.of(flows, canFail, supply, stage);
        int[] merged = addSingles(network, supply, areas, stage);
        for (int size = 2, firstArea = 0; size <= maxSize; size++) {
            boolean[] isArea = stage.booleans(supply.length);
            for (; firstArea < areas.count(); firstArea++) {
                isArea[areas.representative(firstArea)] = true;
            }
            Arena next = job.arena("the network of the supply");
            network = network.contracted(merged, vertex -> isArea[vertex], size - 1, next);
            stage.close();
            stage = next;
            AreaSearch.run(network, supply, size, areas, job);
            merged = representatives(network, areas, stage);
        }
        stage.close();
        return areas;
    }

    /** Adds the single failures. Returns the representative of each vertex in their areas, and NONE if it has no supply. */
    private static int[] addSingles(SupplyNetwork network, boolean[] supply, Areas areas, Arena arena) {
        int[] merged = arena.ints(supply.length, NONE);
        try (Arena scratch = arena.job().arena("the dominators")) {
            Dominators tree = new Dominators(
                    new Adjacency(network.successorStarts, network.successors),
                    new Adjacency(network.starts, network.tails),
                    vertex -> supply[vertex],
                    scratch);
            int[] areaOf = scratch.ints(tree.size(), NONE);
            for (int v = 1; v < tree.size(); v++) {
                int vertex = tree.node(v);
                areaOf[v] = areaOf[tree.dominator(v)];
                int entrance = areaOf[v] == NONE ? tree.onlyEntrance(v) : NONE;
                int member = entrance == NONE ? SupplyNetwork.ENDLESS : onlyMember(network, entrance, vertex);
                if (member != SupplyNetwork.ENDLESS) {
                    areaOf[v] = areas.add(member);
                    areas.parents[vertex] = entrance;
                }
                if (areaOf[v] != NONE) {
                    areas.addOwn(areaOf[v], vertex);
                }
                merged[vertex] = areaOf[v] == NONE ? vertex : areas.representative(areaOf[v]);
            }
        }
        return merged;
    }

    /** Returns the member of the arc from one vertex to another, or ENDLESS if there are several. */
    private static int onlyMember(SupplyNetwork network, int tail, int head) {
        int found = NONE;
        for (int arc = network.starts[head]; arc < network.starts[head + 1]; arc++) {
            if (network.tails[arc] == tail) {
                if (found != NONE) {
                    return SupplyNetwork.ENDLESS;
                }
                found = arc;
            }
        }
        return network.members[found];
    }

    /** Returns the representative of each plain vertex that the last stage has put in an area, and else the vertex. */
    private static int[] representatives(SupplyNetwork network, Areas areas, Arena arena) {
        int[] merged = arena.ints(network.vertexCount());
        Arrays.setAll(
                merged,
                vertex -> network.ranks[vertex] == SupplyNetwork.PLAIN && areas.parents[vertex] != NONE
                        ? areas.parents[vertex]
                        : vertex);
        return merged;
    }
}
