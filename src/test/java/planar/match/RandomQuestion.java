package planar.match;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.pattern.Option;
import planar.testing.RowStore;

/** Random pattern text, with what it means written out apart from the parser and the solvers. */
final class RandomQuestion {
    /** With the text of a term, and whether its variables can be swapped. */
    enum Kind {
        LABEL("v%d:A", 1, false, false),
        NODE("v%d.w > 0", 1, false, false),
        DEAD_END("NOT (v%d)-[:Y]->()", 1, false, false),
        DEGREE("COUNT { (v%d)--(:A) } > 1", 1, false, false),
        LESS_JOINED("COUNT { (v%d)<--() } <= COUNT { ()-->(v%d) }", 2, false, false),
        DOUBLE("COUNT { (v%d)--(v%d) } <> 1", 2, false, true),
        OTHER_NEIGHBOR("EXISTS { (v%d)--(x) WHERE x <> v%d AND x.w > 0 }", 2, false, false),
        ORDER("v%d.w <= v%d.w", 2, false, false),
        DIFFERENT("v%d.w <> v%d.w", 2, false, true),
        NO_ARROW("NOT (v%d)-[:X]->(v%d)", 2, false, false),
        APART("NOT (v%d)--(v%d)", 2, false, true),
        ARROW("(v%d)-->(v%d)", 2, false, false),
        SAME("v%d.w = v%d.w", 2, false, true),
        NEAR("v%d.w <= v%d.w + 1", 2, false, false),
        SAME_LINKS("r%d.c = r%d.c", 2, true, true),
        WITHIN("r%d.c - r%d.c < 2", 2, true, false),
        TYPE("r%d:!Y", 1, true, false),
        VALUE("r%d.c < 3", 1, true, false),
        LATER("r%d.c < r%d.c", 2, true, false),
        EITHER("(r%d.c > 1 OR r%d.c > 1)", 2, true, true);

        final String text;
        final int arity;
        final boolean onLinks;
        final boolean unordered;

        Kind(String text, int arity, boolean onLinks, boolean unordered) {
            this.text = text;
            this.arity = arity;
            this.onLinks = onLinks;
            this.unordered = unordered;
        }
    }

    /** {@code b} repeats {@code a} in a term of one variable. */
    record Term(Kind kind, int a, int b) {
        static Term of(Kind kind, int a, int b) {
            return kind.unordered
                    ? new Term(kind, Math.min(a, b), Math.max(a, b))
                    : new Term(kind, a, kind.arity == 1 ? a : b);
        }
    }

    record Edge(int from, int to, boolean directed) {
        static Edge of(int from, int to, boolean directed) {
            return directed && from != to
                    ? new Edge(from, to, true)
                    : new Edge(Math.min(from, to), Math.max(from, to), false);
        }

        Edge moved(List<Integer> nodes) {
            return of(nodes.get(from), nodes.get(to), directed);
        }

        Edge pair() {
            return of(from, to, false);
        }
    }

    /** The images of the nodes and of the edges, or a permutation of both. */
    record Row(List<Integer> nodes, List<Integer> links) {}

    final int size;
    final List<Edge> edges = new ArrayList<>();
    final Set<Term> terms = new LinkedHashSet<>();
    private final RowStore store;

    RandomQuestion(RowStore store, Random random) {
        this.store = store;
        size = 2 + random.nextInt(3);
        int arrows = random.nextInt(3);
        boolean ring = random.nextInt(3) == 0;
        for (int i = 0, count = ring ? size : size - 1 + random.nextInt(2); i < count; i++) {
            int from = ring ? i : i + 1 < size && random.nextInt(6) > 0 ? i + 1 : random.nextInt(size);
            int to = ring ? (i + 1) % size : random.nextInt(i + 1 < size ? i + 1 : size);
            edges.add(Edge.of(from, to, arrows == 0 || (arrows == 1 && random.nextBoolean())));
        }
        // A tree with an edge less has two parts, which terms may tie together.
        if (!ring && edges.size() > 1 && random.nextInt(3) == 0) {
            edges.remove(random.nextInt(edges.size()));
            if (random.nextInt(4) == 0) {
                terms.add(Term.of(Kind.SAME, 0, size - 1));
            }
        }
        for (int count = random.nextInt(4); count > 0; count--) {
            Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
            int range = kind.onLinks ? edges.size() : size;
            int gap = range < 2 ? 0 : 1 + random.nextInt(range - 1);
            boolean everywhere = random.nextInt(3) == 0;
            for (int a = everywhere ? 0 : random.nextInt(range), end = everywhere ? range : a + 1; a < end; a++) {
                terms.add(Term.of(kind, a, (a + gap) % range));
            }
        }
    }

    String text() {
        List<String> parts = new ArrayList<>(
                IntStream.range(0, size).mapToObj("(v%d)"::formatted).toList());
        for (Edge edge : edges) {
            parts.add("(v%d)-[r%d]-%s(v%d)"
                    .formatted(edge.from(), parts.size() - size, edge.directed() ? ">" : "", edge.to()));
        }
        return String.join(", ", parts)
                + terms.stream()
                        .map(term -> term.kind().text.formatted(term.a(), term.b()))
                        .collect(Collectors.joining(" AND ", terms.isEmpty() ? "" : " WHERE ", ""));
    }

