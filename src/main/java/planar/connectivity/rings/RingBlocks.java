package planar.connectivity.rings;

import java.util.Arrays;
import java.util.stream.IntStream;
import planar.connectivity.network.ChainPartition;
import planar.connectivity.network.Forest;
import planar.connectivity.network.LineList;
import planar.connectivity.network.Steps;
import planar.graph.ArcGraph;
import planar.graph.CountingSort;
import planar.runtime.Arena;

/** Sorts the lines of a graph into its blocks, in linear time. Each cycle lies in one block. Bridges are left out. */
final class RingBlocks {
    private static final int NONE = -1;

    private final Steps steps;
    private final LineList lines;
    private final double[] lengths;
    /** The lines, grouped by block. */
    private final int[] members;

    private final int[] starts;
    /** The two ends of each of the {@code members}, as its block numbers them. */
    private final int[] localEnds;

    /** The blocks that have more than one line. */
    private final int[] withRings;

    private int treeEdges;

    RingBlocks(Steps steps, LineList lines, double[] lengths, Arena arena) {
        this.steps = steps;
        this.lines = lines;
        this.lengths = lengths;
        int size = steps.lines().graph().nodeCount();

        localEnds = arena.ints(2L * lines.count());
        starts = arena.ints(size + 1L);
        try (Arena scratch = arena.job().arena("the search for blocks")) {
            members = sortLines(Forest.of(steps.lines().graph(), null, scratch), arena, scratch);
        }
        withRings = IntStream.range(0, size)
                .filter(block -> starts[block + 1] - starts[block] > 1)
                .toArray();
        arena.reserve((long) Integer.BYTES * withRings.length);
    }

    /**
     * Groups the lines by block. A block is identified by its first tree node below its top node. Every node except a
     * root is below the top of exactly one block, and a line is in the block of its deeper end.
     */
    private int[] sortLines(Forest forest, Arena result, Arena scratch) {
        int[] blockOf = scratch.ints(forest.size(), NONE);
        int[] local = scratch.ints(forest.size());
        int[] sizes = scratch.ints(forest.size());
        for (int v = 0; v < forest.size(); v++) {
            scratch.job().tick();
            if (forest.parent(v) >= 0) {
                blockOf[v] = forest.hangsFromParent(v) ? v : blockOf[forest.parent(v)];
                local[v] = ++sizes[blockOf[v]];
                treeEdges++;
            }
        }
        int[] ends = scratch.ints(2L * lines.count());
        Arrays.setAll(ends, end -> forest.tree().number()[lines.ends()[end]]);
        int[] blockOfLine = scratch.ints(lines.count());
        Arrays.setAll(blockOfLine, line -> blockOf[Math.max(ends[2 * line], ends[2 * line + 1])]);
        int[] sorted = CountingSort.sort(blockOfLine, null, lines.count(), starts, result);
        for (int end = 0; end < localEnds.length; end++) {
            scratch.job().tick();
            int line = sorted[end / 2];
            int v = ends[2 * line + end % 2];
            localEnds[end] = blockOf[v] == blockOfLine[line] ? local[v] : 0;
        }
        return sorted;
    }

    int count() {
        return withRings.length;
    }

    /** Returns the number of cycles in a basis of the whole graph. */
    int rank() {
        return lines.count() - treeEdges;
    }

    /** Contracts one block. Any thread may call this for any block. */
    ContractedBlock open(int index, Arena arena) {
        return new ContractedBlock(starts[withRings[index]], starts[withRings[index] + 1], arena);
    }

    /** One block, whose {@link #core} has an edge for each of its chains. */
    final class ContractedBlock {
        private final int firstMember;
        private final ChainPartition chains;
        final Core core;

        private ContractedBlock(int firstMember, int endMember, Arena arena) {
            this.firstMember = firstMember;
            int[] tails = arena.ints(2L * (endMember - firstMember));
            System.arraycopy(localEnds, 2 * firstMember, tails, 0, tails.length);
            int nodeCount = Arrays.stream(tails).max().orElseThrow() + 1;
            ArcGraph graph = new ArcGraph(nodeCount, tails, tails.length, arena);
            chains = new ChainPartition(graph, node -> false, arena);
            core = contract(nodeCount, arena);
        }

        private Core contract(int nodeCount, Arena arena) {
            // Chains come in the order of their sources, which is a preorder, so neighbours get nearby numbers.
            int[] number = arena.ints(nodeCount, NONE);
            int[] tails = arena.ints(2L * chains.count());
            double[] chainLengths = arena.doubles(chains.count());
            int count = 0;
            for (int arc = 0; arc < tails.length; arc++) {
                arena.job().tick();
                int node = arc % 2 == 0 ? chains.source(ArcGraph.edge(arc)) : chains.target(ArcGraph.edge(arc));
                number[node] = number[node] == NONE ? count++ : number[node];
                tails[arc] = number[node];
            }
            for (int chain = 0; chain < chains.count(); chain++) {
                for (int step = 0; step < chains.length(chain); step++) {
                    chainLengths[chain] += lengths[line(chains.arc(chain, step))];
                }
            }
            return new Core(new ArcGraph(count, tails, tails.length, arena), chainLengths, arena);
        }

        private int line(int arc) {
            return members[firstMember + ArcGraph.edge(arc)];
        }

        /** Expands a cycle of the core's arcs to a ring of the graph, reserved in {@code arena}. */
        SimpleCycle expand(int[] coreArcs, Arena arena) {
            int size = 0;
            for (int arc : coreArcs) {
                size += chains.length(ArcGraph.edge(arc));
            }
            arena.reserve(SimpleCycle.OVERHEAD_BYTES + 2L * Integer.BYTES * size);
            int[] nodes = new int[size];
            int[] rows = new int[size];
            int filled = 0;
            for (int coreArc : coreArcs) {
                int chain = ArcGraph.edge(coreArc);
                for (int step = 0, last = chains.length(chain) - 1; step <= last; step++) {
                    int arc = coreArc % 2 == 0
                            ? chains.arc(chain, step)
                            : ArcGraph.opposite(chains.arc(chain, last - step));
                    nodes[filled] = lines.ends()[2 * line(arc) + arc % 2];
                    rows[filled++] = lines.rows()[line(arc)];
                }
            }
            return new SimpleCycle(nodes, rows, steps.cost(rows));
        }
    }
}
