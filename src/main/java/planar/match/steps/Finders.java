package planar.match.steps;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.separation.Separator;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;

/** Picks the finder for a sort of pattern. */
public final class Finders {
    final Call call;
    final boolean induced;
    /** Present for the sampled cover. */
    final OptionalDouble failureProbability;

    public Finders(Call call, boolean induced, OptionalDouble failureProbability) {
        this.call = call;
        this.induced = induced;
        this.failureProbability = failureProbability;
    }

    Finder of(Pattern pattern, @Nullable Separator separator) {
        if (CrossFinder.suits(pattern)) {
            return new CrossFinder(this, pattern, separator);
        }
        if (failureProbability.isPresent()) {
            return new SampledFinder(call, pattern, induced, separator, failureProbability.getAsDouble());
        }
        return pattern.isConnected()
                ? new ConnectedFinder(call, pattern, induced, separator)
                : new DisconnectedFinder(call, pattern, induced, separator);
    }

    Symmetries symmetries(Pattern pattern) {
        return pattern.isConnected()
                ? new ConnectedFinder(call, pattern, induced, null).prepared.plan.symmetries()
                : Symmetries.of(pattern, call.job);
    }

    /** What the finder would do, in words. {@code names} has a name for each pattern node. */
    String describe(Pattern pattern, boolean separating, List<String> names) {
        return PlanText.of(this, pattern, separating, names);
    }
}
