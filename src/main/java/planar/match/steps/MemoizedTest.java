package planar.match.steps;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import planar.graph.PairPredicate;
import planar.match.core.Call;
import planar.runtime.Lease;

/**
 * Keeps the results of a costly test of nodes or darts. The table is made a page at a time, as entries are asked for,
 * so a call that stays near a few nodes pays for few pages. Threads race harmlessly: they write the same results.
 */
final class MemoizedTest {
    private static final int PAGE_BITS = 12;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;

    /**
     * A call keeps the results of this many tests. A pattern with more different conditions uses each of them little.
     */
    private static final int MAX_TABLES = 16;

    private static final byte PASSES = 1;
    private static final byte FAILS = 2;

    private final Lease lease;
    private final int pageSize;
    private final byte[][] pages;
    private boolean mayGrow;

    MemoizedTest(Call call, int size) {
        pageSize = Math.min(size, PAGE_SIZE);
        pages = new byte[(size >>> PAGE_BITS) + 1][];
        lease = call.job.lease(() -> Arrays.fill(pages, null));
        mayGrow = call.once(MemoizedTest.class, AtomicInteger.class, AtomicInteger::new)
                        .getAndIncrement()
                < MAX_TABLES;
    }

    /** The result of {@code test} for {@code a} and {@code b}, which is kept as that of {@code entry}. */
    boolean test(int entry, PairPredicate test, int a, int b) {
        byte[] page = pages[entry >>> PAGE_BITS];
        page = page != null || !mayGrow ? page : newPage(entry >>> PAGE_BITS);
        if (page == null) {
            return test.test(a, b);
        }
        int at = entry & (PAGE_SIZE - 1);
        if (page[at] == 0) {
            page[at] = test.test(a, b) ? PASSES : FAILS;
        }
        return page[at] == PASSES;
    }

    private byte @Nullable [] newPage(int index) {
        mayGrow = lease.tryReserve(pageSize);
        byte[] page = mayGrow ? new byte[pageSize] : null;
        pages[index] = page;
        return page;
    }
}
