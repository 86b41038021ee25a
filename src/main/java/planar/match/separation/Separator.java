package planar.match.separation;

import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Problem;
import planar.runtime.Arena;

/** The nodes that one call must separate, as tests of mappings to the target's own nodes. */
public final class Separator {
    private static final int SHORTCUT_STEPS = 40;

    public final IntPredicate terminals;

    private final Call call;
    private final @Nullable Predicate<int[]> shortcut;
    private final @Nullable Terminals counted;
    private final @Nullable FacesAround faces;

    private Separator(
            Call call, IntPredicate terminals, @Nullable Predicate<int[]> shortcut, @Nullable Terminals counted) {
        this.call = call;
        this.terminals = terminals;
        this.shortcut = shortcut;
        this.counted = counted;
        faces = counted == null ? null : FacesAround.of(call);
    }

    public static Separator listed(Call call, int[] nodes, IntPredicate terminals) {
        return new Separator(
                call, terminals, null, Terminals.listed(call.graph, nodes, terminals, call.cache, call.arena));
    }

    public static Separator named(Call call, String name, IntPredicate terminals) {
        return new Separator(call, terminals, null, Terminals.named(call.graph, name, terminals, call.cache, call.job));
    }

    public static Separator tested(Call call, IntPredicate terminals, Predicate<int[]> shortcut) {
        return new Separator(call, terminals, shortcut, null);
    }

    /** For one thread, on the target's nodes. Not for terminals that came with a test of their own. */
    public SeparationTest newSearch(Arena arena) {
        return new SeparationTest(call.graph, Objects.requireNonNull(counted), faces, call.scratch, arena);
    }

    /** A test for one thread, of mappings whose nodes {@code original} takes to the target's. */
    public Problem.MappingTest newTest(IntUnaryOperator original, Arena arena) {
        SeparationTest search = counted == null ? null : newSearch(arena);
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
