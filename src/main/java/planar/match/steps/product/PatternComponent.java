package planar.match.steps.product;

import java.util.List;
import planar.match.steps.Step;
import planar.match.steps.connected.Lister;

/**
 * A connected component of a pattern.
 *
 * @param nodes the pattern's nodes that make it up
 * @param kind the same for components that a symmetry exchanges
 * @param step lists its occurrences
 */
public record PatternComponent(int[] nodes, int kind, Lister step) {
    static int totalSize(List<PatternComponent> components) {
        return components.stream()
                .mapToInt(component -> component.nodes().length)
                .sum();
    }

    static List<Step.Outline> outlines(List<PatternComponent> components) {
        return components.stream().map(component -> component.step().outline()).toList();
    }
}
