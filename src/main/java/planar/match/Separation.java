package planar.match;

import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the occurrences whose removal leaves two terminals in different components.
 *
 * @param terminals the nodes to separate
 * @param shortcut a quicker way for the search to get the same answer from an occurrence's nodes, in pattern order;
 *     any thread may call it. Without one the search explores the graph around each occurrence.
 */
public record Separation(IntPredicate terminals, @Nullable Predicate<int[]> shortcut) {
    public Separation(IntPredicate terminals) {
        this(terminals, null);
    }
}
