package planar.match.dp;

import com.carrotsearch.hppc.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import planar.decomposition.TreeDecomposition;
import planar.match.core.Tally;
import planar.match.core.Wanted;
import planar.match.core.Weights;
import planar.match.core.Work;
import planar.runtime.Arena;
import planar.runtime.Job;

/**
 * Evaluates the DP bottom-up (Gianinazzi and Hoefler, section 3.2), with the lower subtrees in parallel. Its parallel
 * depth is the height of the tree. A count that overflows 63 bits is repeated modulo several primes and rebuilt by the
 * Chinese remainder theorem.
 */
final class TreeSchedule implements WindowSolver {
    private static final String PURPOSE = "the tables of the DP";
    private static final int TASKS = 64;
    private static final int LEAST_TASK = 32;

    private final Instance instance;
    private final TreeDecomposition tree;
    private final Work work;
    private final Job job;

    TreeSchedule(Instance instance, Work work) {
        this.instance = instance;
        this.work = work;
        tree = instance.tree;
        job = instance.problem.job();
    }

    @Override
    public Tally count() {
        return instance.problem.counting().credited().length == 0
                ? Tally.of(sum().divide(instance.code.repeats), job)
                : countByNode();
    }

    private BigInteger sum() {
        try {
            return BigInteger.valueOf(
                    evaluate(new Values.Exact(instance.problem.call().tuning.countBits()))
                            .orElse(0));
        } catch (ArithmeticException overflow) {
            BigInteger bound = boundAtNode().multiply(BigInteger.valueOf(tree.size()));
            return rebuild(bound, modular -> new long[] {evaluate(modular).orElse(0)})
                    .apply(0);
        }
    }

    /**
     * Returns an upper bound on the weighted number of mappings that put a given pattern node on a given graph node.
     */
    private BigInteger boundAtNode() {
        Weights weights = instance.problem.counting().weights();
        return BigInteger.valueOf(instance.window.graph().maxDegree())
                .pow(instance.code.size - 1)
                .multiply(weights == null ? BigInteger.ONE : weights.bound());
    }

    private Tally countByNode() {
        BigInteger bound = boundAtNode().multiply(BigInteger.valueOf(instance.code.size));
        try (Arena kept = job.arena(PURPOSE)) {
            // Each prime costs both passes. If the bound needs more than one, the exact total is worth an upward pass
            // of its own, as it may need fewer primes.
            IntFunction<BigInteger> counts =
                    rebuild(bound.compareTo(Values.Modular.LEAST) < 0 ? bound : sum(), modular -> {
                        try (Arena arena = job.arena(PURPOSE)) {
                            kept.reserve((long) Long.BYTES * tree.size());
                            return new DownwardPass(instance, modular, arena).run(work);
                        }
                    });
            Tally tally = new Tally(job);
            for (int step = 0; step < tree.size(); step++) {
                job.tick();
                BigInteger count = counts.apply(step);
                if (count.signum() > 0) {
                    tally.credit(instance.node(step), count.divide(instance.code.repeats));
                }
            }
            return tally;
        }
    }

    /**
     * Rebuilds an array of numbers of at most {@code bound} by the Chinese remainder theorem. It asks for their
     * residues modulo one prime after another, until the product of the primes exceeds the bound.
     */
    private static IntFunction<BigInteger> rebuild(BigInteger bound, Function<Values.Modular, long[]> residues) {
        IntFunction<BigInteger> numbers = index -> BigInteger.ZERO;
        BigInteger product = BigInteger.ONE;
        for (int used = 0; product.compareTo(bound) <= 0; used++) {
            Values.Modular modular = Values.Modular.number(used);
            BigInteger prime = BigInteger.valueOf(modular.prime);
            BigInteger modulus = product;
            product = product.multiply(prime);
            BigInteger inverse = modulus.modInverse(prime);
            IntFunction<BigInteger> known = numbers;
            long[] own = residues.apply(modular);
            numbers = index -> {
                BigInteger before = known.apply(index);
                return before.add(BigInteger.valueOf(own[index])
                        .subtract(before)
                        .multiply(inverse)
                        .mod(prime)
                        .multiply(modulus));
            };
        }
        return numbers;
    }

