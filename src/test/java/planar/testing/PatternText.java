package planar.testing;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import planar.pattern.Patterns;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Expression;
import planar.procedures.match.ServerFunctions;
import planar.runtime.Job;

/** Reads patterns outside a procedure call. */
public final class PatternText {
    private PatternText() {}

    public static WrittenPattern read(Object source, Map<String, ?> params) {
        try (Job job = Job.standalone(1)) {
            return Patterns.read(source, params, name -> ServerFunctions.named(name, () -> ZoneOffset.UTC), job);
        }
    }

    public static List<Expression> score(String text, WrittenPattern pattern) {
        return Patterns.readScore(
                        text,
                        pattern,
                        Map.of(),
                        name -> ServerFunctions.named(name, () -> ZoneOffset.UTC),
                        Job.standalone(1))
                .byForm();
    }
}
