package planar.match.search;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import planar.graph.NodeSet;
import planar.match.core.Candidates;
import planar.match.core.ValueRanges;
import planar.pattern.EdgeKinds;
import planar.pattern.condition.DifferenceBounds.Variable;

/**
 * Prunes by {@link ValueRanges}. The values on the placed nodes and edges leave each later variable an interval. Among
 * many neighbours, those with a value in it are found by binary search, and the others are never looked at. Not
 * thread-safe.
 */
final class RangePruner {
    static final int NOT_NARROWED = -1;

    /** Going through fewer neighbours than this is quicker than sorting and searching them. */
    static final int LEAST_SORTED_DEGREE = 8;

    /** So many values of one variable leave few gaps, and comparing with each would be slow. */
    private static final int MAX_COMPARED_VALUES = 64;

    /** What {@link #narrow} has found starts here in {@link #narrowed}. It is in no order, and may repeat a node. */
    int narrowedStart;

    int[] narrowed = {};

    private final ValueRanges ranges;

    private final int[] image;

    /** By level: the variables that placing it settles. */
    private final Slot[][] due;

    /** A variable, with the interval that it was last allowed and the values that it has where it is placed. */
    private static final class Slot {
        final int variable;

        /** The earlier level from whose image its values are seen. */
        final int near;

        final ValueRanges.ValueTable table;
        double floor = Double.NEGATIVE_INFINITY;
        double ceiling = Double.POSITIVE_INFINITY;
        final DoubleArrayList values = new DoubleArrayList();
        double least;
        double greatest;
        /** Whether the interval is yet to be tested on the level's candidates. */
        boolean isUntested;

        Slot(int variable, int near, ValueRanges.ValueTable table) {
            this.variable = variable;
            this.near = near;
            this.table = table;
        }
    }

    /** Creates a pruner that reads the search's own {@code image} array. */
    RangePruner(ValueRanges ranges, Candidates candidates, Level[] levels, int[] image) {

        this.ranges = ranges;
        this.image = image;
        int[] levelOf = new int[levels.length];
        // Past the last level with a check, formulas may ask for candidates without placing the levels before them.
        int lastPlaced = 0;
        for (int index = 0; index < levels.length; index++) {
            levelOf[levels[index].node] = index;
            lastPlaced = levels[index].checks.isEmpty() ? lastPlaced : index;
        }
        due = new Slot[levels.length][0];
        for (int i = 0; i < ranges.variables.size(); i++) {
            Variable variable = ranges.variables.get(i);
            int from = levelOf[variable.link().from()];
            int to = levelOf[variable.link().to()];
            int level = Math.max(from, to);
            int near = from != to ? Math.min(from, to) : Math.max(0, levels[level].parent);
            if (level <= lastPlaced && ranges.isBounded(i)) {
                due[level] = Arrays.copyOf(due[level], due[level].length + 1);
                int kind = Math.max(
                        EdgeKinds.PLAIN, candidates.pattern.edgeKinds().of(levels[near].node, levels[level].node));
                due[level][due[level].length - 1] =
                        new Slot(i, near, ranges.table(variable, levels[near].node, candidates.arcs[kind]));
            }
        }
    }

