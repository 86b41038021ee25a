package planar.match;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import planar.match.core.Measure;
import planar.match.core.StepName;
import planar.match.core.Work;

/**
 * The work that a call has done.
 *
 * @param exact false if a sampled cover may have missed an occurrence
 * @param plan the names of the steps that ran
 */
public record Stats(boolean exact, List<String> plan, Map<Measure, Long> measures) {
    public static final Stats NONE = new Stats(true, List.of(), Map.of());

    static Stats of(Work work, Strategy.Cover cover) {
        Map<Measure, Long> measures = work.measures();
        if (cover == Strategy.Cover.EXACT) {
            measures.put(Measure.ROUNDS, 1L);
        }
        return new Stats(
                cover == Strategy.Cover.EXACT,
                work.steps().stream().map(StepName::toString).toList(),
                measures);
    }

    public long get(Measure measure) {
        return measures.getOrDefault(measure, 0L);
    }

    /** Returns the combined work of this call and another. */
    public Stats plus(Stats other) {
        Map<Measure, Long> both = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            both.put(measure, measure.combine(get(measure), other.get(measure)));
        }
        return new Stats(
                exact && other.exact,
                Stream.concat(plan.stream(), other.plan.stream()).distinct().toList(),
                both);
    }
}
