package planar.connectivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import planar.graph.Graph;
import planar.testing.Multigraph;

/** Minimal cuts by trying every set. Sets of nodes, and of lines, are the bits of a long. */
final class PlainCuts {
    private final long all;
    private final long supply;
    private final long[] loads;
    private final long[] neighbors;

    /** A {@code supply} of 0 is none. No two sets of nodes may have the same load. */
    PlainCuts(Graph graph, long supply, long[] loads) {
        this.supply = supply;
        this.loads = loads;
        all = (1L << graph.nodeCount()) - 1;
        neighbors = new long[graph.nodeCount()];
        for (int node = 0; node < neighbors.length; node++) {
            for (int dart = graph.start(node); dart < graph.end(node); dart++) {
                neighbors[node] |= 1L << graph.target(dart);
            }
        }
    }

    /** Maps each minimal cut of nodes to the nodes that it separates. */
    Map<Long, Long> ofNodes(int maxSize) {
        return minimal(neighbors.length, maxSize, failed -> separated(all & ~failed, neighbors));
    }

    /** The same for lines, each given by one of its rows. */
    Map<Long, Long> ofLines(List<Multigraph.Row> lines, int maxSize) {
        long[] parallel = new long[lines.size()];
        for (int i = 0; i < parallel.length; i++) {
            for (int j = 0; j < parallel.length; j++) {
                parallel[i] |= ends(lines.get(i)) == ends(lines.get(j)) ? 1L << j : 0;
            }
        }
        return minimal(lines.size(), maxSize, failed -> {
            long[] left = neighbors.clone();
            for (long rest = failed; rest != 0; rest &= rest - 1) {
                int line = Long.numberOfTrailingZeros(rest);
                if ((parallel[line] & ~failed) == 0) {
                    left[lines.get(line).start()] &= ~ends(lines.get(line));
                    left[lines.get(line).end()] &= ~ends(lines.get(line));
                }
            }
            return separated(all, left);
        });
    }

    private static long ends(Multigraph.Row row) {
        return 1L << row.start() | 1L << row.end();
    }

    private static Map<Long, Long> minimal(int count, int maxSize, LongUnaryOperator harm) {
        Map<Long, Long> cuts = new HashMap<>();
        List<Long> harmless = List.of(0L);
        for (int size = 1; size <= maxSize; size++) {
            List<Long> larger = new ArrayList<>();
            for (long smaller : harmless) {
                for (int member = Long.SIZE - Long.numberOfLeadingZeros(smaller); member < count; member++) {
                    long set = smaller | 1L << member;
                    long separated = harm.applyAsLong(set);
                    if (separated == 0) {
                        larger.add(set);
                    } else if (!holdsAny(set, cuts)) {
                        cuts.put(set, separated);
                    }
                }
            }
            harmless = larger;
        }
        return cuts;
    }

    private static boolean holdsAny(long set, Map<Long, Long> cuts) {
        for (long part = (set - 1) & set; part != 0; part = (part - 1) & set) {
            if (cuts.containsKey(part)) {
                return true;
            }
        }
        return false;
    }

    private long separated(long left, long[] edges) {
        if (supply != 0) {
            return reached(supply, all, neighbors) & left & ~reached(supply, left, edges);
        }
        long separated = 0;
        for (long others = left; others != 0; ) {
            long component = reached(Long.lowestOneBit(others), all, neighbors) & left;
            others &= ~component;
            List<Long> parts = new ArrayList<>();
            for (long rest = component; rest != 0; rest &= ~parts.get(parts.size() - 1)) {
                parts.add(reached(Long.lowestOneBit(rest), left, edges));
            }
            if (parts.size() > 1) {
                parts.sort(Comparator.comparingInt(Long::bitCount).thenComparingLong(this::load));
                separated |= component & ~parts.get(parts.size() - 1);
            }
        }
        return separated;
    }

    private static long reached(long starts, long left, long[] edges) {
        long reached = starts & left;
        for (long open = reached; open != 0; ) {
            long fresh = edges[Long.numberOfTrailingZeros(open)] & left & ~reached;
            reached |= fresh;
            open = open & (open - 1) | fresh;
        }
        return reached;
    }

    long load(long nodes) {
        long sum = 0;
        for (long rest = nodes; rest != 0; rest &= rest - 1) {
            sum += loads[Long.numberOfTrailingZeros(rest)];
        }
        return sum;
    }
}
