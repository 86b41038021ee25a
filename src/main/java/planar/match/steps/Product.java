package planar.match.steps;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Rows;
import planar.match.core.StepName;
import planar.match.core.Tally;
import planar.match.separation.Separator;

/** Lists a disconnected pattern by {@link ProductRows}. */
public final class Product extends Step<Rows> {
    private final List<Component> components;
    private final @Nullable Separator separator;
    private final @Nullable Step<Tally> count;

    /** {@code count} is a way to count the pattern without listing it, if there is one. It may ignore the separator. */
    public Product(Call call, List<Component> components, @Nullable Separator separator, @Nullable Step<Tally> count) {
        super(call, StepName.PRODUCT);
        this.components = components;
        this.separator = separator;
        this.count = count;
    }

    @Override
    Rows execute() {
        return new ProductRows(
                call,
                components,
                (component, allowed) -> component.step().rows(Region.among(allowed)),
                separator,
                () -> count != null && count.run().total().signum() == 0);
    }

    @Override
    public Outline outline() {
        List<Outline> parts = new ArrayList<>(Component.outlines(components));
        String text = "The components are combined on distinct nodes, the rarest first."
                + (separator == null ? "" : " Only combinations that separate are kept.");
        if (count != null) {
            parts.add(count.outline());
            text += " If no row comes for long, a count tells whether there is any.";
        }
        return outline(text, parts);
    }
}
