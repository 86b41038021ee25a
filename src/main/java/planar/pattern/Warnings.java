package planar.pattern;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import planar.graph.UnionFind;
import planar.pattern.condition.Constraint;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Op;
import planar.pattern.text.Unrolled;
import planar.runtime.Job;

/**
 * The ways in which a natural pattern can give rows that its author did not expect. Each is a sentence that names the
 * key which helps. They depend on the pattern and the options, never on a graph.
 */
public final class Warnings {
    private static final String SHARED =
            "One relationship may serve twice, where the pattern joins two nodes more than once: set `parallel` to 'apart' if it must not.";
    private static final String REPEATED =
            "Conditions or lengths break the symmetry of the shape, so one subgraph may give several rows: set `distinct` to true for one.";
    private static final String UNTIED =
            "Nothing ties the parts of the pattern together, so every combination of them is an occurrence: set `sameComponent` to true to keep them in one component.";

    /** Written nodes that are bound to the same nodes, and whether those are more than one. */
    public record BoundGroup(List<Integer> writtenNodes, boolean toSeveral) {}

    private record WarningKey(Set<Option> options, List<BoundGroup> bound) {}

    private record Found(List<String> sentences) {}

    private final List<Form> forms;
    private final Set<Option> options;
    private final List<BoundGroup> bound;
    private final Job job;

    private Warnings(WrittenPattern pattern, Set<Option> options, List<BoundGroup> bound, Job job) {
        forms = pattern.forms().stream()
                .filter(form -> form.unrolled.possible())
                .toList();
        this.options = options;
        this.bound = bound;
        this.job = job;
    }

    public static List<String> of(WrittenPattern pattern, Set<Option> options, List<BoundGroup> bound, Job job) {
        Supplier<Found> find = () -> new Warnings(pattern, options, bound, job).find();
        return pattern.cache()
                .getPlan(new WarningKey(options, bound), Found.class, job, find, kept -> 256)
                .sentences();
    }

    private Found find() {
        List<String> sentences = new ArrayList<>();
        if (!Option.keepsRelationshipsApart(options) && forms.stream().anyMatch(this::mayShare)) {
            sentences.add(SHARED);
        }
        if (!options.contains(Option.DISTINCT)
                && !options.contains(Option.MAPPINGS)
                && (hasOneShapeTwice() || forms.stream().anyMatch(this::breaksSymmetry))) {
            sentences.add(REPEATED);
        }
        if (!options.contains(Option.SAME_COMPONENT) && forms.stream().anyMatch(this::isUntied)) {
            sentences.add(UNTIED);
        }
        return new Found(List.copyOf(sentences));
    }

    /**
     * Returns whether two links could choose one relationship, as far as their arrows, types and {@code r <> s} tell.
     */
    private boolean mayShare(Form form) {
        List<Link> links = form.links();
        Set<Expression> terms = new HashSet<>(form.unrolled.terms());
        Map<Integer, Set<String>> types = form.unrolled.requiredTypes();
        for (IntArrayList parallel : Unrolled.byPair(links, 0).values()) {
            for (int i = 0; i < parallel.size(); i++) {
                job.check();
                for (int j = 0; j < i; j++) {
                    int a = parallel.get(i);
                    int b = parallel.get(j);
                    Set<String> own = types.get(a);
                    Set<String> other = types.get(b);
                    if (links.get(a).mayShare(links.get(b))
                            && (own == null || other == null || !Collections.disjoint(own, other))
                            && !terms.contains(Expression.of(Op.UNEQUAL, Expression.link(a), Expression.link(b)))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean hasOneShapeTwice() {
        NormalForms normal = new NormalForms();
        Set<Pattern> shapes = new HashSet<>();
        for (int i = 1; i < forms.size(); i++) {
            job.check();
            if (forms.get(i).size() != forms.get(i - 1).size()) {
                shapes.clear();
            } else {
                if (shapes.isEmpty()) {
                    shapes.add(normal.of(shape(forms.get(i - 1))));
                }
                if (!shapes.add(normal.of(shape(forms.get(i))))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean breaksSymmetry(Form form) {
        if (form.unrolled.terms().isEmpty() && bound.stream().noneMatch(BoundGroup::toSeveral)) {
            return false;
        }
        Pattern asked = marked(form, form.compiled(options).pattern(), set -> true);
        return Symmetries.of(shape(form), job)
                        .count()
                        .compareTo(Symmetries.of(asked, job).count())
                > 0;
    }

    /** Returns the form without conditions. A node that is bound to a single one is in the same place in every row. */
    private Pattern shape(Form form) {
        return marked(form, form.bareShape(Link::directed), set -> !set.toSeveral());
    }

    private Pattern marked(Form form, Pattern pattern, Predicate<BoundGroup> marks) {
        Pattern.Builder builder = pattern.toBuilder();
        for (int set = 0; set < bound.size(); set++) {
            for (int written : marks.test(bound.get(set)) ? bound.get(set).writtenNodes() : List.<Integer>of()) {
                builder.require(form.unrolled.writtenNodes()[written], new NodeCondition.Bound(set));
            }
        }
        return builder.build();
    }

    private boolean isUntied(Form form) {
        job.check();
        Pattern pattern = form.compiled(options).pattern();
        if (pattern.isConnected()) {
            return false;
        }
        int[] leader = IntStream.range(0, pattern.size()).toArray();
        Stream.concat(pattern.components().stream(), pattern.wide().stream().map(Constraint::nodes))
                .forEach(tied -> Arrays.stream(tied).forEach(node -> UnionFind.unite(leader, node, tied[0])));
        return IntStream.range(1, leader.length)
                .anyMatch(node -> UnionFind.root(leader, node) != UnionFind.root(leader, 0));
    }
}
