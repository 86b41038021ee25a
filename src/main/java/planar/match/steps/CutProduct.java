package planar.match.steps;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.separation.SeparationTest;
import planar.match.separation.Separator;
import planar.pattern.Symmetries;
import planar.runtime.Arena;

/**
 * Lists a disconnected pattern that must separate, where its components seldom do so alone. If those placed so far
 * separate nothing, the graph has a <em>bypass</em> around them, and a cut that needs them must break that too. So each
 * next component is looked for only at the bypass, until the nodes separate and the rest may lie anywhere. An
 * occurrence can be reached in several orders, so those found are remembered.
 */
final class CutProduct {
    private static final int UNPLACED = -1;
    private static final int SAMPLE = 512;
    /** If more than one in this many occurrences of a component separate, so does that share of all combinations. */
    private static final int SELDOM = 16;

    private final Call call;
    private final List<Part> parts;
    private final boolean induced;
    private final Arena arena;
    private final SeparationTest test;

    /** A component, as in {@link ComponentProduct.Component}, with its finder. */
    record Part(int[] nodes, int kind, ConnectedFinder finder) {}

    CutProduct(Call call, List<Part> parts, boolean induced, Separator separator) {
        this.call = call;
        this.parts = parts;
        this.induced = induced;
        arena = call.job.arena("the separating occurrences that have been found");
        test = separator.newSearch(arena);
    }

    /** False also if a component does not occur at all. */
    boolean suits() {
        for (Part part : parts) {
            try (Rows rows = part.finder().rows(false)) {
                List<int[]> sample = Stream.generate(rows::next)
                        .takeWhile(Objects::nonNull)
                        .limit(SAMPLE)
                        .toList();
                if (SELDOM * sample.stream().filter(test::test).count() >= sample.size()) {
                    arena.close();
                    return false;
                }
            }
        }
        return true;
    }

    Rows rows(Symmetries symmetries) {
        int[] none =
                new int[parts.stream().mapToInt(part -> part.nodes().length).sum()];
        Arrays.fill(none, UNPLACED);
        RowSet seen = new RowSet(none.length, arena);
        return RowChain.closing(
                RowChain.map(extend(none, false), row -> {
                    int[] canonical = symmetries.canonical(row);
                    return seen.add(canonical) ? canonical : null;
                }),
                arena::close);
    }

    /** {@code cut} says that some of the placed components have separated already. */
    private Rows extend(int[] mapping, boolean cut) {
        call.job.check();
        int[] taken = Arrays.stream(mapping).filter(node -> node != UNPLACED).toArray();
        if (taken.length == mapping.length) {
            return test.test(taken) ? RowChain.of(mapping) : RowChain.EMPTY;
        }
        int[] bypass = cut || taken.length == 0 ? null : test.bypass(taken);
        boolean nowCut = taken.length > 0 && bypass == null;
        Set<Integer> kinds = new HashSet<>();
        List<Part> next = parts.stream()
                .filter(part -> mapping[part.nodes()[0]] == UNPLACED && kinds.add(part.kind()))
                .limit(nowCut ? 1 : parts.size())
                .toList();
        IntPredicate free = node -> ComponentProduct.isFree(call.graph, induced, node, taken, taken.length);
        return new RowChain(next.size(), i -> {
            Part part = next.get(i);
            Rows rows = bypass == null
                    ? part.finder().rows(part.finder().exactCover(), free, false)
                    : part.finder().rowsAt(bypass, free);
            return RowChain.flatMap(rows, row -> {
                int[] more = mapping.clone();
                IntStream.range(0, row.length).forEach(node -> more[part.nodes()[node]] = row[node]);
                return extend(more, nowCut);
            });
        });
    }
}
