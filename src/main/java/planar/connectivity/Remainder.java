package planar.connectivity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import planar.graph.BreadthFirst;
import planar.graph.Components;
import planar.graph.Graph;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * What is left of a graph after some nodes or edges are removed, found by a breadth-first search of all of it. It
 * assumes nothing about how they were chosen, so it serves as an independent check of every minimum cut.
 *
 * @param separatedCount the nodes outside the largest component; 0 if the rest is connected
 * @param separated some of those
 */
record Remainder(int separatedCount, int[] separated) {
    static Remainder withoutNodes(Graph graph, int[] removed, int sampleSize, Job job) {
        try (Arena arena = job.arena("the check of a cut")) {
            int[] marks = arena.ints(graph.nodeCount());
            Arrays.stream(removed).forEach(node -> marks[node] = Components.REMOVED);
            return search(graph, marks, null, sampleSize, arena);
        }
    }

    /** Removes the edges in a flat list of node pairs. */
    static Remainder withoutEdges(Graph graph, int[] pairs, int sampleSize, Job job) {
        try (Arena arena = job.arena("the check of a cut")) {
            boolean[] removed = arena.booleans(2L * graph.edgeCount());
            for (int i = 0; i < pairs.length; i++) {
                removed[graph.dart(pairs[i], pairs[i ^ 1])] = true;
            }
            return search(graph, arena.ints(graph.nodeCount()), (from, dart) -> !removed[dart], sampleSize, arena);
        }
    }

    private static Remainder search(
            Graph graph, int[] marks, BreadthFirst.@Nullable Passage passage, int sampleSize, Arena arena) {
        Components parts = Components.of(graph, marks, passage, arena);
        int largestStart = 0;
        int largestSize = 0;
        for (int part = 0; part < parts.count(); part++) {
            if (parts.size(part) > largestSize) {
                largestStart = parts.starts()[part];
                largestSize = parts.size(part);
            }
        }
        int separatedCount = parts.starts()[parts.count()] - largestSize;
        int[] sample = arena.ints(Math.min(sampleSize, separatedCount));
        for (int i = 0; i < sample.length; i++) {
            sample[i] = parts.order()[i < largestStart ? i : i + largestSize];
        }
        return new Remainder(separatedCount, sample);
    }
}
