package planar.match.separation;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.Terminals;
import planar.match.core.Call;
import planar.match.core.Problem;
import planar.runtime.Arena;

/**
 * The <em>terminals</em>, the nodes that one call's occurrences must separate, and a source of tests for that. What the
 * tests need of the graph is worked out when the first is asked for, which must be on the calling thread.
 */
public final class Separator {
    /** The assumed cost of a test that the caller supplied, in search steps. */
    private static final int SUPPLIED_TEST_STEPS = 40;

    private final Call call;
    private final IntPredicate isTerminal;
    private final Supplier<Terminals> findTerminals;
    private final @Nullable Predicate<int[]> supplied;
    private @Nullable Function<Arena, SeparationTest> searches;

    private Separator(
            Call call,
            IntPredicate isTerminal,
            Supplier<Terminals> findTerminals,
            @Nullable Predicate<int[]> supplied) {
        this.call = call;
        this.isTerminal = isTerminal;
        this.findTerminals = findTerminals;
        this.supplied = supplied;
    }

    public static Separator listed(Call call, int[] nodes, IntPredicate isTerminal) {
        return new Separator(
                call, isTerminal, () -> Terminals.listed(call.graph, nodes, isTerminal, call.cache, call.arena), null);
    }

    /**
     * Creates a separator whose terminal counts are cached under {@code name}, so a name must always come with the
     * same terminals.
     */
    public static Separator named(Call call, String name, IntPredicate isTerminal) {
        return new Separator(
                call, isTerminal, () -> Terminals.named(call.graph, name, isTerminal, call.cache, call.job), null);
    }

    /**
     * Creates a separator that tests a connected pattern's mappings with {@code supplied}, in place of a search around
     * them.
     */
    public static Separator tested(Call call, IntPredicate isTerminal, Predicate<int[]> supplied) {
        Supplier<Terminals> findTerminals = () -> Terminals.listed(
                call.graph,
                IntStream.range(0, call.graph.nodeCount()).filter(isTerminal).toArray(),
                isTerminal,
                call.cache,
                call.arena);
        return new Separator(call, isTerminal, findTerminals, supplied);
    }

    /** Returns a factory of tests on the target's node numbers. Each thread needs a test of its own. */
    public Function<Arena, SeparationTest> searches() {
        if (searches == null) {
            Terminals terminals = findTerminals.get();
            FacesAround faces = FacesAround.of(call);
            searches = arena -> new SeparationTest(call, terminals, faces, arena);
        }
        return searches;
    }

    /**
     * Returns the terminals and tests for a renumbered graph, whose nodes {@code original} takes back to the target's.
     */
    public Problem.Separating on(IntUnaryOperator original) {
        Function<Arena, SeparationTest> search = supplied == null ? searches() : null;
        return new Problem.Separating(
                node -> isTerminal.test(original.applyAsInt(node)),
                arena -> newTest(search == null ? null : search.apply(arena), original));
    }

    private Problem.MappingTest newTest(@Nullable SeparationTest search, IntUnaryOperator original) {
        Predicate<int[]> test = search != null ? search::test : Objects.requireNonNull(supplied);
        return new Problem.MappingTest() {
            @Override
            public boolean test(int[] mapping) {
                int[] nodes = new int[mapping.length];
                for (int i = 0; i < nodes.length; i++) {
                    nodes[i] = original.applyAsInt(mapping[i]);
                }
                return test.test(nodes);
            }

            @Override
            public long cost() {
                return search == null ? SUPPLIED_TEST_STEPS : search.cost();
            }
        };
    }
}
