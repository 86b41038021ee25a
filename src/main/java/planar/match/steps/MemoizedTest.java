package planar.match.steps;

import java.util.concurrent.atomic.AtomicInteger;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.runtime.MemoryLimitException;

/**
 * The results of a test that is dear, for each node or dart. The table is made only once the test has been run often
 * enough to pay for it, so a local call stays local. Threads race harmlessly: they write the same results.
 */
final class MemoizedTest {
    /** Tests for each entry of the table; one costs about as much as clearing some hundreds of entries. */
    private static final int ENTRIES_PER_TEST = 64;
    /** A pattern with more different conditions than this uses each of them little. */
    private static final int MAX_TABLES = 16;

    private static final byte PASSES = 1;
    private static final byte FAILS = 2;

    private final Call call;
    private final int size;
    private byte[] table = {};
    private int untilTable;

    MemoizedTest(Call call, int size) {
        this.call = call;
        this.size = size;
        untilTable = size / ENTRIES_PER_TEST;
    }

    boolean test(int entry, PairPredicate test, int a, int b) {
        byte[] known = table;
        if (known.length == 0) {
            if (--untilTable < 0) {
                makeTable();
            }
            return test.test(a, b);
        }
        if (known[entry] == 0) {
            known[entry] = test.test(a, b) ? PASSES : FAILS;
        }
        return known[entry] == PASSES;
    }

    private synchronized void makeTable() {
        untilTable = Integer.MAX_VALUE;
        if (table.length == 0
                && call.once(MemoizedTest.class, AtomicInteger.class, AtomicInteger::new)
                                .getAndIncrement()
                        < MAX_TABLES) {
            try {
                table = call.arena.bytes(size);
            } catch (MemoryLimitException e) {
                // The test is just run again each time.
            }
        }
    }
}
