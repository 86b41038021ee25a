package planar.match.core;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;

/** The record of what one call has done, for any thread to add to. */
public final class Work {
    private static final Measure[] MEASURES = Measure.values();

    private final AtomicLongArray values = new AtomicLongArray(MEASURES.length);
    private final List<StepName> steps = new ArrayList<>();
    private volatile boolean inSubpattern;

    public void add(Measure measure, long amount) {
        values.accumulateAndGet(measure.ordinal(), amount, measure::combine);
    }

    /** Adds one run of the DP, whose longest chain of dependent steps is {@code chain}. */
    public void recordDp(long newStates, long chain, int treeWidth) {
        add(Measure.STATES, newStates);
        add(Measure.DEPTH, chain);
        add(Measure.MAX_WIDTH, treeWidth);
    }

    /** Returns a copy of the measures. */
    public Map<Measure, Long> measures() {
        Map<Measure, Long> all = new EnumMap<>(Measure.class);
        for (Measure measure : MEASURES) {
            all.put(measure, values.get(measure.ordinal()));
        }
        return all;
    }

    public synchronized void ran(StepName step) {
        if (!inSubpattern && !steps.contains(step)) {
            int at = steps.size();
            while (step.isSolver() && at > 0 && steps.get(at - 1).compareTo(step) > 0) {
                at--;
            }
            steps.add(at, step);
        }
    }

    /** Returns the steps that have run, each once, in the order of their first starts. */
    public synchronized List<StepName> steps() {
        return List.copyOf(steps);
    }

    /** Runs the plan of a subpattern. Its steps are not listed: they are the work of the step that asked for them. */
    public <T> T asSubpattern(Supplier<T> plan) {
        boolean before = inSubpattern;
        inSubpattern = true;
        try {
            return plan.get();
        } finally {
            inSubpattern = before;
        }
    }
}
