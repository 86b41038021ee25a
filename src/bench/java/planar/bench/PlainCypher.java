package planar.bench;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import planar.pattern.Pattern;
import planar.pattern.Symmetries;
import planar.runtime.Job;

/** Cypher that matches each occurrence once: distinct nodes, with the symmetries broken by id. */
final class PlainCypher {
    private PlainCypher() {}

    /**
     * Two ways to match a pattern from the nodes with a label: one clause, which leaves the order to the planner, and a
     * clause for each node. Either can be several times as fast as the other.
     */
    static List<String> matches(Pattern pattern, String label) {
        Symmetries symmetries = Symmetries.of(pattern, Job.standalone(1));
        List<String> everyTest = new ArrayList<>();
        StringBuilder stepwise = new StringBuilder("MATCH (v0:" + label + ")");
        for (int node = 1; node < pattern.size(); node++) {
            List<String> tests = new ArrayList<>();
            for (int earlier = 0; earlier < node; earlier++) {
                if (IntArrayList.from(symmetries.orbit(earlier)).contains(node)) {
                    tests.add("id(v" + earlier + ") < id(v" + node + ")");
                } else if (!pattern.adjacent(earlier, node)) {
                    tests.add("v" + earlier + " <> v" + node);
                }
            }
            stepwise.append(" WITH * MATCH " + relationships(pattern, node, node + 1) + where(tests));
            everyTest.addAll(tests);
        }
        return List.of("MATCH (v0:" + label + "), " + relationships(pattern) + where(everyTest), stepwise.toString());
    }

    static String relationships(Pattern pattern) {
        return relationships(pattern, 0, pattern.size());
    }

    /** Those that join each of a range of nodes to earlier ones. */
    private static String relationships(Pattern pattern, int from, int to) {
        StringJoiner text = new StringJoiner(", ");
        for (int node = from; node < to; node++) {
            for (int other : pattern.neighbors(node)) {
                if (other < node) {
                    text.add("(v" + other + ")--(v" + node + ")");
                }
            }
        }
        return text.toString();
    }

    private static String where(List<String> tests) {
        return tests.isEmpty() ? "" : " WHERE " + String.join(" AND ", tests);
    }
}
