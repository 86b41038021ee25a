package planar.catalog.commits;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import planar.projection.NodeIds;

/**
 * The nodes or relationships that got one kind of write, by their ids. One thread fills it, and then any may read it.
 *
 * <p>Finding the writes to a graph takes time for the smaller of the two, so thousands of small graphs can be compared
 * with one large commit.
 */
final class Writes {
    /** A binary search costs about as much as this many lookups in a graph. */
    private static final int SEARCH_COST = 16;

    /** An id, with the room that a growing list keeps spare. */
    private static final long ID_BYTES = 12;

    /** The number of ids in an entry: a node's, or a relationship's start, end and own id. */
    private final int width;

    private final LongArrayList ids;
    /** The labels of the nodes that were written, or of the ends; null if they were not all read. */
    private @Nullable Set<String> labels = Set.of();

    private int @Nullable [] byNode;

    Writes(Change.WriteKind kind) {
        width = kind.isOfRelationships() ? 3 : 1;
        ids = new LongArrayList(width);
    }

    void addNode(long id) {
        ids.add(id);
    }

    void addRelationship(long id, long start, long end) {
        ids.add(start);
        ids.add(end, id);
    }

    /** Adds the labels of a written node. Null stands for labels that were not read. */
    void addLabels(@Nullable Collection<String> more) {
        if (more == null || labels == null) {
            labels = null;
        } else if (!labels.containsAll(more)) {
            labels = labels.isEmpty() ? new HashSet<>() : labels;
            labels.addAll(more);
        }
    }

    void addAll(Writes other) {
        ids.add(other.ids.buffer, 0, other.ids.size());
        addLabels(other.labels);
    }

    int size() {
        return ids.size() / width;
    }

    /** Returns the node of an entry, or the start of its relationship. */
    long node(int entry) {
        return ids.get(width * entry);
    }

    long end(int entry) {
        return ids.get(width * entry + 1);
    }

    long relationship(int entry) {
        return ids.get(width * entry + 2);
    }

    boolean mayBeAtLabel(Set<String> any) {
        return labels == null || !Collections.disjoint(labels, any);
    }

    /** Tests whether any entry passes the test, stopping at the first that does. */
    boolean any(IntPredicate test) {
        for (int entry = 0; entry < size(); entry++) {
            if (test.test(entry)) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #any}, for the entries whose {@link #node} is one of some nodes. */
    boolean anyAt(NodeIds nodes, IntPredicate test) {
        if (size() <= (long) SEARCH_COST * nodes.size()) {
            return any(entry -> nodes.contains(node(entry)) && test.test(entry));
        }
        int[] sorted = byNode();
        for (int i = 0; i < nodes.size(); i++) {
            long id = nodes.id(i);
            for (int at = firstFrom(id, sorted); at < sorted.length && node(sorted[at]) == id; at++) {
                if (test.test(sorted[at])) {
                    return true;
                }
            }
        }
        return false;
    }

    private synchronized int[] byNode() {
        if (byNode == null) {
            byNode = IndirectSort.mergesort(0, size(), (a, b) -> Long.compare(node(a), node(b)));
        }
        return byNode;
    }

    private int firstFrom(long id, int[] sorted) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (node(sorted[middle]) < id) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Estimates the size on the heap, including the sorted order that may be built later. */
    long bytes() {
        return ID_BYTES * ids.size() + (long) Integer.BYTES * size();
    }
}
