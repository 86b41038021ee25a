package planar.match.planner;

import java.util.StringJoiner;
import planar.match.steps.Step;

/** Prints a plan as {@code explain} gives it: a line for each step, with the steps that it uses indented below it. */
public final class PlanText {
    private PlanText() {}

    public static String of(Step<?> plan) {
        StringJoiner lines = new StringJoiner("\n");
        add(plan.outline(), "", lines);
        return lines.toString();
    }

    private static void add(Step.Outline outline, String indent, StringJoiner lines) {
        lines.add(indent + outline.name() + ": " + outline.text());
        outline.parts().forEach(part -> add(part, indent + "  ", lines));
    }
}
