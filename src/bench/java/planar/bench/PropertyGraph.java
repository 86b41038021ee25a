package planar.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import planar.graph.Graph;
import planar.testing.Graphs;

/** A graph with labels, types and properties, to be stored in a server. */
record PropertyGraph(List<List<String>> labels, List<Edge> edges) {
    /** Its properties are among {@code w} and {@code at}. */
    record Edge(int from, int to, String type, Map<String, Integer> properties) {}

    /** The arrows and the weights {@code w} are scattered. */
    static PropertyGraph of(Graph graph, IntFunction<List<String>> labels) {
        Random random = new Random(1);
        List<Edge> edges = new ArrayList<>();
        for (int[] edge : Graphs.edges(graph)) {
            int start = random.nextInt(2);
            edges.add(new Edge(edge[start], edge[1 - start], "E", Map.of("w", random.nextInt(100))));
        }
        return new PropertyGraph(
                IntStream.range(0, graph.nodeCount()).mapToObj(labels).toList(), edges);
    }

    static PropertyGraph coloured(Graph graph, int colours) {
        Random random = new Random(1);
        return of(graph, node -> List.of("L" + random.nextInt(colours)));
    }

    /** Transfers of an amount {@code w} at a time {@code at}. The greater {@code skew}, the busier the first accounts. */
    static PropertyGraph ledger(int accounts, int transfers, int skew) {
        Random random = new Random(1);
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < transfers; i++) {
            int from = (int) (accounts * Math.pow(random.nextDouble(), skew));
            int to = (int) (accounts * Math.pow(random.nextDouble(), skew));
            edges.add(new Edge(from, to, "E", Map.of("at", i, "w", (int) (20 * Math.pow(400, random.nextDouble())))));
        }
        return new PropertyGraph(Collections.nCopies(accounts, List.of()), edges);
    }

    /** A social network of 85 nodes for each person, whose people, tags and countries are hubs. */
    static PropertyGraph social(int people) {
        PropertyGraph graph = new PropertyGraph(new ArrayList<>(), new ArrayList<>());
        Range countries = graph.add(20, "Country");
        Range cities = graph.add(200, "City");
        Range topics = graph.add(20, "Topic");
        Range tags = graph.add(2000, "Tag");
        Range persons = graph.add(people, "Person");
        Range forums = graph.add(4 * people, "Forum");
        Range posts = graph.add(30 * people, "Message", "Post");
        Range comments = graph.add(50 * people, "Message", "Comment");
        Range messages = new Range(posts.from, comments.to);
        graph.link(cities, "PART_OF", countries, 1, 1);
        graph.link(tags, "ABOUT", topics, 1, 1);
        graph.link(persons, "LIVES_IN", cities, 1, 1);
        graph.link(persons, "KNOWS", persons, 10, 30);
        graph.link(persons, "FOLLOWS", tags, 10, 30);
        graph.link(forums, "MEMBER", persons, 5, 15);
        graph.link(posts, "POSTED_IN", forums, 1, 1);
        graph.link(comments, "REPLY_TO", posts, 1, 1);
        graph.link(messages, "WRITTEN_BY", persons, 1, 1);
        graph.link(messages, "SENT_FROM", countries, 1, 1);
        graph.link(messages, "TAGGED", tags, 0, 2);
        graph.link(messages, "LIKED_BY", persons, 0, 1);
        return graph;
    }

    private record Range(int from, int to) {}

    private Range add(int count, String... names) {
        labels.addAll(Collections.nCopies(count, List.of(names)));
        return new Range(labels.size() - count, labels.size());
    }

    /** Each start gets a random number of ends below itself, of which the first are the most popular. */
    private void link(Range starts, String type, Range ends, int least, int most) {
        Random random = new Random(type.hashCode());
        for (int start = starts.from; start < starts.to; start++) {
            int from = start;
            random.doubles(random.nextInt(least, most + 1))
                    .mapToInt(chance -> ends.from + (int) ((ends.to - ends.from) * chance * chance))
                    .distinct()
                    .filter(to -> to < from)
                    .forEach(to -> edges.add(new Edge(from, to, type, Map.of())));
        }
    }

    /** Returns the pattern of the subgraph that a random walk on {@code shape} has seen after so many nodes. */
    String sample(Graph shape, int size, Random random) {
        List<Integer> nodes = new ArrayList<>();
        for (int steps = 0, node = 0; nodes.size() < size; steps++) {
            if (steps % (20 * size) == 0 || shape.degree(node) == 0) {
                nodes.clear();
                node = random.nextInt(shape.nodeCount());
            } else {
                node = shape.target(shape.start(node) + random.nextInt(shape.degree(node)));
            }
            if (!nodes.contains(node)) {
                nodes.add(node);
            }
        }
        StringJoiner text = new StringJoiner(", ");
        for (int i = 0; i < size; i++) {
            text.add("(v%d:%s)".formatted(i, labels.get(nodes.get(i)).get(0)));
            for (int j = 0; j < i; j++) {
                if (shape.adjacent(nodes.get(i), nodes.get(j))) {
                    text.add("(v%d)--(v%d)".formatted(j, i));
                }
            }
        }
        return text.toString();
    }
}
