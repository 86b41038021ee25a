package planar.bench;

import java.util.List;
import java.util.function.Supplier;

/** Tables of how a call's time grows on a graph of ten times the size. */
final class TenTimes {
    private static final int FACTOR = 10;

    private TenTimes() {}

    static void header(String subject) {
        Timing.header(subject + " at ten times the size", "Graphs", "Call", "Smaller", "Larger", "Ratio");
    }

    /** The smaller runs ten times in a turn, so that both sides meet as many pauses and as much garbage collection. */
    static void row(String graphs, String call, Supplier<Object> smaller, Supplier<Object> larger) {
        Supplier<Object> repeated = () -> {
            for (int run = 1; run < FACTOR; run++) {
                smaller.get();
            }
            return smaller.get();
        };
        repeated.get();
        List<Timing> times = Timing.inTurn(List.of(repeated, larger));
        Timing small = new Timing(times.get(0).answer(), times.get(0).seconds() / FACTOR);
        Timing.row(graphs, call, small, times.get(1), times.get(1).over(small));
    }
}
