package planar.projection.local;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import planar.pattern.Form;
import planar.pattern.WrittenPattern;
import planar.pattern.condition.Arrow;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Lookup;
import planar.pattern.condition.Op;
import planar.runtime.Job;

/**
 * What every occurrence of one form must have, as far as the store can look it up or a walk can test it on one entity.
 * Any other term is passed over, which can only make a walk read more than it needs. Immutable.
 */
final class Demands {
    private final Map<Integer, Set<String>> labels = new HashMap<>();
    private final Map<Integer, Set<String>> types;
    private final Map<Integer, Map<String, List<?>>> values = new HashMap<>();
    private final Map<Integer, List<Expression>> nodeTerms = new HashMap<>();
    private final Map<Integer, List<Expression>> linkTerms = new HashMap<>();
    private final Map<Integer, List<Integer>> linksAt = new HashMap<>();
    private final Set<Link> probedPairs = new HashSet<>();
    private final Set<ProbeStep> steps = new LinkedHashSet<>();

    /** A step from a pattern node to anywhere that a condition takes, along one of some types or along any. */
    record ProbeStep(int node, Arrow arrow, Set<String> types) {}

    /** Returns the demands of a form. They are cached with the pattern, since a query may make a call for each row. */
    static Demands of(Form form, WrittenPattern pattern, Job job) {
        return pattern.cache()
                .getPlan(form, Demands.class, job, () -> new Demands(form, job), kept -> form.bytes() / 4);
    }

    /** Returns the demands of an expression on a form, of which only the probed pairs and the steps are of use. */
    static Demands ofProbes(Form form, Expression expression, Job job) {
        return new Demands(form.withTerms(List.of(expression)), job);
    }

    private Demands(Form form, Job job) {
        for (int link = 0; link < form.links().size(); link++) {
            linksAt.computeIfAbsent(form.links().get(link).from(), node -> new ArrayList<>())
                    .add(link);
            linksAt.computeIfAbsent(form.links().get(link).to(), node -> new ArrayList<>())
                    .add(link);
        }
        types = form.unrolled.requiredTypes();
        for (Expression term : form.unrolled.terms()) {
            if (term.isLabel()) {
                labels.computeIfAbsent(term.operand(0).number(), node -> new HashSet<>())
                        .add(term.name());
            }
            Lookup lookup = Lookup.of(term);
            if (lookup != null && lookup.owner().op == Op.NODE) {
                job.tick(lookup.values().size());
                if (lookup.values().stream().allMatch(Demands::canBeLookedUp)) {
                    values.computeIfAbsent(lookup.owner().number(), node -> new HashMap<>())
                            .putIfAbsent(lookup.key(), lookup.values());
                }
            }
            if (!addProbes(term)) {
                job.tick(term.size);
                addTerm(term);
            }
        }
    }

    private void addTerm(Expression term) {
        int[] nodes = term.named(Op.NODE);
        int[] links = term.named(Op.LINK);
        boolean isType = links.length == 1
                && types(links[0]).equals(term.typesOf(Expression.link(links[0])))
                && !types(links[0]).isEmpty();
        if (nodes.length + links.length == 1 && !isType) {
            (nodes.length == 1 ? nodeTerms : linkTerms)
                    .computeIfAbsent(nodes.length == 1 ? nodes[0] : links[0], key -> new ArrayList<>())
                    .add(term.renumbered(node -> 0, link -> 0));
        }
    }

    /** Returns whether an index can find every value that a condition treats as equal to this one. */
    private static boolean canBeLookedUp(Object value) {
        return value instanceof String
                || value instanceof Long
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof LocalDate;
    }

    /** Returns whether the expression has any. */
    private boolean addProbes(Expression part) {
        boolean found = part.op == Op.JOINED || part.op == Op.STEP;
        if (part.op == Op.JOINED) {
            probedPairs.add(Link.of(part.operand(0).number(), part.operand(1).number(), false));
        } else if (part.op == Op.STEP) {
            Expression test = part.operand(1);
            Set<String> own = (test.op == Op.AND ? test.operands : List.of(test))
                    .stream()
                            .map(term -> term.typesOf(Expression.PROBE))
                            .filter(some -> !some.isEmpty())
                            .findFirst()
                            .orElse(Set.of());
            steps.add(new ProbeStep(part.operand(0).number(), (Arrow) Objects.requireNonNull(part.value), own));
        }
        for (Expression operand : part.operands) {
            found |= addProbes(operand);
        }
        return found;
    }

    /** Returns the terms that name only this node, as node 0. */
    List<Expression> nodeTerms(int node) {
        return nodeTerms.getOrDefault(node, List.of());
    }

    /** Returns the terms that name only this link, as link 0, apart from that on its {@link #types}. */
    List<Expression> linkTerms(int link) {
        return linkTerms.getOrDefault(link, List.of());
    }

    List<Integer> linksAt(int node) {
        return linksAt.getOrDefault(node, List.of());
    }

    /**
     * Returns whether a condition looks at relationships beyond the pattern's own, so that leaving one out may change
     * it.
     */
    boolean hasProbes() {
        return !probedPairs.isEmpty() || !steps.isEmpty();
    }

    /** Returns the labels that the node must all have. */
    Set<String> labels(int node) {
        return labels.getOrDefault(node, Set.of());
    }

    /** Returns the types of which the link must have one, or none if any will do. */
    Set<String> types(int link) {
        return types.getOrDefault(link, Set.of());
    }

    /** Returns, by property key, the values of which the node must have one. */
    Map<String, List<?>> values(int node) {
        return values.getOrDefault(node, Map.of());
    }

    /** Returns the pairs of nodes between which a condition looks for relationships, as {@code NOT (a)--(c)} does. */
    Set<Link> probedPairs() {
        return probedPairs;
    }

    Set<ProbeStep> steps() {
        return steps;
    }
}
