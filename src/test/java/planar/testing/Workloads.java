package planar.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Graphs from real work, in which a few nodes touch most others. */
public final class Workloads {
    /** Two P transistors side by side at the supply, and two N transistors in a row to the ground. */
    public static final String NAND = """
        (supply {w: 0})<--(p {w: 2})-[:X]->(out)<-[:X]-(q {w: 2})-->(supply),
        (out)<-[:X]-(m {w: 3})-[:X]->(between)<-[:X]-(n {w: 3})-->(ground {w: 1}),
        (p)-[:Y]->(first)<-[:Y]-(m), (q)-[:Y]->(second)<-[:Y]-(n)""";

    private static final int SUPPLY = 0;
    private static final int GROUND = 1;
    private static final int INPUTS = 5;
    private static final int NODES_PER_GATE = 6;

    private Workloads() {}

    /**
     * A chain of {@link #NAND} gates. A node's {@code w} is 0 or 1 for a rail, 2 or 3 for a P or N transistor, and 4
     * for any other net. A transistor has a {@code Y} to its gate and an {@code X} to each end of its channel.
     */
    public static RowStore netlist(int gates) {
        List<Long> kinds = new ArrayList<>(List.of(0L, 1L));
        List<Integer> signals = new ArrayList<>();
        while (signals.size() < INPUTS) {
            signals.add(kinds.size());
            kinds.add(4L);
        }
        List<RowStore.Row> rows = new ArrayList<>();
        for (int gate = 0; gate < gates; gate++) {
            int out = kinds.size();
            int between = out + 1;
            int first = signals.get(gate);
            int second = signals.get(gate + INPUTS - 1);
            kinds.addAll(List.of(4L, 4L, 2L, 2L, 3L, 3L));
            addTransistor(out + 2, first, SUPPLY, out, rows);
            addTransistor(out + 3, second, SUPPLY, out, rows);
            addTransistor(out + 4, first, between, out, rows);
            addTransistor(out + 5, second, between, GROUND, rows);
            signals.add(out);
        }
        RowStore store = new RowStore(2 + INPUTS + NODES_PER_GATE * gates, rows, new Random(1));
        kinds.toArray(store.w);
        return store;
    }

    private static void addTransistor(int node, int gate, int source, int drain, List<RowStore.Row> rows) {
        rows.add(new RowStore.Row(node, gate, "Y", 0L));
        rows.add(new RowStore.Row(node, source, "X", 0L));
        rows.add(new RowStore.Row(node, drain, "X", 0L));
    }

    /** Transfers at times {@code c} below {@code period}, most of which touch the accounts with low numbers. */
    public static RowStore ledger(int accounts, int transfers, int period, Random random) {
        List<RowStore.Row> rows = new ArrayList<>();
        while (rows.size() < transfers) {
            rows.add(new RowStore.Row(
                    busy(accounts, random), busy(accounts, random), "X", (long) random.nextInt(period)));
        }
        return new RowStore(accounts, rows, random);
    }

    private static int busy(int accounts, Random random) {
        return (int) (accounts * Math.pow(random.nextDouble(), 2));
    }
}
