package planar.match.separation;

import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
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
    private final Call call;
    private final IntPredicate isTerminal;
    private final Supplier<Terminals> findTerminals;
    private @Nullable Function<Arena, SeparationTest> searches;

    private Separator(Call call, IntPredicate isTerminal, Supplier<Terminals> findTerminals) {
        this.call = call;
        this.isTerminal = isTerminal;
        this.findTerminals = findTerminals;
    }

    public static Separator listed(Call call, int[] nodes, IntPredicate isTerminal) {
        return new Separator(
                call, isTerminal, () -> Terminals.listed(call.graph, nodes, isTerminal, call.cache, call.arena));
    }

    /**
     * Creates a separator whose terminal counts are cached under {@code name}, so a name must always come with the
     * same terminals.
     */
    public static Separator named(Call call, String name, IntPredicate isTerminal) {
        return new Separator(
                call, isTerminal, () -> Terminals.named(call.graph, name, isTerminal, call.cache, call.job));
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
        Function<Arena, SeparationTest> search = searches();
        return new Problem.Separating(
                node -> isTerminal.test(original.applyAsInt(node)), arena -> newTest(search.apply(arena), original));
    }

    private static Problem.MappingTest newTest(SeparationTest search, IntUnaryOperator original) {
        return new Problem.MappingTest() {
            private int[] nodes = {};

            @Override
            public boolean test(int[] mapping) {
                nodes = nodes.length == mapping.length ? nodes : new int[mapping.length];
                for (int i = 0; i < nodes.length; i++) {
                    nodes[i] = original.applyAsInt(mapping[i]);
                }
                return search.test(nodes);
            }

            @Override
            public long cost() {
                return search.cost();
            }
        };
    }
}
