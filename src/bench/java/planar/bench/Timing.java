package planar.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The answer of an action and its median time. An action that was cut off has no answer and infinite time. */
record Timing(Object answer, double seconds) {
    static final Timing CUT_OFF = new Timing(null, Double.POSITIVE_INFINITY);

    private static final double WARM_UP_SECONDS = 0.5;
    private static final double MEASURED_SECONDS = 0.7;
    private static final double ONCE_SECONDS = 8;
    static final int TURNS = 7;
    private static final Comparator<Timing> QUICKEST_FIRST = Comparator.comparingDouble(Timing::seconds);

    /** A slow action runs once; any other is warmed up and then run at least three times. */
    static Timing of(Supplier<Object> action) {
        return of(action, WARM_UP_SECONDS);
    }

    static Timing of(Supplier<Object> action, double warmUpSeconds) {
        List<Timing> runs = new ArrayList<>();
        double total = 0;
        while (runs.size() < 3 || total <= warmUpSeconds + MEASURED_SECONDS) {
            Timing run = once(action);
            if (run == CUT_OFF) {
                return run;
            }
            if (total > warmUpSeconds || run.seconds > ONCE_SECONDS) {
                runs.add(run);
            }
            if (run.seconds > ONCE_SECONDS) {
                break;
            }
            total += run.seconds;
        }
        return median(runs);
    }

    /** Runs the actions in turn, several times, so that a drift in the machine's speed touches all alike. */
    static List<Timing> inTurn(List<Supplier<Object>> actions) {
        Timing[][] runs = new Timing[actions.size()][TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            for (int i = 0; i < runs.length; i++) {
                runs[i][turn] = once(actions.get(i));
            }
        }
        return Arrays.stream(runs).map(own -> median(List.of(own))).toList();
    }

    static Timing once(Supplier<Object> action) {
        long start = System.nanoTime();
        try {
            Object answer = action.get();
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Timing(answer.toString(), seconds);
        } catch (CancellationException e) {
            return CUT_OFF;
        }
    }

    static Timing median(List<Timing> runs) {
        return runs.stream().sorted(QUICKEST_FIRST).toList().get(runs.size() / 2);
    }

    /** The answer of all sides that gave one. Fails if they differ. */
    static Object agreed(Timing... sides) {
        List<Object> answers = Arrays.stream(sides)
                .map(Timing::answer)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (answers.size() != 1) {
            throw new IllegalStateException("The sides disagree: " + answers);
        }
        return answers.get(0);
    }

    /** The quickest of several ways to one answer. */
    static Timing best(Timing... ways) {
        agreed(ways);
        return Collections.min(List.of(ways), QUICKEST_FIRST);
    }

    /** How many times as long as the other this took. */
    String over(Timing other) {
        return answer == null
                ? "–"
                : String.format(Locale.ROOT, seconds < other.seconds / 10 ? "%.3f" : "%.1f", seconds / other.seconds);
    }

    static void header(String title, String... columns) {
        System.out.println("\n## " + title + "\n");
        row((Object[]) columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    @Override
    public String toString() {
        return answer == null ? "–" : String.format(Locale.ROOT, seconds < 0.1 ? "%,.1f" : "%,.0f", 1000 * seconds);
    }
}
