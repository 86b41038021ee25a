package planar.match.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.graph.ComponentIndex;
import planar.match.core.Call;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.separation.Separator;

/** Lists a disconnected pattern in each component of the graph in turn, by {@link ProductRows}. */
public final class ByComponent extends Step<Rows> {
    private final ComponentIndex index;
    private final List<Component> parts;
    private final @Nullable Separator separator;
    private final @Nullable Overlaps count;
    private @Nullable ComponentCounts counted;

    /** {@code count} is a way to count the pattern without listing it, if there is one. It may ignore the separator. */
    public ByComponent(
            Call call,
            ComponentIndex index,
            List<Component> parts,
            @Nullable Separator separator,
            @Nullable Overlaps count) {
        super(call, StepName.BY_COMPONENT);
        this.index = index;
        this.parts = parts;
        this.separator = separator;
        this.count = count;
    }

    @Override
    Rows execute() {
        List<int[]> bound = call.settings.boundSets();
        if (bound.isEmpty()) {
            return new RowChain(index.count(), this::rowsIn);
        }
        int[] reached = Arrays.stream(bound.get(0))
                .map(index::componentOf)
                .sorted()
                .distinct()
                .toArray();
        return new RowChain(reached.length, i -> rowsIn(reached[i]));
    }

    private Rows rowsIn(int component) {
        call.job.tick();
        return index.size(component) < Component.totalSize(parts)
                ? RowChain.EMPTY
                : new ProductRows(
                        call,
                        parts,
                        (part, allowed) -> part.step().rowsIn(index, component, allowed),
                        separator,
                        () -> isKnownEmpty(component));
    }

    private boolean isKnownEmpty(int component) {
        if (counted == null && count != null) {
            counted = count.mappingsByComponent();
        }
        return counted != null && counted.in(component).signum() == 0;
    }

    @Override
    public Outline outline() {
        List<Outline> outlines = new ArrayList<>(Component.outlines(parts));
        String text =
                "In each of the graph's %d components in turn, the parts are combined on distinct nodes, the rarest first."
                                .formatted(index.count())
                        + (separator == null ? "" : " Only combinations that separate their own component are kept.");
        if (count != null) {
            outlines.add(count.outline());
            text += " If no row comes for long, a count tells whether there is any.";
        }
        return outline(text, outlines);
    }
}
