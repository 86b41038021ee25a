package planar.match;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import planar.match.plan.Plan;
import planar.pattern.Pattern;

/** Says in words what a query would do. */
final class PlanText {
    private final Call call;
    private final Query query;
    private final List<String> names;
    private final StringJoiner lines = new StringJoiner("\n");

    private PlanText(Call call, Query query, List<String> names) {
        this.call = call;
        this.query = query;
        this.names = names;
    }

    /** {@code pattern} is the query's, with its bound nodes marked. */
    static String of(Call call, Query query, Pattern pattern, List<String> names) {
        PlanText text = new PlanText(call, query, names);
        List<int[]> components = pattern.components();
        if (call.strategy.cover() == Strategy.Cover.SAMPLED) {
            text.lines.add(String.format(
                    Locale.ROOT,
                    "Sampled cover: clusters without halos%s, repeated until at least %.0f rounds in a row find nothing new.",
                    components.size() > 1 ? " and a colour for each component" : "",
                    new SampledFinder(call, pattern, query.induced(), null).patience(1)));
        } else if (components.size() > 1) {
            boolean overlaps = query.separation() == null
                    && new DisconnectedFinder(call, pattern, query.induced(), null).countsByOverlaps();
            text.lines.add("%d components, combined on distinct nodes. Counting %s."
                    .formatted(
                            components.size(),
                            overlaps
                                    ? "subtracts their overlaps from the product of their counts"
                                    : "lists the occurrences"));
        }
        for (int[] nodes : components) {
            text.describe(new ConnectedFinder(call, pattern.restrictTo(nodes), query.induced(), null), nodes);
        }
        if (query.separation() != null) {
            text.lines.add("Only occurrences that separate the given nodes are kept.");
        }
        return text.lines.toString();
    }

    private void describe(ConnectedFinder finder, int[] nodes) {
        Plan plan = finder.prepared.plan;
        List<String> order = Arrays.stream(plan.order())
                .mapToObj(node -> names.get(nodes[node]))
                .toList();
        int[] anchors = finder.localAnchors();
        if (call.strategy.cover() == Strategy.Cover.EXACT) {
            lines.add("Anchor %s, %s, with a halo of radius %d."
                    .formatted(
                            order.get(0),
                            anchors == null ? "in each cluster" : "on %d bound node(s)".formatted(anchors.length),
                            plan.radius()));
        }
        Strategy.Engine engine = finder.prepared.suitsDp() ? call.strategy.engine() : Strategy.Engine.SEARCH;
        if (engine != Strategy.Engine.DP) {
            int leaves = query.separation() == null ? finder.prepared.search.countedLeaves() : 0;
            lines.add("Search in the order " + String.join(", ", order)
                    + (leaves > 1 ? "; a count can take the last " + leaves + " by formula." : "."));
        }
        if (engine != Strategy.Engine.SEARCH) {
            lines.add("%s over tree decompositions of windows that overlap by %d level(s), %s schedule."
                    .formatted(
                            engine == Strategy.Engine.AUTO ? "Where that would cost more, DP" : "DP",
                            plan.diameter(),
                            call.strategy.schedule().name().toLowerCase(Locale.ROOT)));
        }
    }
}
