package planar.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tukaani.xz.XZInputStream;
import planar.graph.Graph;
import planar.match.Query;
import planar.match.Target;
import planar.pattern.NodeCondition;
import planar.pattern.Pattern;
import planar.pattern.RelationshipCondition;
import planar.runtime.Cache;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.HashedAttributes;
import planar.testing.Multigraph;
import planar.testing.PlainPatterns;

/** The benchmark's graphs and patterns, by name. */
final class Inputs {
    private static final Path DATA = Path.of(System.getProperty("bench.data", "."));

    private Inputs() {}

    /** A family with its arguments, or a data set; null if the data set is not there. */
    static Graph graph(String name) {
        String[] words = name.split(" ");
        int[] numbers = Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
        return switch (words[0]) {
            case "apollonian" -> Graphs.apollonian(numbers[0], numbers[1]);
            case "quadrangulation" -> Graphs.quadrangulation(numbers[0], numbers[1]);
            case "tube" -> Graphs.tube(numbers[0], numbers[1]);
            case "grid" -> Graphs.grid(numbers[0], numbers[0]);
            case "path" -> Graphs.path(numbers[0]);
            case "wheel" -> HardGraphs.wheel(numbers[0]);
            case "bipyramid" -> Graphs.bipyramid(numbers[0]);
            case "fenced" -> fenced(numbers[0]);
            case "mesh" -> Graphs.mesh(numbers[0], numbers[0], 1, 1);
            case "streets" -> Graphs.mesh(numbers[0], numbers[0], 0.5, 1);
            default -> Files.isDirectory(DATA.resolve(name)) ? read(DATA.resolve(name)) : null;
        };
    }

    /** The name of a data set if it is there, and else that of a generated graph like it. */
    static String orElse(String dataSet, String generated) {
        return Files.isDirectory(DATA.resolve(dataSet)) ? dataSet : generated;
    }

    /** A square grid with an apex that is joined to its rim. */
    private static Graph fenced(int side) {
        Graphs.Builder builder = new Graphs.Builder();
        Graph grid = Graphs.grid(side, side);
        Graphs.edges(grid).forEach(edge -> builder.add(edge[0], edge[1]));
        IntStream.range(0, side * side)
                .filter(node -> grid.degree(node) < 4)
                .forEach(node -> builder.add(node, side * side));
        return builder.build(side * side + 1);
    }

    private static Graph read(Path folder) {
        Map<String, Integer> numbers = new HashMap<>();
        forEachRow(folder.resolve("nodes.csv.xz"), row -> numbers.put(row[0], numbers.size()));
        Graphs.Builder builder = new Graphs.Builder();
        forEachRow(folder.resolve("edges.csv.xz"), row -> builder.add(numbers.get(row[0]), numbers.get(row[1])));
        return builder.build(numbers.size());
    }

    /** A data set with its parallel rows. */
    static Multigraph multigraph(String name) {
        Map<String, Integer> numbers = new HashMap<>();
        nodeRows(name).forEach(row -> numbers.put(row[0], numbers.size()));
        List<Multigraph.Row> rows = new ArrayList<>();
        forEachRow(
                DATA.resolve(name).resolve("edges.csv.xz"),
                row -> rows.add(new Multigraph.Row(numbers.get(row[0]), numbers.get(row[1]), true)));
        return new Multigraph(numbers.size(), rows);
    }

    /** The columns of each node of a data set. */
    static List<String[]> nodeRows(String name) {
        List<String[]> rows = new ArrayList<>();
        forEachRow(DATA.resolve(name).resolve("nodes.csv.xz"), rows::add);
        return rows;
    }

    /** A data set whose nodes have a label in their second column. */
    static PropertyGraph labelled(String name) {
        List<String> labels = new ArrayList<>();
        forEachRow(DATA.resolve(name).resolve("nodes.csv.xz"), row -> labels.add(row[1]));
        return PropertyGraph.of(graph(name), node -> List.of(labels.get(node)));
    }

    /** The start and end of each way that one may drive, for a street map whose fifth column marks one-way streets. */
    static List<int[]> arrows(String name) {
        List<int[]> arrows = new ArrayList<>();
        forEachRow(DATA.resolve(name).resolve("edges.csv.xz"), row -> {
            arrows.add(new int[] {Integer.parseInt(row[0]), Integer.parseInt(row[1])});
            if (row[4].equals("0")) {
                arrows.add(new int[] {Integer.parseInt(row[1]), Integer.parseInt(row[0])});
            }
        });
        return arrows;
    }

    private static void forEachRow(Path file, Consumer<String[]> action) {
        try (BufferedReader text = new BufferedReader(
                new InputStreamReader(new XZInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            text.lines().skip(1).map(line -> line.split(",")).forEach(action);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Target target(Graph graph) {
        return new Target(graph, new HashedAttributes(1), new Cache());
    }

    /** A shape such as {@code C6}, perhaps followed by {@code induced} or {@code labelled}. */
    static Query query(String name) {
        String shape = name.split(" ")[0];
        Pattern pattern = switch (shape) {
            case "house" ->
                PlainPatterns.cycle(5).toBuilder()
                        .connect(0, 2, RelationshipCondition.ANY)
                        .build();
            case "domino" -> PlainPatterns.of(Graphs.grid(2, 3));
            case "spider" -> Pattern.of(7, new int[][] {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}});
            default -> {
                int size = Integer.parseInt(shape.substring(1));
                yield shape.startsWith("C")
                        ? PlainPatterns.cycle(size)
                        : shape.startsWith("P") ? PlainPatterns.path(size) : PlainPatterns.clique(size);
            }
        };
        Pattern.Builder builder = pattern.toBuilder();
        for (int node = 0; name.endsWith("labelled") && node < pattern.size(); node++) {
            builder.require(node, new NodeCondition.Label(node % 2 == 0 ? "A" : "B"));
        }
        return Query.of(builder.build(), PlainPatterns.induced(name.endsWith("induced")));
    }
}
