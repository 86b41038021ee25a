package planar.match.steps.product;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.separation.SeparationTest;
import planar.match.separation.Separator;
import planar.match.steps.RowSet;
import planar.match.steps.Step;
import planar.match.steps.connected.Region;
import planar.pattern.Symmetries;
import planar.runtime.Arena;

/**
 * Lists a disconnected pattern that must separate, where its components seldom do so alone. If those placed so far
 * separate nothing, the graph has a <em>bypass</em> around them, and a cut that needs them must break that too. So each
 * next component is looked for only at the bypass, until the nodes separate and the rest may lie anywhere. An
 * occurrence can be reached in several orders, so those found are remembered.
 */
public final class CutProduct extends Step<Rows> {
    private static final int UNPLACED = -1;
    private static final int SAMPLE = 512;
    /** If more than one in this many occurrences of a component separate, so does that share of all combinations. */
    private static final int SELDOM = 16;

    private final List<PatternComponent> components;
    private final Symmetries symmetries;
    private final Separator separator;
    private final Step<Rows> otherwise;

    /**
     * Creates the step. {@code otherwise} takes over if a sample shows that some component often separates alone, or
     * never occurs.
     */
    public CutProduct(
            Call call,
            List<PatternComponent> components,
            Symmetries symmetries,
            Separator separator,
            Step<Rows> otherwise) {
        super(call, StepName.CUT_PRODUCT);
        this.components = components;
        this.symmetries = symmetries;
        this.separator = separator;
        this.otherwise = otherwise;
    }

    @Override
    protected Rows execute() {
        Arena arena = call.job.arena("the separating occurrences that have been found");
        SeparationTest test = separator.searches().apply(arena);
        if (!components.stream().allMatch(component -> seldomSeparates(component, test))) {
            arena.close();
            return otherwise.run();
        }
        int[] none = new int[PatternComponent.totalSize(components)];
        Arrays.fill(none, UNPLACED);
        RowSet seen = new RowSet(none.length, arena);
        return RowChain.closing(
                RowChain.map(extend(none, false, test), row -> {
                    int[] canonical = symmetries.canonical(row);
                    return seen.add(canonical) ? canonical : null;
                }),
                arena::close);
    }

    private static boolean seldomSeparates(PatternComponent component, SeparationTest test) {
        try (Rows rows = component.step().run()) {
            List<int[]> sample = Stream.generate(rows::next)
                    .takeWhile(Objects::nonNull)
                    .limit(SAMPLE)
                    .toList();
            return SELDOM * sample.stream().filter(test::test).count() < sample.size();
        }
    }

    /** Lists the completions of a partial mapping. {@code cut} says that the placed components separate already. */
    private Rows extend(int[] mapping, boolean cut, SeparationTest test) {
        call.job.check();
        int[] taken = Arrays.stream(mapping).filter(node -> node != UNPLACED).toArray();
        if (taken.length == mapping.length) {
            return test.test(taken) ? RowChain.of(mapping) : RowChain.EMPTY;
        }
        int[] bypass = cut || taken.length == 0 ? null : test.bypass(taken);
        boolean nowCut = taken.length > 0 && bypass == null;
        Set<Integer> kinds = new HashSet<>();
        List<PatternComponent> next = components.stream()
                .filter(part -> mapping[part.nodes()[0]] == UNPLACED && kinds.add(part.kind()))
                .limit(nowCut ? 1 : components.size())
                .toList();
        IntPredicate free = node -> ProductRows.isFree(call, node, taken, taken.length);
        return new RowChain(next.size(), i -> {
            PatternComponent part = next.get(i);
            Rows rows =
                    bypass == null ? anywhere(part, taken, free) : part.step().rowsThrough(bypass, free);
            return RowChain.flatMap(rows, row -> {
                int[] more = mapping.clone();
                IntStream.range(0, row.length).forEach(node -> more[part.nodes()[node]] = row[node]);
                return extend(more, nowCut, test);
            });
        });
    }

    private Rows anywhere(PatternComponent part, int[] taken, IntPredicate free) {
        ComponentIndex index = call.components;
        return index == null || taken.length == 0
                ? part.step().rows(Region.among(free))
                : part.step().rowsIn(index, index.componentOf(taken[0]), free);
    }

    @Override
    public Outline outline() {
        return outline(
                "If a sample shows that the components seldom separate alone, each is looked for on the way around those"
                        + " before it. Otherwise the product runs. Both list the components in the same way.",
                otherwise);
    }
}
