package planar.match.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import planar.match.core.Call;
import planar.match.core.PatternPlan;
import planar.match.core.Solvers;
import planar.pattern.Pattern;

/** Says in words what a query would do. */
final class PlanText {
    private final Call call;
    private final Finders finders;
    private final boolean separating;
    private final List<String> names;
    private final StringJoiner lines = new StringJoiner("\n");

    private PlanText(Finders finders, boolean separating, List<String> names) {
        call = finders.call;
        this.finders = finders;
        this.separating = separating;
        this.names = names;
    }

    static String of(Finders finders, Pattern pattern, boolean separating, List<String> names) {
        Call call = finders.call;
        PlanText text = new PlanText(finders, separating, names);

        List<int[]> components = pattern.components();
        if (finders.failureProbability.isPresent()) {
            text.lines.add(String.format(
                    Locale.ROOT,
                    "Sampled cover: clusters without halos%s, repeated until at least %.0f rounds in a row find nothing new.",
                    components.size() > 1 ? " and a colour for each component" : "",
                    new SampledFinder(call, pattern, finders.induced, null, finders.failureProbability.getAsDouble())
                            .patience(1)));
        } else if (components.size() > 1) {
            boolean overlaps = !separating
                    && !CrossFinder.suits(pattern)
                    && new DisconnectedFinder(call, pattern, finders.induced, null).countsByOverlaps();
            text.lines.add("%d components, combined on distinct nodes. Counting %s."
                    .formatted(
                            components.size(),
                            overlaps
                                    ? "subtracts their overlaps from the product of their counts"
                                    : "lists the occurrences"));
        }
        for (int[] nodes : components) {
            text.describe(new ConnectedFinder(call, pattern.restrictTo(nodes), finders.induced, null), nodes);
        }
        if (separating) {
            text.lines.add("Only occurrences that separate the given nodes are kept.");
        }
        return text.lines.toString();
    }

    private void describe(ConnectedFinder finder, int[] nodes) {
        PatternPlan plan = finder.prepared.plan;
        List<String> order = Arrays.stream(plan.order())
                .mapToObj(node -> names.get(nodes[node]))
                .toList();
        int[] anchors = finder.localAnchors();
        if (finders.failureProbability.isEmpty()) {
            lines.add("Anchor %s, %s, with a halo of radius %d."
                    .formatted(
                            order.get(0),
                            anchors == null ? "in each cluster" : "on %d bound node(s)".formatted(anchors.length),
                            plan.radius()));
        }
        Solvers solvers = finder.prepared.suitsDp() ? call.solvers : Solvers.SEARCH;
        if (solvers.search()) {
            int leaves = !separating ? finder.prepared.search.countedLeaves() : 0;
            lines.add("Search in the order " + String.join(", ", order)
                    + (leaves > 1 ? "; a count can take the last " + leaves + " by formula." : "."));
        }
        if (solvers.dp()) {
            lines.add("%s over tree decompositions of windows that overlap by %d level(s), %s schedule."
                    .formatted(
                            solvers.search() ? "Where that would cost more, DP" : "DP",
                            plan.diameter(),
                            solvers.shortcuts() ? "shortcut" : "tree"));
        }
    }
}
