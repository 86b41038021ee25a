package planar.match.separation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import planar.graph.Components;
import planar.graph.Hubs;
import planar.graph.Terminals;
import planar.match.core.Call;
import planar.runtime.Arena;

/**
 * The few hubs that touch much of a graph, such as the supply rails of a circuit. A search from all their neighbours
 * would read the whole graph for each occurrence, so the components without them are found once.
 */
final class Giants {
    /** Each subset of them may take an int for each node. */
    private static final int MOST = 4;
    /** A giant is adjacent to at least this share of the nodes, so one search around it costs about a pass over them. */
    private static final int SHARE = 16;

    private record Without(List<Integer> giants) {}

    private Giants() {}

    /** Returns the giants among some nodes, in ascending order. */
    static int[] among(int[] nodes, Call call) {
        int least = Math.max(call.tuning.giantDegree(), call.graph.nodeCount() / SHARE);
        for (int node : nodes) {
            if (call.graph.degree(node) >= least) {
                int[] all = call.once(
                        Giants.class, int[].class, () -> Hubs.dominant(call.graph, call.tuning.giantDegree(), MOST));
                return Arrays.stream(all)
                        .filter(giant -> Arrays.stream(nodes).anyMatch(member -> member == giant))
                        .sorted()
                        .toArray();
            }
        }
        return new int[0];
    }

    /** Returns the call's terminals in the component of some giants, by the parts that it has without those. */
    static Terminals without(int[] giants, Terminals terminals, Call call) {
        Without key = new Without(Arrays.stream(giants).boxed().toList());
        return call.once(key, Terminals.class, () -> {
            int[] part = call.cache.get(
                    key, int[].class, call.job, () -> parts(giants, call), kept -> (long) Integer.BYTES * kept.length);
            int component = terminals.component()[giants[0]];
            IntStream nodes = IntStream.range(0, part.length)
                    .filter(node ->
                            part[node] != Components.REMOVED && terminals.component()[node] == component)
                    .filter(terminals.test());
            return new Terminals(terminals.test(), part, Terminals.count(nodes, part, call.arena));
        });
    }

    private static int[] parts(int[] giants, Call call) {
        try (Arena arena = call.job.arena("the connected components")) {
            int[] labels = arena.ints(call.graph.nodeCount());
            Arrays.stream(giants).forEach(giant -> labels[giant] = Components.REMOVED);
            return Components.of(call.graph, labels, null, arena).component();
        }
    }
}
