package planar.match.dp;

import java.util.ArrayDeque;
import java.util.Deque;
import planar.decomposition.TreeDecomposition;
import planar.runtime.Arena;

/**
 * A bottom-up pass over steps in postorder. It holds one table for each unfinished parent, into which the children's
 * tables are joined as they come. Not thread-safe.
 */
final class Sweep {
    final Transitions dp;
    /** The tables of the unfinished parents, the deepest on top. */
    final Deque<Table> pending = new ArrayDeque<>();

    long states;
    long depth;

    private final TreeDecomposition tree;
    private final int partsElsewhere;
    private final Arena arena;
    private final Deque<Table> spare = new ArrayDeque<>();

    Sweep(Instance instance, Values values, Purpose purpose, Arena arena) {
        this.arena = arena;
        tree = instance.tree;
        dp = new Transitions(instance, values, purpose, arena);
        partsElsewhere = instance.window.partsElsewhere();
    }

    /** Makes this the one pass that ends at the root. */
    Sweep toRoot() {
        if (dp.separation != null) {
            // Components outside the window may hold terminals too, so they wait at the root as one more table.
            Table elsewhere =
                    emptyMatch((long) dp.separation.ofFinishedComponents(partsElsewhere) << SeparationState.SHIFT);
            elsewhere.step = tree.size();
            pending.push(elsewhere);
        }
        return this;
    }

    void step(int step) {
        Table input = isWaitingAt(step) ? pending.pop() : emptyMatch(0);
        Table output = fresh(2 * input.size);
        dp.forget(step, input, output);
        recordStats(output, input.depth);
        spare.push(input);
        deliver(tree.parent(step), output);
    }

    /** Hands a step the table of some of its children, and joins it with any table that already waits there. */
    void deliver(int step, Table table) {
        Table joined = table;
        if (isWaitingAt(step)) {
            Table earlier = pending.pop();
            joined = fresh(earlier.size + table.size);
            dp.join(step, earlier, table, joined);
            recordStats(joined, Math.max(earlier.depth, table.depth));
            spare.push(earlier);
            spare.push(table);
        }
        joined.step = step;
        pending.push(joined);
    }

    /** Ends a pass over sibling subtrees, and returns the join of their tables. */
    Table takeResult() {
        spare.forEach(Table::discard);
        spare.clear();
        return pending.pop();
    }

    private boolean isWaitingAt(int step) {
        return !pending.isEmpty() && pending.getFirst().step == step;
    }

    private void recordStats(Table table, long depthBefore) {
        table.depth = depthBefore + 1;
        depth = Math.max(depth, table.depth);
        states += table.size;
    }

    private Table emptyMatch(long extra) {
        Table table = fresh(1);
        table.append(0, extra, 0, Values.ONE);
        return table;
    }

    private Table fresh(int expected) {
        return (spare.isEmpty() ? new Table(arena) : spare.pop()).reset(expected);
    }
}
