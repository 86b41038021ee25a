package planar.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final int MIB = 1 << 20;

    private final MemoryBudget budget = new MemoryBudget("the test", 100_000);

    @Test
    void whenTwoJobsRunShortTheOlderWaitsAndTheYoungerGivesWay() throws InterruptedException {
        CountDownLatch waiting = new CountDownLatch(1);
        Job older = new Job(1, host(waiting::countDown, 0), budget);
        Job younger = new Job(1, Host.NONE, budget);
        older.arena("a stage").reserve(45_000);
        younger.arena("a stage").reserve(45_000);
        CompletableFuture<?> growth =
                CompletableFuture.runAsync(() -> older.arena("a stage").reserve(20_000));
        waiting.await();

        // This much is free, but the older job has a claim on it. A small call is not held up.
        assertThatThrownBy(() -> younger.arena("a stage").reserve(5_000))
                .isInstanceOf(ContentionException.class)
                .hasMessageContainingAll("memory", "other calls hold", "Try again");
        new Job(1, Host.NONE, budget).arena("a small call").reserve(100);
        younger.close();
        growth.join();
        assertThat(budget.used()).isEqualTo(65_100);
    }

    @Test
    void whatTheSameClientHoldsElsewhereIsNoReasonToRetry() {
        new Job(1, Host.NONE, budget).arena("another group").reserve(90_000);
        Job job = new Job(1, host(() -> {}, 90_000), budget);

        assertThatThrownBy(() -> job.arena("a group").reserve(20_000)).isInstanceOf(MemoryLimitException.class);
    }

    @Test
    void aLargeArrayCostsWholeRegions() {
        assertThat(List.of(100L, MIB / 2 - 16L, MIB / 2L, MIB - 16L, (long) MIB))
                .map(bytes -> HeapCost.ofArray(bytes, MIB))
                .containsExactly(100L, MIB / 2 - 16L, (long) MIB, (long) MIB, 2L * MIB);
        assertThat(HeapCost.ofArray(MIB, 0)).isEqualTo(MIB);
    }

    @Test
    void anArenaCountsWholeHeapRegions() {
        Runtime runtime = Runtime.getRuntime();
        try (Job job = Job.standalone(1)) {
            Arena arena = job.arena("a stage");
            int[][] arrays = new int[100][];
            System.gc();
            long before = runtime.totalMemory() - runtime.freeMemory();
            for (int i = 0; i < arrays.length; i++) {
                arrays[i] = arena.ints(MIB / Integer.BYTES + 1);
            }
            System.gc();

            assertThat(job.held()).isGreaterThan((runtime.totalMemory() - runtime.freeMemory() - before) * 9 / 10);
            for (int[] array : arrays) {
                arena.free(array);
            }
            assertThat(job.held()).isZero();
        }
    }

    private static Host host(Runnable check, long heldElsewhere) {
        return new Host() {
            @Override
            public void checkCancelled() {
                check.run();
            }

            @Override
            public void track(long bytes) {}

            @Override
            public long heldElsewhere() {
                return heldElsewhere;
            }
        };
    }
}
