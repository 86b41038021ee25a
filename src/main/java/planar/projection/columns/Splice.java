package planar.projection.columns;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * How a sequence turns into a new one when some entries are removed and others inserted. The entries that stay keep
 * their order, and are described as runs, so that they can be copied in bulk.
 */
public final class Splice {
    /** The old position of an inserted entry. */
    static final int INSERTED = -1;

    /** For each run: its start in the old sequence, its start in the new one, and its length. */
    private final IntArrayList runs = new IntArrayList();

    private final int[] places;
    private final int size;
    private final int[] removed;
    private boolean movesAny;

    /** Receives a run of consecutive entries that stay. */
    public interface Run {
        void copy(int oldStart, int newStart, int length);
    }

    /**
     * @param removed the old positions to remove, ascending
     * @param insertedBefore for each new entry, the old position that it goes in front of; ascending, with repeats
     */
    public Splice(int oldSize, int[] removed, int[] insertedBefore) {
        places = new int[insertedBefore.length];
        this.removed = removed;
        int from = 0;
        int to = 0;
        for (int gone = 0, added = 0; from < oldSize || added < places.length; ) {
            int nextGone = gone < removed.length ? removed[gone] : oldSize;
            int end = added < places.length ? Math.min(nextGone, insertedBefore[added]) : nextGone;
            if (end > from) {
                runs.add(from, to, end - from);
                movesAny |= from != to;
                to += end - from;
                from = end;
            } else if (added < places.length && insertedBefore[added] == from) {
                places[added++] = to++;
            } else {
                gone++;
                from++;
            }
        }
        size = to;
    }

    public int size() {
        return size;
    }

    /** Returns the new position of an inserted entry. */
    public int placeOf(int inserted) {
        return places[inserted];
    }

    public boolean changesNothing() {
        return removed.length == 0 && places.length == 0;
    }

    /** Tests whether any entry that stays changes its position. */
    public boolean movesAny() {
        return movesAny;
    }

    /** Returns the removed positions, ascending. The caller must not modify the array. */
    public int[] removed() {
        return removed;
    }

    /** Returns the new position of an entry that stays. */
    public int positionOf(int old) {
        int run = lastRunFrom(old, 0);
        return old - runs.get(run) + runs.get(run + 1);
    }

    /** Returns the old position of the entry at a new position, or {@link #INSERTED}. */
    public int oldPositionOf(int position) {
        if (Arrays.binarySearch(places, position) >= 0) {
            return INSERTED;
        }
        int run = lastRunFrom(position, 1);
        return position - runs.get(run + 1) + runs.get(run);
    }

    /**
     * Returns the index in {@link #runs} of the last run whose old start (field 0) or new start (field 1) is not above
     * a position.
     */
    private int lastRunFrom(int position, int field) {
        int low = 0;
        for (int high = runs.size() / 3 - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (runs.get(3 * middle + field) <= position) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return 3 * low;
    }

    public void forEachRun(Run action) {
        for (int i = 0; i < runs.size(); i += 3) {
            action.copy(runs.get(i), runs.get(i + 1), runs.get(i + 2));
        }
    }
}
