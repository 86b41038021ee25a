package planar.match.steps;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import planar.match.core.Call;
import planar.match.core.Counting;
import planar.match.core.RowChain;
import planar.match.core.Rows;
import planar.match.core.Tally;
import planar.match.core.Weights;
import planar.match.separation.Separator;
import planar.pattern.Form;
import planar.pattern.NodeCondition;
import planar.pattern.Option;
import planar.pattern.Pattern;
import planar.pattern.Reading;
import planar.pattern.RelationshipCondition;
import planar.pattern.Symmetries;
import planar.pattern.condition.Choices;
import planar.pattern.condition.Link;

/**
 * The answers for one form of a written pattern. The finders below it place nodes; this adds the symmetric mappings and
 * the choices of relationships that the options ask for. A row is the nodes, and then the row of each link if wanted.
 */
final class FormFinder {
    final Form form;
    /** The form's pattern, with a condition for each bound node, so that symmetries respect them. */
    final Pattern pattern;

    private final Finders finders;
    private final Call call;
    private final Reading reading;
    private final boolean mappings;
    private final boolean each;

    /** A pattern and which of its nodes share a bound set. A call for each row asks for the same one every time. */
    private record Binding(Pattern pattern, List<List<Integer>> groups) {
        Pattern mark() {
            Pattern.Builder builder = pattern.toBuilder();
            for (int set = 0; set < groups.size(); set++) {
                for (int node : groups.get(set)) {
                    builder.require(node, new NodeCondition.Bound(set));
                }
            }
            return builder.build();
        }
    }

    /** {@code bound} has the written nodes of each bound set. */
    FormFinder(Finders finders, Form form, Set<Option> options, List<List<Integer>> bound) {
        this.finders = finders;
        this.form = form;
        call = finders.call;
        reading = form.reading(options);
        mappings = options.contains(Option.MAPPINGS);
        each = options.contains(Option.EACH_RELATIONSHIP);
        List<List<Integer>> groups = new ArrayList<>();
        for (List<Integer> written : bound) {
            groups.add(written.stream()
                    .map(node -> form.unrolled.writtenNodes()[node])
                    .toList());
        }
        Binding binding = new Binding(reading.pattern(), groups);
        pattern = bound.isEmpty()
                ? reading.pattern()
                : call.cache.get(binding, Pattern.class, call.job, binding::mark, Pattern::bytes);
    }

    /** How many mappings make an occurrence. */
    BigInteger symmetries() {
        BigInteger count = finders.symmetries(pattern).count();
        for (int i = 0; each && i < reading.groups().size(); i++) {
            count = count.multiply(BigInteger.valueOf(
                    reading.groups().get(i).constraint().linkSymmetries().size()));
        }
        return count;
    }

    Tally count(@Nullable Separator separator, int[] credited) {
        Tally occurrences = finders.of(pattern, separator).count(new Counting(weights(), credited));
        return mappings
                ? new Tally(call.job).absorb(occurrences, symmetries(), IntUnaryOperator.identity())
                : occurrences;
    }

    /** A written node and those symmetric to it. */
    int[] role(int written) {
        int[] classes = finders.symmetries(pattern).classes();
        return IntStream.range(0, classes.length)
                .filter(node -> classes[node] == classes[form.unrolled.writtenNodes()[written]])
                .toArray();
    }

    /** Null if each mapping counts once. */
    private @Nullable Weights weights() {
        return each && call.evaluation.facts().rowCount() > call.graph.edgeCount()
                ? Weights.of(reading, call.evaluation)
                : null;
    }

    /** Whether no two occurrences have the same nodes, pairs and arrows: the conditions break no symmetry. */
    boolean isDistinct() {
        List<Link> links = form.links();
        if (each && links.stream().map(Link::pair).distinct().count() < links.size()) {
            return false;
        }
        // Relationships do not tell which of them the pattern had an arrow on.
        boolean arrows = !each || links.stream().allMatch(Link::directed);
        Pattern.Builder bare = new Pattern.Builder(form.size());
        RelationshipCondition arrow = new RelationshipCondition(RelationshipCondition.Direction.OUTGOING, Set.of());
        for (Link link : links) {
            if (link.from() == link.to()) {
                bare.require(link.from(), new NodeCondition.Label("loop"));
            } else {
                bare.connect(link.from(), link.to(), RelationshipCondition.ANY);
                bare.connect(link.from(), link.to(), arrows && link.directed() ? arrow : RelationshipCondition.ANY);
            }
        }
        return Symmetries.of(bare.build(), call.job)
                .count()
                .equals(finders.symmetries(pattern).count());
    }

    Rows rows(@Nullable Separator separator, boolean oneSuffices, boolean withLinks) {
        Rows found = finders.of(pattern, separator).rows(oneSuffices);
        Rows placed =
                mappings && !oneSuffices ? RowChain.variants(found, finders.symmetries(pattern), call.job) : found;
        return RowChain.closing(new Chooser(placed, withLinks), placed::close);
    }

    /** Gives each mapping its first choice of relationships, or all of them. */
    private final class Chooser implements Rows {
        private final Rows placed;
        private final boolean withLinks;
        /** For the groups that have any, the symmetries of their links. */
        private final Map<Reading.Group, List<int[]>> swaps = new HashMap<>();

        private Choices.@Nullable Cursor cursor;
        private int[] nodes = {};

        Chooser(Rows placed, boolean withLinks) {
            this.placed = placed;
            this.withLinks = withLinks;
            for (int i = 0; each && !mappings && i < reading.groups().size(); i++) {
                Reading.Group group = reading.groups().get(i);
                if (group.links().length > 1) {
                    swaps.put(group, group.constraint().linkSymmetries());
                }
            }
        }

        @Override
        public int @Nullable [] next() {
            Choices.Cursor choice = cursor;
            while (choice == null || !each || !advance(choice)) {
                int[] mapping = placed.next();
                if (mapping == null || !(each || withLinks || call.evaluation.failure() != null)) {
                    return mapping;
                }
                nodes = mapping;
                choice = choice != null ? choice : new Choices(form.links(), reading.terms(), call.evaluation).cursor();
                cursor = choice.start(nodes);
                if (!each && choice.next()) {
                    break;
                }
            }
            choice.requireSound();
            int[] row = Arrays.copyOf(nodes, nodes.length + form.links().size());
            System.arraycopy(choice.rows(), 0, row, nodes.length, form.links().size());
            return row;
        }

        private boolean advance(Choices.Cursor choice) {
            while (choice.next()) {
                if (swaps.entrySet().stream()
                        .allMatch(group -> isLeast(choice.rows(), group.getKey().links(), group.getValue()))) {
                    return true;
                }
            }
            return false;
        }

        private static boolean isLeast(int[] rows, int[] links, List<int[]> symmetries) {
            int[] own = Arrays.stream(links).map(link -> rows[link]).toArray();
            return symmetries.stream()
                    .allMatch(order -> Arrays.compare(
                                    own, Arrays.stream(order).map(i -> own[i]).toArray())
                            <= 0);
        }
    }
}
