package planar.motif;

import java.util.Arrays;
import java.util.List;
import planar.graph.Graph;
import planar.runtime.Arena;

/**
 * Counts the induced copies of each connected triad. Each pair of a node's edges counts as an open triad, by formula,
 * and each triangle then subtracts the three that it closes.
 *
 * <p>A dart's <em>kind</em> has one bit for an arrow along it and one for an arrow against it. Three nodes a, b, c are
 * described by the kinds of the darts ab, ac and bc, in two bits each.
 */
final class Triads extends Pass {
    private static final int ALONG = 1;
    private static final int AGAINST = 2;
    private static final int KINDS = 4;
    /** The triad for each combination of three kinds, or null if it is not connected. */
    private static final Motif[] TRIADS = classify();

    private final byte[] kinds;
    private final Neighbors ofTop;
    private final long[] dartsOfKind = new long[KINDS];

    private Triads(Ranked graph, byte[] kinds, Arena arena) {
        super(graph, Motif.values().length, arena.job());
        this.kinds = kinds;
        ofTop = new Neighbors(graph, arena);
    }

    /** Counts the triads. {@code arrows} tells for each dart of the graph whether a relationship runs along it. */
    static WideSums count(Graph graph, boolean[] arrows, Arena arena) {
        Ranked ranked = Ranked.of(graph, arena);
        byte[] kinds = arena.bytes(arrows.length);
        arena.job().forRanges(ranked.size(), 1 << 12, (from, to) -> {
            for (int v = from; v < to; v++) {
                for (int dart = ranked.offsets()[v]; dart < ranked.offsets()[v + 1]; dart++) {
                    int a = ranked.node()[v];
                    int b = ranked.node()[ranked.targets()[dart]];
                    kinds[dart] =
                            (byte) ((arrows[graph.dart(a, b)] ? ALONG : 0) | (arrows[graph.dart(b, a)] ? AGAINST : 0));
                }
            }
        });
        WideSums total = new WideSums(Motif.values().length);
        run("counting triads", ranked, total, arena.job(), own -> new Triads(ranked, kinds, own));
        return total;
    }

    @Override
    void visit(int top) {
        Arrays.fill(dartsOfKind, 0);
        for (int dart = offsets[top]; dart < offsets[top + 1]; dart++) {
            dartsOfKind[kinds[dart]]++;
        }
        for (int ab = 1; ab < KINDS; ab++) {
            add(ab, ab, 0, WideSums.pairs(dartsOfKind[ab]));
            for (int ac = 1; ac < ab; ac++) {
                add(ab, ac, 0, dartsOfKind[ab] * dartsOfKind[ac]);
            }
        }
        ofTop.moveTo(top);
        for (int down = offsets[top]; down < firstHigher[top]; down++) {
            step();
            for (int dart = firstHigher[targets[down]]; targets[dart] < top; dart++) {
                if (ofTop.has(targets[dart])) {
                    close(kinds[down], kinds[ofTop.dartTo(targets[dart])], kinds[dart]);
                }
            }
        }
    }

    private void close(int ab, int ac, int bc) {
        add(ab, ac, bc, 1);
        add(0, ac, bc, -1);
        add(ab, 0, bc, -1);
        add(ab, ac, 0, -1);
    }

    private void add(int ab, int ac, int bc, long amount) {
        sums.add(TRIADS[(ab * KINDS + ac) * KINDS + bc], amount);
    }

    private static Motif[] classify() {
        List<Motif> triads = Motif.of(Motif.MIN_SIZE, true);
        Motif[] table = new Motif[KINDS * KINDS * KINDS];
        for (int i = 0; i < table.length; i++) {
            int code = code(i / (KINDS * KINDS), 0, 1) | code(i / KINDS % KINDS, 0, 2) | code(i % KINDS, 1, 2);
            for (Motif triad : triads) {
                if (triad.hasCode(code)) {
                    table[i] = triad;
                }
            }
        }
        return table;
    }

    private static int code(int kind, int from, int to) {
        return ((kind & ALONG) == 0 ? 0 : Motif.bit(from, to)) | ((kind & AGAINST) == 0 ? 0 : Motif.bit(to, from));
    }
}