    /** Notes the values that a level has, once its image is set. */
    void place(int level) {
        for (Slot slot : due[level]) {
            readFitting(slot, level, image[level]);
            slot.least = Double.POSITIVE_INFINITY;
            slot.greatest = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < slot.values.size(); i++) {
                slot.least = Math.min(slot.least, slot.values.get(i));
                slot.greatest = Math.max(slot.greatest, slot.values.get(i));
            }
        }
    }

    /**
     * Works out a level's intervals. If fewer than twice {@code limit} neighbours of the parent's image have a value in one,
     * it points {@link #narrowed} at them and returns their number.
     */
    int narrow(int level, int parent, int limit) {
        int count = NOT_NARROWED;
        for (Slot slot : due[level]) {
            findInterval(slot, level);
            slot.isUntested = slot.floor > Double.NEGATIVE_INFINITY || slot.ceiling < Double.POSITIVE_INFINITY;
            ValueRanges.NodeValues values = limit >= LEAST_SORTED_DEGREE ? slot.table.around(image[slot.near]) : null;
            if (values != null && slot.isUntested && count == NOT_NARROWED && slot.near == parent) {
                count = findWithin(slot, values, limit);
                slot.isUntested = count == NOT_NARROWED;
            }
        }
        return count;
    }

    private void findInterval(Slot slot, int level) {
        slot.floor = Double.NEGATIVE_INFINITY;
        slot.ceiling = Double.POSITIVE_INFINITY;
        for (int earlier = 0; earlier < level; earlier++) {
            for (Slot known : due[earlier]) {
                double low = known.least - ranges.most[known.variable][slot.variable];
                double high = known.greatest + ranges.most[slot.variable][known.variable];
                slot.floor = low > slot.floor ? low : slot.floor;
                slot.ceiling = high < slot.ceiling ? high : slot.ceiling;
            }
        }
    }

    private int findWithin(Slot slot, ValueRanges.NodeValues values, int limit) {
        double[] sorted = values.sorted();
        narrowed = values.neighbors();
        narrowedStart = countBelow(sorted, slot.floor);
        int end = slot.ceiling == Double.POSITIVE_INFINITY
                ? sorted.length
                : countBelow(sorted, Math.nextUp(slot.ceiling));
        return end - narrowedStart < 2L * limit ? Math.max(0, end - narrowedStart) : NOT_NARROWED;
    }

    private static int countBelow(double[] values, double bound) {
        int low = 0;
        for (int high = values.length; low < high; ) {
            int middle = (low + high) >>> 1;
            low = values[middle] < bound ? middle + 1 : low;
            high = values[middle] < bound ? high : middle;
        }
        return low;
    }

    /**
     * Keeps those of a level's candidates whose values can fit, in ascending order, and returns their number. It must
     * follow {@link #narrow}.
     */
    int keep(int level, int[] candidates, int count, boolean areNarrowed) {
        int left = count;
        for (Slot slot : due[level]) {
            int kept = 0;
            for (int i = 0; slot.isUntested && i < left; i++) {
                candidates[kept] = candidates[i];
                kept += readFitting(slot, level, candidates[i]) ? 1 : 0;
            }
            left = slot.isUntested ? kept : left;
        }
        return areNarrowed ? NodeSet.sortDistinct(candidates, left) : left;
    }

    /** Gives a slot those of its values at a node that agree with the earlier levels. False if there are none. */
    private boolean readFitting(Slot slot, int level, int node) {
        DoubleArrayList values = slot.values;
        values.elementsCount = 0;
        slot.table.read(image[slot.near], node, values);
        int kept = 0;
        for (int i = 0; i < values.size(); i++) {
            double value = values.get(i);
            if (value >= slot.floor && value <= slot.ceiling && fitsGaps(slot, level, value)) {
                values.buffer[kept++] = value;
            }
        }
        values.elementsCount = kept;
        return kept > 0;
    }

    /**
     * Returns whether a value is within the bounds of some value of each earlier variable. One with several values
     * allows nothing in the gaps between them.
     */
    private boolean fitsGaps(Slot slot, int level, double value) {
        for (int earlier = 0; earlier < level; earlier++) {
            for (Slot known : due[earlier]) {
                boolean fits = known.values.size() == 1 || known.values.size() > MAX_COMPARED_VALUES;
                for (int i = 0; !fits && i < known.values.size(); i++) {
                    fits = value - known.values.get(i) <= ranges.most[slot.variable][known.variable]
                            && known.values.get(i) - value <= ranges.most[known.variable][slot.variable];
                }
                if (!fits) {
                    return false;
                }
            }
        }
        return true;
    }
}
