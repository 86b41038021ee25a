package planar.pattern;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import planar.pattern.condition.Op;
import planar.pattern.text.Reads;
import planar.pattern.text.Unrolled;

/**
 * A pattern as its author gave it. Immutable.
 *
 * @param forms one for each choice of its variable lengths, the smallest first
 */
public record WrittenPattern(List<Form> forms, Reads reads) {
    public static WrittenPattern of(Pattern pattern) {
        return new WrittenPattern(List.of(Form.of(pattern)), Reads.NOTHING);
    }

    /** The place of each node variable among the written nodes. */
    public Map<String, Integer> nodeVariables() {
        Unrolled first = forms.get(0).unrolled;
        Map<String, Integer> places = new HashMap<>();
        first.variables().forEach((name, meaning) -> {
            if (meaning.op == Op.NODE) {
                places.put(name, Arrays.binarySearch(first.writtenNodes(), meaning.number()));
            }
        });
        return places;
    }

    public Form longest() {
        return forms.get(forms.size() - 1);
    }

    /** Roughly, with all that the solvers make of it. */
    public long bytes() {
        return forms.stream().mapToLong(Form::bytes).sum();
    }
}
