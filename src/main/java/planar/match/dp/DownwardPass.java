package planar.match.dp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import planar.match.core.Work;
import planar.runtime.Arena;

/**
 * Counts the mappings at each node of a window. The upward pass is recorded on a {@link Tape} and played backwards from
 * the root, as in reverse-mode differentiation.
 *
 * <p>A tape of the whole upward pass would be too large. So that pass is cut into <em>stretches</em> of steps and keeps
 * only the tables at their starts; the downward pass records each stretch again, the last first. Stretches grow with
 * what is kept, so memory is about the square root of the work times the size of a table.
 */
final class DownwardPass {
    /** The first stretch ends at about 2^16 entries, so that its tape stays within the processor's cache. */
    private static final int STRETCH_BITS = 16;

    private final Instance instance;
    private final Arena arena;
    private final Tape tape;
    private final Sweep sweep;

    /** The sweep's pending tables before a step. Their values are plain counts, which outlive the tape. */
    private record Checkpoint(int step, List<Table> tables) {}

    DownwardPass(Instance instance, Values.Modular modular, Arena arena) {
        this.instance = instance;
        this.arena = arena;
        tape = new Tape(modular, StateCode.mask(instance.problem.counting().credited()), arena);
        sweep = new Sweep(instance, tape, Purpose.SUM, arena).toRoot();
    }

    /** Returns, by step and modulo the prime, the mappings that put a credited pattern node on the step's node. */
    long[] run(Work work) {
        Deque<Checkpoint> starts = new ArrayDeque<>();
        long stretch =
                1L << Math.min(STRETCH_BITS, instance.problem.call().tuning.countBits());
        for (int step = 0; step < instance.tree.size(); step++) {
            if (step == 0 || tape.size() > stretch) {
                starts.push(new Checkpoint(
                        step,
                        sweep.pending.stream()
                                .map(table -> table.copy(tape::count))
                                .toList()));
                stretch += sweep.pending.stream().mapToInt(table -> table.size).sum();
                resume(starts.element());
            }
            sweep.step(step);
        }
        work.recordDp(sweep.states, sweep.depth, instance.tree.width());
        long[] byStep = arena.longs(instance.tree.size());
        int end = instance.tree.size();
        long[] demands = null;
        for (Checkpoint start : starts) {
            long[] inputs = resume(start);
            IntStream.range(start.step(), end).forEach(sweep::step);
            tape.clearDemands();
            sweep.dp.finished.take().ifPresent(finished -> tape.demand(finished, 1));
            long[] outputs = pendingValues();
            for (int i = 0; demands != null && i < outputs.length; i++) {
                tape.demand(outputs[i], demands[i]);
            }
            tape.rewind(byStep);
            demands = Arrays.stream(inputs).map(tape::demandOf).toArray();
            end = start.step();
            start.tables().forEach(Table::discard);
        }
        return byStep;
    }

    /** Restores the sweep to a checkpoint with an empty tape, and returns the tape entries of its states. */
    private long[] resume(Checkpoint start) {
        tape.clear();
        sweep.dp.finished.take();
        sweep.pending.forEach(Table::discard);
        sweep.pending.clear();
        start.tables().forEach(table -> sweep.pending.addLast(table.copy(tape::given)));
        return pendingValues();
    }

    private long[] pendingValues() {
        return sweep.pending.stream()
                .flatMapToLong(table -> Arrays.stream(table.values, 0, table.size))
                .toArray();
    }
}
