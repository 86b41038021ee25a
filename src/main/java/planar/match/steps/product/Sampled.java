package planar.match.steps.product;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Conditions;
import planar.match.core.Measure;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Wanted;
import planar.match.separation.Separator;
import planar.match.steps.RowSet;
import planar.match.steps.Step;
import planar.match.steps.connected.Region;
import planar.pattern.Symmetries;
import planar.runtime.Arena;
import planar.runtime.PlanarException;

/**
 * The paper's Monte Carlo method (2.1, 4.1, 4.2). Each round clusters the graph afresh and looks only within clusters.
 * For a disconnected pattern it also colours the nodes at random, and looks for each component in a colour of its own.
 * A round keeps any one occurrence with a known chance, and the rounds stop after enough in a row bring nothing new.
 */
public final class Sampled extends Step<Rows> {
    private static final long MAX_ROUNDS = 10_000_000;

    private final List<PatternComponent> components;
    private final Symmetries symmetries;
    private final @Nullable Separator separator;
    private final double failureProbability;
    private final Wanted wanted;
    /** For each pattern node, its component: a graph node takes the colour of a random one. */
    private final int[] palette;

    /**
     * Creates the step. A lone component must test the separation itself. Several are tested together, with
     * {@code separator}.
     */
    public Sampled(
            Call call,
            List<PatternComponent> components,
            Symmetries symmetries,
            @Nullable Separator separator,
            double failureProbability,
            Wanted wanted) {
        super(call, StepName.SAMPLED);
        // Each component has a colour of its own, so no two can take each other's place within a round.
        this.components = IntStream.range(0, components.size())
                .mapToObj(color -> new PatternComponent(
                        components.get(color).nodes(),
                        color,
                        components.get(color).step()))
                .toList();
        this.symmetries = symmetries;
        this.separator = separator;
        this.failureProbability = failureProbability;
        this.wanted = wanted;
        palette = new int[PatternComponent.totalSize(components)];
        this.components.forEach(part -> Arrays.stream(part.nodes()).forEach(node -> palette[node] = part.kind()));
    }

    @Override
    public Outline outline() {
        String text = String.format(
                Locale.ROOT,
                "The graph is clustered afresh%s, until at least %.0f rounds in a row find nothing new.",
                components.size() > 1 ? " and coloured for the components" : "",
                patience(1));
        return outline(text, PatternComponent.outlines(components));
    }

    /**
     * Returns the least chance that a round finds a given occurrence: the clustering spares it, and its colours are
     * right.
     */
    private double survival() {
        double chance = 0.5;
        for (PatternComponent part : components) {
            chance *= Math.pow((double) part.nodes().length / palette.length, part.nodes().length);
        }
        return chance;
    }

    /**
     * Returns how many fruitless rounds end the {@code streak}th run of them. With an occurrence still missing, that
     * happens with probability at most failureProbability / (streak (streak + 1)), and these sum to failureProbability.
     */
    private double patience(long streak) {
        return Math.ceil((Math.log(failureProbability) - Math.log(streak * (streak + 1.0))) / Math.log1p(-survival()));
    }

    @Override
    protected Rows execute() {
        if (wanted == Wanted.ALL && patience(1) > MAX_ROUNDS) {
            throw tooManyRounds();
        }
        return new Rounds();
    }

    private PlanarException tooManyRounds() {
        return new PlanarException(String.format(
                Locale.ROOT,
                "cover 'sampled' needs at least %.3g rounds for this pattern, and the limit is %d. Use cover 'exact'.",
                Math.max(patience(1), MAX_ROUNDS + 1),
                MAX_ROUNDS));
    }

    /** Returns the occurrences that one round finds. */
    public Rows round(long number) {
        long seed = BitMixer.mix64(BitMixer.mix64(call.settings.seed()) + number);
        Arena arena = call.job.arena("the clustering");
        Region.Round round = new Region.Round(seed, palette.length, arena);
        if (components.size() == 1) {
            return RowChain.closing(components.get(0).step().rows(new Region(null, null, round)), arena::close);
        }
        ProductRows.Source colored = (component, free) -> {
            IntPredicate own =
                    node -> palette[Math.floorMod(BitMixer.mix64(~seed + node * 0x9e3779b97f4a7c15L), palette.length)]
                            == component.kind();
            return component.step().rows(new Region(Conditions.both(own, free), null, round));
        };
        return RowChain.closing(new ProductRows(call, components, colored, separator, () -> false), arena::close);
    }

    private final class Rounds implements Rows {
        private final Arena arena = call.job.arena("the occurrences that the sampled cover has found");
        private final RowSet seen = new RowSet(palette.length, arena);
        private Rows current = RowChain.EMPTY;
        private long rounds;
        private long streak = 1;
        /** The rounds in a row that have found nothing new, including the current one. */
        private long fruitless;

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
                current = round(rounds++);
                call.work.add(Measure.ROUNDS, 1);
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