    private static List<List<Integer>> sequences(int length, BiPredicate<List<Integer>, Integer> mayFollow, int range) {
        List<List<Integer>> found = List.of(List.of());
        for (int i = 0; i < length; i++) {
            found = found.stream()
                    .flatMap(start -> IntStream.range(0, range)
                            .filter(next -> mayFollow.test(start, next))
                            .mapToObj(next -> Stream.concat(start.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
        }
        return found;
    }

    /** Every mapping with every choice of relationships. */
    List<Row> rows(Set<Option> options) {
        List<Row> rows = new ArrayList<>();
        for (List<Integer> nodes : sequences(size, (start, next) -> !start.contains(next), store.graph.nodeCount())) {
            if (!options.contains(Option.INDUCED) || isInduced(nodes, options.contains(Option.LONE_ARROWS))) {
                sequences(
                                edges.size(),
                                (start, next) -> serves(
                                                store.rows.get(next),
                                                edges.get(start.size()).moved(nodes))
                                        && !((options.contains(Option.EACH_RELATIONSHIP)
                                                        || options.contains(Option.RELATIONSHIPS_APART))
                                                && start.contains(next)),
                                store.rows.size())
                        .stream()
                        .map(links -> new Row(nodes, links))
                        .filter(row -> terms.stream().allMatch(term -> holds(term, row)))
                        .forEach(rows::add);
            }
        }
        return rows;
    }

    private static boolean serves(RowStore.Row row, Edge edge) {
        return Edge.of(row.from(), row.to(), edge.directed()).equals(edge);
    }

    private boolean isInduced(List<Integer> nodes, boolean loneArrows) {
        for (RowStore.Row row : store.rows) {
            Edge stored = Edge.of(nodes.indexOf(row.from()), nodes.indexOf(row.to()), true);
            if (stored.directed()
                    && Math.min(stored.from(), stored.to()) >= 0
                    && edges.stream()
                            .noneMatch(edge -> edge.pair().equals(stored.pair())
                                    && (!loneArrows || !edge.directed() || edge.equals(stored)))) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(Term term, Row row) {
        List<Integer> images = term.kind().onLinks ? row.links() : row.nodes();
        int a = images.get(term.a());
        int b = images.get(term.b());
        Long x = term.kind().onLinks ? store.rows.get(a).c() : store.w[a];
        Long y = term.kind().onLinks ? store.rows.get(b).c() : store.w[b];
        return switch (term.kind()) {
            case LABEL -> store.labelled[a];
            case NODE -> x != null && x > 0;
            case DEAD_END -> count(one -> one.from() == a && "Y".equals(one.type())) == 0;
            case DEGREE -> count(one -> reaches(one, a, far -> store.labelled[far])) > 1;
            case LESS_JOINED -> count(one -> one.to() == a) <= count(one -> one.to() == b);
            case DOUBLE -> count(one -> reaches(one, a, far -> far == b)) != 1;
            case OTHER_NEIGHBOR ->
                count(one -> reaches(one, a, far -> far != b && store.w[far] != null && store.w[far] > 0)) > 0;
            case ORDER -> x != null && y != null && x <= y;
            case DIFFERENT -> x != null && y != null && !x.equals(y);
            case NO_ARROW ->
                store.rows.stream()
                        .noneMatch(other -> other.from() == a && other.to() == b && "X".equals(other.type()));
            case APART -> !leads(a, b) && !leads(b, a);
            case ARROW -> leads(a, b);
            case SAME, SAME_LINKS -> x != null && x.equals(y);
            case NEAR -> x != null && y != null && x <= y + 1;
            case WITHIN -> x != null && y != null && x - y < 2;
            case TYPE -> !"Y".equals(store.type(a));
            case VALUE -> x != null && x < 3;
            case LATER -> x != null && y != null && x < y;
            case EITHER -> (x != null && x > 1) || (y != null && y > 1);
        };
    }

    private long count(Predicate<RowStore.Row> test) {
        return store.rows.stream().filter(test).count();
    }

    private static boolean reaches(RowStore.Row row, int node, IntPredicate far) {
        return (row.from() == node && far.test(row.to())) || (row.to() == node && far.test(row.from()));
    }

    private boolean leads(int from, int to) {
        return store.rows.stream().anyMatch(row -> row.from() == from && row.to() == to);
    }

    /** Those that leave the node {@code fixed} in place, if it is one. */
    List<Row> symmetries(int fixed) {
        List<Row> found = new ArrayList<>();
        for (List<Integer> nodes : sequences(
                size, (start, next) -> !start.contains(next) && (start.size() == fixed) == (next == fixed), size)) {
            for (List<Integer> links : sequences(
                    edges.size(),
                    (start, next) -> !start.contains(next)
                            && edges.get(start.size()).moved(nodes).equals(edges.get(next)),
                    edges.size())) {
                if (terms.stream().allMatch(term -> {
                    List<Integer> move = term.kind().onLinks ? links : nodes;
                    return terms.contains(Term.of(term.kind(), move.get(term.a()), move.get(term.b())));
                })) {
                    found.add(new Row(nodes, links));
                }
            }
        }
        return found;
    }

    /** The same for two rows exactly if they are one occurrence. */
    Object identity(Row row, Set<Option> options, List<Row> symmetries) {
        boolean each = options.contains(Option.EACH_RELATIONSHIP);
        if (options.contains(Option.MAPPINGS)) {
            return each ? row : row.nodes();
        }
        if (options.contains(Option.DISTINCT)) {
            return List.of(
                    Set.copyOf(row.nodes()),
                    each
                            ? Set.copyOf(row.links())
                            : edges.stream()
                                    .map(edge -> edge.moved(row.nodes()))
                                    .flatMap(edge -> Stream.of(edge, edge.pair()))
                                    .collect(Collectors.toSet()));
        }
        return symmetries.stream()
                .map(symmetry -> new Row(
                        symmetry.nodes().stream().map(row.nodes()::get).toList(),
                        each ? symmetry.links().stream().map(row.links()::get).toList() : List.of()))
                .collect(Collectors.toSet());
    }
}
