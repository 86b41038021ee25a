package planar.projection.patch;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import planar.projection.NodeIndex;
import planar.projection.NodeTable;
import planar.projection.columns.Splice;
import planar.projection.patch.Patch.NodeState;
import planar.runtime.Arena;

/** The nodes of a patched projection. They stay in order of id, so adding or removing one renumbers those above it. */
final class NodeMerge {
    final NodeTable table;
    /** Maps the old number of a remaining node to its new one; null if no number changes. */
    final @Nullable IntUnaryOperator renumbering;

    private final Splice splice;

    NodeMerge(Patch patch, Arena scratch, Arena result) {
        NodeTable old = patch.old.nodes();
        long[] read = patch.nodes.keys().toArray();
        Arrays.sort(read);
        IntArrayList leaving = new IntArrayList();
        IntArrayList insertedBefore = new IntArrayList();
        LongArrayList joining = new LongArrayList();
        for (long id : read) {
            int number = old.index().node(id);
            if (number >= 0 && patch.nodes.get(id) == null) {
                leaving.add(number);
            } else if (number < 0 && patch.nodes.get(id) != null) {
                insertedBefore.add(old.index().countBelow(id));
                joining.add(id);
            }
        }
        splice = new Splice(old.index().size(), leaving.toArray(), insertedBefore.toArray());
        renumbering = splice.movesAny() ? tabulate(old.index().size(), scratch) : null;
        NodeIndex index = old.index().spliced(splice, joining.toArray(), result);
        IntArrayList numbers = new IntArrayList();
        List<NodeState> states = new ArrayList<>();
        for (long id : read) {
            NodeState state = patch.nodes.get(id);
            if (state != null) {
                numbers.add(index.node(id));
                states.add(state);
            }
        }
        int[] written = numbers.toArray();
        table = new NodeTable(
                index,
                old.labels().patched(splice, written, i -> states.get(i).labels(), result),
                old.properties().patched(splice, written, i -> states.get(i).properties(), result));
    }

    /** Returns the old numbers of the removed nodes. */
    int[] removed() {
        return splice.removed();
    }

    private IntUnaryOperator tabulate(int oldCount, Arena scratch) {
        int[] numbers = scratch.ints(oldCount);
        splice.forEachRun((from, to, length) -> {
            for (int i = 0; i < length; i++) {
                numbers[from + i] = to + i;
            }
        });
        return old -> numbers[old];
    }

    /**
     * Returns where each node's entries start in an array that is grouped by node, followed by their total. {@code
     * growth} maps a node's new number to how many more entries it has than before.
     */
    int[] offsets(int[] old, IntIntHashMap growth, Arena result) {
        if (splice.changesNothing() && growth.isEmpty()) {
            return old;
        }
        int[] offsets = result.ints(splice.size() + 1L);
        splice.forEachRun((from, to, length) -> {
            for (int i = 0; i < length; i++) {
                offsets[to + i + 1] = old[from + i + 1] - old[from + i];
            }
        });
        for (int node : growth.keys().toArray()) {
            offsets[node + 1] += growth.get(node);
        }
        for (int node = 1, total = 0; node < offsets.length; node++) {
            total += offsets[node];
            offsets[node] = total;
        }
        return offsets;
    }
}
