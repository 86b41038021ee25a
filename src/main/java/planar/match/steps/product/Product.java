package planar.match.steps.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.PatternPlan;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.separation.Separator;
import planar.match.steps.Step;
import planar.match.steps.algebra.ComponentCounts;
import planar.match.steps.algebra.Overlaps;
import planar.match.steps.connected.Region;
import planar.pattern.Pattern;

/** Lists a disconnected pattern by {@link ProductRows}: in the whole graph, or in each of its components in turn. */
public final class Product extends Step<Rows> {
    private final List<PatternComponent> parts;
    /** The smallest set to which one of the nodes is bound, as {@link PatternPlan#boundSet} gives it. */
    private final int boundSet;

    private final @Nullable Separator separator;
    private final @Nullable Overlaps count;
    private @Nullable ComponentCounts counted;

    /**
     * Creates the step. {@code count} counts the pattern without listing it, if that can be done, and may ignore the
     * separator.
     */
    public Product(
            Call call,
            Pattern pattern,
            List<PatternComponent> parts,
            @Nullable Separator separator,
            @Nullable Overlaps count) {
        super(call, call.components == null ? StepName.PRODUCT : StepName.BY_COMPONENT);
        this.parts = parts;
        boundSet = IntStream.range(0, pattern.size())
                .map(node -> PatternPlan.boundSet(pattern, node))
                .min()
                .orElseThrow();
        this.separator = separator;
        this.count = count;
    }

    @Override
    protected Rows execute() {
        ComponentIndex index = call.components;
        if (index == null) {
            return rows(0, (part, allowed) -> part.step().rows(Region.among(allowed)));
        }
        int[] reached = boundSet == PatternPlan.NOT_BOUND
                ? null
                : Arrays.stream(call.settings.boundSets().get(boundSet))
                        .map(index::componentOf)
                        .sorted()
                        .distinct()
                        .toArray();
        return new RowChain(reached == null ? index.count() : reached.length, i -> {
            int component = reached == null ? i : reached[i];
            call.job.tick();
            return index.size(component) < PatternComponent.totalSize(parts)
                    ? RowChain.EMPTY
                    : rows(component, (part, allowed) -> part.step().rowsIn(index, component, allowed));
        });
    }

    private Rows rows(int component, ProductRows.Source source) {
        return new ProductRows(call, parts, source, separator, () -> isKnownEmpty(component));
    }

    private boolean isKnownEmpty(int component) {
        if (counted == null && count != null) {
            counted = count.mappingsByComponent();
        }
        return counted != null && counted.in(component).signum() == 0;
    }

    @Override
    public Outline outline() {
        ComponentIndex index = call.components;
        String text = index == null
                ? "The components"
                : "In each of the graph's " + index.count() + " components in turn, the parts";
        text += " are combined on distinct nodes, the rarest first.";
        if (separator != null) {
            text += " Only combinations that separate%s are kept."
                    .formatted(index == null ? "" : " their own component");
        }
        List<Outline> outlines = new ArrayList<>(PatternComponent.outlines(parts));
        if (count != null) {
            outlines.add(count.outline());
            text += " If no row comes for long, a count tells whether there is any.";
        }
        return outline(text, outlines);
    }
}
