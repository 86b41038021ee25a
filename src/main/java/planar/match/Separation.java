package planar.match;

import com.carrotsearch.hppc.IntHashSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Keeps the occurrences whose removal leaves two terminals in different components. */
public sealed interface Separation {
    /** Returns the nodes to separate. */
    IntPredicate terminals();

    /** Terminals that are given one by one, so that a call need not look for them in the graph. */
    record Listed(IntHashSet nodes) implements Separation {
        public Listed(int... nodes) {
            this(IntHashSet.from(nodes));
        }

        @Override
        public IntPredicate terminals() {
            return nodes::contains;
        }
    }

    /** Terminals that the same name always selects in one graph, so that their counts can be kept with it. */
    record Named(String name, IntPredicate terminals) implements Separation {}

    /**
     * For a caller that knows more about the graph.
     *
     * @param test a quicker way for the search to get the answer from an occurrence's nodes, in pattern order, than
     *     exploring the graph around them; any thread may call it
     */
    record Tested(IntPredicate terminals, Predicate<int[]> test) implements Separation {}
}
