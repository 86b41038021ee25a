package planar.match.steps.ranking;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import planar.pattern.condition.Score;
import planar.runtime.Arena;

/** The rows with the highest scores so far. Of equal scores the earlier row wins. Not thread-safe. */
public final class Ranking {
    /** The memory of an entry beyond its row and its key: its record, its score, and its nodes in a tree and a map. */
    private static final long ENTRY_BYTES = 160;

    private static final Comparator<Ranked> BEST_FIRST =
            Comparator.comparing(Ranked::score, Score::compare).reversed().thenComparingLong(Ranked::arrival);

    private final int limit;
    private final Arena arena;
    private final NavigableSet<Ranked> best = new TreeSet<>(BEST_FIRST);
    private final Map<Identity, Ranked> byIdentity = new HashMap<>();
    private long arrivals;
    private double floor = Score.NO_FLOOR;

    /** What rows for the same occurrence have in common, and its memory. */
    record Identity(Object value, long bytes) {}

    /** A row as {@link planar.match.steps.Choose} lays it out. {@code identity} is null if no other can repeat it. */
    public record Ranked(
            int[] row, Number score, long arrival, @Nullable Identity identity) {
        private long bytes() {
            return ENTRY_BYTES + (long) Integer.BYTES * row.length + (identity == null ? 0 : identity.bytes);
        }
    }

    /** Creates a ranking of at most {@code limit} rows, which must be positive. */
    Ranking(int limit, Arena arena) {
        this.limit = limit;
        this.arena = arena;
    }

    /** Returns a value that a score must exceed to get in, as {@link Score} takes it. */
    double floor() {
        return floor;
    }

    boolean admits(Number score) {
        return best.size() < limit || Score.compare(score, best.last().score) > 0;
    }

    /** Adds a row that it {@link #admits}, unless the same occurrence is there with a score as high. */
    void add(int[] row, Number score, @Nullable Identity identity) {
        Ranked same = identity == null ? null : byIdentity.get(identity);
        if (same != null && Score.compare(score, same.score) <= 0) {
            return;
        }
        if (same != null || best.size() == limit) {
            Ranked beaten = same != null ? same : best.last();
            best.remove(beaten);
            byIdentity.remove(beaten.identity);
            arena.release(beaten.bytes());
        }
        Ranked entry = new Ranked(row, score, arrivals++, identity);
        arena.reserve(entry.bytes());
        best.add(entry);
        if (identity != null) {
            byIdentity.put(identity, entry);
        }
        floor = best.size() < limit ? Score.NO_FLOOR : Score.floorAt(best.last().score);
    }

    List<Ranked> rows() {
        return List.copyOf(best);
    }
}
