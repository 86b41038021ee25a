package planar.match.dp;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import planar.decomposition.PathLayers;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Problem;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.core.Work;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;

/**
 * The low-depth evaluation of the DP (Gianinazzi and Hoefler, section 3.3): one {@link ShortcutLayer} after another, in
 * O(k log^2 n) rounds for k pattern nodes and n graph nodes. The price is that it builds every state that a bag could
 * have, reachable or not. Reachability cannot count, so it counts by listing, and it tests for separation row by row.
 */
final class ShortcutSchedule implements WindowSolver {
    static final String PURPOSE = "the graph of partial matches";
    /** An estimate that covers a state's table entry, its vertex and a few transitions. */
    private static final int BYTES_PER_STATE = 128;

    private final Instance instance;
    private final TreeDecomposition tree;
    private final @Nullable Function<Arena, Problem.MappingTest> separates;
    private final Work work;
    private final Job job;

    ShortcutSchedule(Instance instance, @Nullable Function<Arena, Problem.MappingTest> separates, Work work) {
        this.instance = instance;
        this.separates = separates;
        this.work = work;
        tree = instance.tree;
        job = instance.problem.job();
    }

    @Override
    public Tally count() {
        try (Arena arena = job.arena(PURPOSE)) {
            return instance.problem.counting().of(list(Wanted.ALL, arena)::get, job);
        }
    }

    @Override
    public boolean mayOccur() {
        try (Arena arena = job.arena(PURPOSE)) {
            return !evaluate(null, arena).isEmpty();
        }
    }

    @Override
    public Supplier<int @Nullable []> list(Wanted wanted, Arena arena) {
        Derivations derivations = new Derivations(wanted == Wanted.ONE && separates == null, arena);
        Derivations.Walk walk = derivations.new Walk(instance.code.size);
        Arrays.stream(evaluate(derivations, arena).toArray()).forEach(walk::start);
        Problem.MappingTest test = separates == null ? null : separates.apply(arena);
        return () -> {
            for (int[] steps = walk.next(); steps != null; steps = walk.next()) {
                int[] row = instance.nodes(steps);
                if (test == null || test.test(row)) {
                    return row;
                }
                job.check();
            }
            return null;
        };
    }

    /** Returns the values of the finished matches at the roots. */
    private LongArrayList evaluate(@Nullable Derivations derivations, Arena arena) {
        StateUniverse universe = new StateUniverse(instance, arena);
        refuseIfTooLarge(universe.estimate());
        PathLayers paths = new PathLayers(tree.size(), tree::parent, arena);
        Table[] tables = new Table[tree.size()];
        long depth = 0;
        for (int layer = 0; layer < paths.layerCount(); layer++) {
            try (Arena temporary = job.arena(PURPOSE)) {
                Table[] offPath = new Table[paths.layerStart(layer + 1) - paths.layerStart(layer)];
                depth += joinOffPathChildren(paths, layer, tables, offPath, derivations, temporary);
                ShortcutLayer solved = new ShortcutLayer(instance, universe, paths, layer, offPath, temporary);
                solved.storeTops(derivations, tables, arena);
                depth += solved.rounds;
                work.recordDp(solved.stateCount(), depth, tree.width());
            }
        }
        LongArrayList finished = new LongArrayList();
        for (int root = tree.size() - 1; root >= 0; root -= tree.subtreeSize(root)) {
            for (int i = 0; i < tables[root].size; i++) {
                if (tables[root].shapes[i] == instance.code.all) {
                    finished.add(tables[root].values[i]);
                }
            }
        }
        return finished;
    }

    private void refuseIfTooLarge(double states) {
        try (Arena trial = job.arena(PURPOSE)) {
            trial.reserve((long) (states * BYTES_PER_STATE));
        } catch (MemoryLimitException e) {
            throw new MemoryLimitException(String.format(
                    Locale.ROOT,
                    "Not enough memory: schedule 'shortcut' needs an estimated %.3g partial matches (%s) "
                            + "on a window of width %d. Use schedule 'tree', which keeps only those that it reaches.",
                    states,
                    MemoryBudget.format(states * BYTES_PER_STATE),
                    tree.width()));
        }
    }

    /**
     * Fills {@code offPath} with the join of each step's children from lower layers. It joins them in pairs, round by
     * round, and returns the number of rounds.
     */
    private int joinOffPathChildren(
            PathLayers paths,
            int layer,
            Table[] tables,
            Table[] offPath,
            @Nullable Derivations derivations,
            Arena arena) {
        Table emptyMatch = new Table(arena);
        emptyMatch.appendEmptyMatch(Values.ONE);
        List<Table> round = new ArrayList<>();
        for (int i = 0; i < offPath.length; i++) {
            job.tick();
            offPath[i] = emptyMatch;
            int step = paths.node(paths.layerStart(layer) + i);
            for (int child = step - 1; child > step - tree.subtreeSize(step); child -= tree.subtreeSize(child)) {
                if (paths.layer(child) < layer) {
                    tables[child].step = step;
                    round.add(tables[child]);
                }
            }
        }
        int rounds = 0;
        for (int before = Integer.MAX_VALUE; round.size() < before; rounds++) {
            before = round.size();
            round = joinPairs(round, derivations, arena);
        }
        round.forEach(table -> offPath[paths.position(table.step) - paths.layerStart(layer)] = table);
        return rounds - 1;
    }

    private List<Table> joinPairs(List<Table> tables, @Nullable Derivations derivations, Arena arena) {
        List<Table> next = new ArrayList<>();
        // For each pair, where it is in the old list and in the new.
        IntArrayList pairs = new IntArrayList();
        for (int i = 0; i < tables.size(); i++) {
            boolean paired = i + 1 < tables.size() && tables.get(i).step == tables.get(i + 1).step;
            if (paired) {
                pairs.add(i++, next.size());
            }
            next.add(paired ? new Table(arena).reset(0) : tables.get(i));
        }
        // Derivations are not thread-safe, so with them all pairs form one range.
        job.forRanges(pairs.size() / 2, derivations == null ? 64 : Integer.MAX_VALUE, (from, to) -> {
            Values values = derivations == null ? Values.EXISTENCE : derivations;
            Transitions dp = new Transitions(instance, values, Purpose.CARRY, arena);
            for (int pair = from; pair < to; pair++) {
                Table left = tables.get(pairs.get(2 * pair));
                Table joined = next.get(pairs.get(2 * pair + 1));
                joined.step = left.step;
                dp.join(left.step, left, tables.get(pairs.get(2 * pair) + 1), joined);
            }
        });
        return next;
    }
}
