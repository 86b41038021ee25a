package planar.match;

import com.carrotsearch.hppc.IntHashSet;
import java.util.function.IntPredicate;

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
}
