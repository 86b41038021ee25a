package planar.match.planner;

import java.util.StringJoiner;
import planar.match.core.StepName;
import planar.match.steps.Step;

/** Prints a plan as {@code explain} gives it: a line for each step, with the steps that it uses indented below it. */
public final class PlanText {
    private PlanText() {}

    public static String of(Step.Outline plan) {
        StringJoiner lines = new StringJoiner("\n");
        add(plan, "", lines);
        return lines.toString();
    }

    /** Returns whether a plan has a step of this name. */
    public static boolean mentions(Step.Outline plan, StepName step) {
        return plan.name().equals(step.toString()) || plan.parts().stream().anyMatch(part -> mentions(part, step));
    }

    private static void add(Step.Outline outline, String indent, StringJoiner lines) {
        lines.add(indent + outline.name() + ": " + outline.text());
        outline.parts().forEach(part -> add(part, indent + "  ", lines));
    }
}
