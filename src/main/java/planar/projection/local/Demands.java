package planar.projection.local;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import planar.pattern.Form;
import planar.pattern.condition.Arrow;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Link;
import planar.pattern.condition.Lookup;
import planar.pattern.condition.Op;
import planar.runtime.Job;

/**
 * What every occurrence of one form must have, as far as the store can look it up: labels, relationship types, and
 * properties with given values. Any other term is passed over, which can only make a walk read more than it needs.
 */
final class Demands {
    private final Map<Integer, Set<String>> labels = new HashMap<>();
    private final Map<Integer, Set<String>> types;
    private final Map<Integer, Map<String, List<?>>> values = new HashMap<>();
    private final Set<Link> probedPairs = new HashSet<>();
    private final Set<ProbeStep> steps = new LinkedHashSet<>();

    /** A step from a pattern node to anywhere that a condition takes, along one of some types or along any. */
    record ProbeStep(int node, Arrow arrow, Set<String> types) {}

    Demands(Form form, Job job) {
        types = form.unrolled.requiredTypes();
        for (Expression term : form.unrolled.terms()) {
            if (term.op == Op.HAS && term.value != null && term.operand(0).op == Op.NODE) {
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
            addProbes(term);
        }
    }

    /** For these, {@link Pins} can have an index find all that a condition holds equal. */
    private static boolean canBeLookedUp(Object value) {
        return value instanceof String
                || value instanceof Long
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof LocalDate;
    }

    private void addProbes(Expression part) {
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
        part.operands.forEach(this::addProbes);
    }

    /** The node has all of these. */
    Set<String> labels(int node) {
        return labels.getOrDefault(node, Set.of());
    }

    /** The link has one of these, or any type if there are none. */
    Set<String> types(int link) {
        return types.getOrDefault(link, Set.of());
    }

    /** For each key, the node has one of the values. */
    Map<String, List<?>> values(int node) {
        return values.getOrDefault(node, Map.of());
    }

    /** The pairs of nodes between which a condition looks for relationships, as {@code NOT (a)--(c)} does. */
    Set<Link> probedPairs() {
        return probedPairs;
    }

    Set<ProbeStep> steps() {
        return steps;
    }
}