    @Override
    public boolean mayOccur() {
        return evaluate(Values.EXISTENCE).isPresent();
    }

    /** Returns the sum of the finished matches. With {@link Values#EXISTENCE} it stops at the first. */
    private OptionalLong evaluate(Values values) {
        try (Arena arena = job.arena(PURPOSE)) {
            IntArrayList tasks = tasks();
            Sweep[] done = new Sweep[tasks.size() / 2];
            Table[] tables = new Table[done.length];
            AtomicBoolean found = new AtomicBoolean();
            job.forEach(done.length, task -> {
                done[task] = new Sweep(instance, values, Purpose.SUM, arena);
                if (sweep(done[task], tasks.get(2 * task), tasks.get(2 * task + 1), found)) {
                    tables[task] = done[task].takeResult();
                }
            });
            Sweep top = new Sweep(instance, values, Purpose.SUM, arena).toRoot();
            int step = 0;
            for (int task = 0; task < done.length && sweep(top, step, tasks.get(2 * task), found); task++) {
                top.deliver(tables[task].step, tables[task]);
                step = tasks.get(2 * task + 1);
            }
            sweep(top, step, tree.size(), found);
            Finished total = new Finished(values);
            for (Sweep part : Stream.concat(Arrays.stream(done), Stream.of(top)).toList()) {
                work.recordDp(part.states, part.depth, tree.width());
                part.dp.finished.take().ifPresent(total::add);
            }
            return total.take();
        }
    }

    /** Returns false if it stopped early, because existence is settled. */
    private boolean sweep(Sweep sweep, int from, int to, AtomicBoolean found) {
        for (int step = from; step < to && !found.get(); step++) {
            sweep.step(step);
            if (sweep.dp.values == Values.EXISTENCE && !sweep.dp.finished.isEmpty()) {
                found.set(true);
            }
        }
        return !found.get();
    }

    /** Returns the runs of sibling subtrees that are large enough for a thread, as pairs of start and end steps. */
    private IntArrayList tasks() {
        IntArrayList tasks = new IntArrayList();
        int grain = Math.max(8 * LEAST_TASK, tree.size() / TASKS);
        for (int end = tree.size() > 2 * grain ? tree.size() : 0; end > 0; ) {
            int start = end;
            while (start > 0
                    && tree.parent(start - 1) == tree.parent(end - 1)
                    && end - start + tree.subtreeSize(start - 1) <= grain) {
                start -= tree.subtreeSize(start - 1);
            }
            if (end - start >= grain / 8) {
                tasks.insert(0, end);
                tasks.insert(0, start);
            }
            end = Math.min(start, end - 1);
        }
        return tasks;
    }

    /** Lists the mappings, and sweeps only as far as the requested rows need. */
    @Override
    public Supplier<int @Nullable []> list(Wanted wanted, Arena arena) {
        Derivations derivations = new Derivations(wanted == Wanted.ONE, arena);
        Derivations.Walk walk = derivations.new Walk(instance.code.size);
        Sweep sweep = new Sweep(instance, derivations, Purpose.LIST, arena).toRoot();
        return new Supplier<>() {
            private int step;

            @Override
            public int @Nullable [] get() {
                int[] steps = walk.next();
                while (steps == null && step < tree.size()) {
                    derivations.collect(sweep.pending);
                    sweep.step(step++);
                    work.recordDp(sweep.states, sweep.depth, tree.width());
                    sweep.states = 0;
                    sweep.dp.finished.take().ifPresent(walk::start);
                    steps = walk.next();
                }
                return steps == null ? null : instance.nodes(steps);
            }
        };
    }
}
