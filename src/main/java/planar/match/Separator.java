package planar.match;

import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.graph.Graph;
import planar.match.plan.Problem;
import planar.match.search.SeparationTest;
import planar.match.search.Terminals;
import planar.runtime.Arena;
import planar.runtime.Cache;

/** One call's {@link Separation}, as tests of mappings to the target's own nodes. */
final class Separator {
    private static final int SHORTCUT_STEPS = 40;

    final IntPredicate terminals;

    private final Call call;
    private final @Nullable Predicate<int[]> shortcut;
    private final @Nullable Terminals counted;

    Separator(Call call, Separation separation) {
        this.call = call;
        terminals = separation.terminals();
        shortcut = separation instanceof Separation.Tested tested ? tested.test() : null;
        counted = count(call, separation);
    }

    private static @Nullable Terminals count(Call call, Separation separation) {
        Graph graph = call.target.graph();
        Cache cache = call.target.cache();
        if (separation instanceof Separation.Listed listed) {
            return Terminals.listed(graph, listed.nodes().toArray(), listed.terminals(), cache, call.arena);
        }
        if (separation instanceof Separation.Named named) {
            return Terminals.named(graph, named.name(), named.terminals(), cache, call.job);
        }
        return null;
    }

    /** A test for one thread, of mappings whose nodes {@code original} takes to the target's. */
    Problem.MappingTest newTest(IntUnaryOperator original, Arena arena) {
        SeparationTest search =
                counted == null ? null : new SeparationTest(call.target.graph(), counted, call.scratch, arena);
        Predicate<int[]> test = search != null ? search::test : Objects.requireNonNull(shortcut);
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
                return search == null ? SHORTCUT_STEPS : search.cost();
            }
        };
    }
}
