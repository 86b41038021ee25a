package planar.match.reduce;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import planar.graph.Arcs;
import planar.graph.NodeSet;
import planar.graph.SimplePaths;
import planar.graph.StrongComponents;
import planar.match.core.Candidates;
import planar.pattern.Pattern;
import planar.runtime.Arena;

/**
 * Prunes by what semi-joins cannot see, since they let a walk use a node twice. Each method narrows the places of some
 * candidates, and returns false if that leaves no occurrence.
 */
final class Reachability {
    /** Below this length, a cycle or path is cheaper to search than to prune. */
    private static final int LONG = 5;

    private Reachability() {}

    /** Keeps each node of a long directed cycle to the strong components with room for it, or for a shorter ring. */
    static boolean keepCycles(Candidates candidates, int shortest) {
        Pattern pattern = candidates.pattern;
        Arena arena = candidates.arena;
        int[] sizes = null;
        Map<Integer, NodeSet> roomy = new HashMap<>();
        for (int node = 0; pattern.size() >= LONG && pattern.edgeKinds().count() > 1 && node < pattern.size(); node++) {
            int length = pattern.directedCycle(node);
            if (length >= LONG) {
                int[] known = sizes != null ? sizes : StrongComponents.sizes(arrows(candidates), arena);
                sizes = known;
                NodeSet wanted = roomy.computeIfAbsent(
                        Math.min(length, shortest),
                        least -> NodeSet.matching(place -> known[place] >= least, known.length, arena));
                if (!keep(candidates, node, wanted)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Arcs arrows(Candidates candidates) {
        return Arrays.stream(candidates.pattern.arrowKinds())
                .mapToObj(kind -> candidates.arcs[kind])
                .reduce((a, b) -> a.union(b, candidates.arena))
                .orElseThrow();
    }

    /** Keeps the nodes on the pattern's paths between two far ends to the blocks between the places of those. */
    static boolean keepPaths(Candidates candidates, int first, int second) {
        Pattern pattern = candidates.pattern;
        NodeSet sources = candidates.places[first];
        NodeSet targets = candidates.places[second];
        if (pattern.size() <= LONG || sources == null || targets == null || pattern.distances(first)[second] < LONG) {
            return true;
        }
        Arena arena = candidates.arena;
        NodeSet blocks = SimplePaths.between(candidates.graph(), sources, targets, arena);
        NodeSet onPaths = SimplePaths.between(
                pattern.shape(arena),
                NodeSet.of(new int[] {first}, 1, pattern.size(), arena),
                NodeSet.of(new int[] {second}, 1, pattern.size(), arena),
                arena);
        return blocks.size() >= onPaths.size()
                && Arrays.stream(onPaths.members()).allMatch(node -> keep(candidates, node, blocks));
    }

    private static boolean keep(Candidates candidates, int node, NodeSet wanted) {
        NodeSet own = candidates.places[node];
        NodeSet left = own == null ? wanted : own.intersection(wanted, candidates.nodeCount(), candidates.arena);
        candidates.places[node] = left;
        return left.size() > 0;
    }
}
