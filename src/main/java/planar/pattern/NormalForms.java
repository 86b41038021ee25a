package planar.pattern;

import java.util.HashMap;
import java.util.Map;

/**
 * Renumbers patterns so that isomorphic ones nearly always become equal. The result is always isomorphic to the input,
 * so it is a safe key for caching counts. If two isomorphic patterns stay different, the same count is merely computed
 * twice.
 *
 * <p>The nodes are sorted by their colour under {@link Refinement}. Ties are broken by singling out one of the tied
 * nodes and refining again, without backtracking.
 */
public final class NormalForms {
    private final Map<Object, Integer> kinds = new HashMap<>();

    public Pattern of(Pattern pattern) {
        Refinement refinement = new Refinement(pattern, kinds);
        long[] colors = refinement.initial();
        for (int round = 0; round < pattern.size(); round++) {
            int[] order = Refinement.byColor(colors);
            int i = 0;
            while (i + 1 < order.length && colors[order[i]] != colors[order[i + 1]]) {
                i++;
            }
            if (i + 1 == order.length) {
                break;
            }
            colors = refinement.singleOut(colors, order[i]);
        }
        return pattern.restrictTo(Refinement.byColor(colors));
    }
}
