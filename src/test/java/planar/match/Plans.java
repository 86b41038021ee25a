package planar.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;

/** Holds what ran against what {@code explain} promised. */
final class Plans {
    private Plans() {}

    /** Runs a call, and asserts that each of its steps has a line of its own in the plan. */
    static <T> T followed(Matcher matcher, Goal goal, Integer role, Function<Matcher, T> call) {
        String plan = matcher.explain(goal, role).plan();
        assertThat(matcher.stats().plan()).as("the steps that explain ran").isEmpty();
        T result = call.apply(matcher);
        assertThat(matcher.stats().plan()).as(plan).isNotEmpty().isSubsetOf(steps(plan));
        return result;
    }

    static List<String> steps(String plan) {
        return plan.lines()
                .filter(line -> line.contains(":"))
                .map(line -> line.substring(0, line.indexOf(':')).strip())
                .toList();
    }
}
