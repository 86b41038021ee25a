package planar.testing;

import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.pattern.Option;
import planar.pattern.Pattern;

/** Plain patterns for tests and benchmarks. */
public final class PlainPatterns {
    private PlainPatterns() {}

    public static Pattern of(Graph graph) {
        return Pattern.of(graph.nodeCount(), Graphs.edges(graph).toArray(int[][]::new));
    }

    public static Pattern cycle(int size) {
        return of(Graphs.cycle(size));
    }

    public static Pattern path(int size) {
        return of(Graphs.path(size));
    }

    public static Pattern clique(int size) {
        return of(Graphs.complete(size));
    }

    public static Pattern star(int leaves) {
        return Pattern.of(
                leaves + 1,
                IntStream.rangeClosed(1, leaves)
                        .mapToObj(leaf -> new int[] {0, leaf})
                        .toArray(int[][]::new));
    }

    /** The patterns side by side. */
    public static Pattern union(Pattern... parts) {
        Pattern.Builder builder = new Pattern.Builder(0);
        for (Pattern part : parts) {
            builder.include(
                    part,
                    IntStream.range(0, part.size())
                            .map(node -> builder.addNode())
                            .toArray());
        }
        return builder.build();
    }

    public static Option[] induced(boolean wanted) {
        return wanted ? new Option[] {Option.INDUCED} : new Option[0];
    }
}
