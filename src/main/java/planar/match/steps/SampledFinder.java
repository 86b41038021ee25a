package planar.match.steps;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.cover.Cover;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.separation.Separator;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * The paper's Monte Carlo method (2.1, 4.1, 4.2). Each round clusters the graph afresh and looks only within clusters.
 * For a disconnected pattern it also colours the nodes at random, and looks for each component in a colour of its own.
 * A round keeps any one occurrence with a known chance, and the rounds stop after enough in a row bring nothing new.
 */
public final class SampledFinder implements Finder {
    private static final long MAX_ROUNDS = 10_000_000;

    private final Call call;
    private final Pattern pattern;
    private final boolean induced;
    private final double failureProbability;
    private final @Nullable Separator separator;
    private final List<int[]> components;
    private final List<ConnectedFinder> finders = new ArrayList<>();
    private final Symmetries symmetries;
    /** For each pattern node, its component: a graph node takes the colour of a random one. */
    private final int[] palette;

    public SampledFinder(
            Call call, Pattern pattern, boolean induced, @Nullable Separator separator, double failureProbability) {
        this.failureProbability = failureProbability;
        this.call = call;
        this.pattern = pattern;
        this.induced = induced;
        this.separator = separator;
        components = pattern.components();
        symmetries = Symmetries.of(pattern, call.job);
        palette = new int[pattern.size()];
        for (int[] nodes : components) {
            Arrays.stream(nodes).forEach(node -> palette[node] = finders.size());
            finders.add(new ConnectedFinder(
                    call, pattern.restrictTo(nodes), induced, components.size() == 1 ? separator : null));
        }
    }

    /** The least chance that a round finds a given occurrence: the clustering spares it, and its colours are right. */
    double survival() {
        double chance = 0.5;
        for (int[] nodes : components) {
            chance *= Math.pow((double) nodes.length / pattern.size(), nodes.length);
        }
        return chance;
    }

    /**
     * How many fruitless rounds end the {@code streak}th run of them. With an occurrence still missing, that happens
     * with probability at most failureProbability / (streak (streak + 1)), and these sum to failureProbability.
     */
    double patience(long streak) {
        return Math.ceil((Math.log(failureProbability) - Math.log(streak * (streak + 1.0))) / Math.log1p(-survival()));
    }

    @Override
    public Tally count(Counting counting) {
        return counting.of(rows(false), call.job);
    }

    @Override
    public Rows rows(boolean oneSuffices) {
        if (!oneSuffices && patience(1) > MAX_ROUNDS) {
            throw tooManyRounds();
        }
        return new Rounds(oneSuffices);
    }

    private PlanarException tooManyRounds() {
        return new PlanarException(String.format(
                Locale.ROOT,
                "cover 'sampled' needs at least %.3g rounds for this pattern, and the limit is %d. Use cover 'exact'.",
                Math.max(patience(1), MAX_ROUNDS + 1),
                MAX_ROUNDS));
    }

    /** The occurrences that one round finds. */
    public Rows round(long number, boolean oneSuffices) {
        long seed = BitMixer.mix64(BitMixer.mix64(call.seed) + number);
        Arena arena = call.job.arena("the clustering");
        Cover cover = Cover.sampled(call.graph, pattern.size(), call.tuning.pieceSize(), seed, arena);
        if (finders.size() == 1) {
            return RowChain.closing(finders.get(0).rows(cover, null, oneSuffices), arena::close);
        }
        List<ComponentProduct.Component> colored = new ArrayList<>();
        for (ConnectedFinder finder : finders) {
            int color = colored.size();
            IntPredicate own = node ->
                    palette[Math.floorMod(BitMixer.mix64(~seed + node * 0x9e3779b97f4a7c15L), palette.length)] == color;
            colored.add(new ComponentProduct.Component(
                    components.get(color),
                    color,
                    free -> finder.rows(cover, free == null ? own : own.and(free), false)));
        }
        return RowChain.closing(new ComponentProduct(call, colored, induced, separator, () -> false), arena::close);
    }

    private final class Rounds implements Rows {
        private final boolean oneSuffices;
        private final Arena arena = call.job.arena("the occurrences that the sampled cover has found");
        private final RowSet seen = new RowSet(pattern.size(), arena);
        private Rows current = RowChain.EMPTY;
        private long rounds;
        private long streak = 1;
        /** Counting the round under way, until it brings something new. */
        private long fruitless;

        Rounds(boolean oneSuffices) {
            this.oneSuffices = oneSuffices;
        }

        @Override
        public int @Nullable [] next() {
            while (true) {
                for (int[] row = current.next(); row != null; row = current.next()) {
                    call.job.check();
                    int[] canonical = symmetries.canonical(row);
                    if (seen.add(canonical)) {
                        streak += fruitless > 0 ? 1 : 0;
                        fruitless = 0;
                        return canonical;
                    }
                }
                if (fruitless >= patience(streak)) {
                    return null;
                }
                if (rounds == MAX_ROUNDS) {
                    throw tooManyRounds();
                }
                current.close();
                current = round(rounds++, oneSuffices);
                call.work.rounds.incrementAndGet();
                fruitless++;
            }
        }

        @Override
        public void close() {
            current.close();
            arena.close();
        }
    }
}
