package planar.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.testing.CancellingHost;

class JobTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100})
    void nestedLoopsRunEveryBodyOnce(int threads) {
        Job job = Job.standalone(threads);
        AtomicIntegerArray runs = new AtomicIntegerArray(40 * 1000);
        job.forEach(
                40,
                outer -> job.forRanges(
                        1000,
                        64,
                        (from, to) -> IntStream.range(from, to).forEach(i -> runs.incrementAndGet(1000 * outer + i))));
        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
        assertThat(job.spareThreads).hasValue(job.concurrency() - 1);
    }

    @Test
    void aCancellationReachesAWorkerThroughTheCaller() {
        AtomicInteger running = new AtomicInteger();
        Job job = new Job(2, new CancellingHost(() -> running.get() == 2), new MemoryBudget("the test", 0));
        assertThatThrownBy(() -> job.forEach(2, i -> {
                    running.incrementAndGet();
                    try {
                        while (true) {
                            job.check();
                        }
                    } finally {
                        running.decrementAndGet();
                    }
                }))
                .hasMessage(CancellingHost.MESSAGE);
        assertThat(running).hasValue(0);
    }

    @Test
    void aLoopEndsWhileThePoolIsBusy() {
        AtomicBoolean released = new AtomicBoolean();
        for (int i = 0; i < Workers.THREADS; i++) {
            Workers.POOL.execute(() -> {
                while (!released.get()) {
                    Thread.yield();
                }
            });
        }
        try {
            AtomicInteger runs = new AtomicInteger();
            Job.standalone(4).forEach(100, i -> runs.incrementAndGet());
            assertThat(runs).hasValue(100);
        } finally {
            released.set(true);
        }
    }

    @Test
    void memoryIsRefusedWithItsSizeAndComesBackWithTheJob() {
        MemoryBudget budget = new MemoryBudget("the test", 3 << 10);
        try (Job job = new Job(1, Host.NONE, budget)) {
            job.arena("a first stage").longs(1 << 8);
            assertThatThrownBy(() -> job.arena("a second stage").ints(1 << 10))
                    .isInstanceOf(MemoryLimitException.class)
                    .hasMessageContainingAll("a second stage", "6.0 KiB", "3.0 KiB");
            assertThat(budget.used()).isEqualTo(2 << 10);
        }
        assertThat(budget.used()).isZero();
    }

    @Test
    void aCacheDropsTheLeastRecentlyUsed() {
        MemoryBudget budget = new MemoryBudget("the test", 1000);
        List<String> built = new ArrayList<>();
        try (Cache cache = new Cache(budget, 250)) {
            for (String key : List.of("a", "b", "a", "c", "a", "b")) {
                cache.get(key, Boolean.class, Job.standalone(1), () -> built.add(key), value -> 100);
            }
            assertThat(budget.used()).isEqualTo(200);
        }
        assertThat(built).containsExactly("a", "b", "c", "b");
        assertThat(budget.used()).isZero();
    }

    @Test
    void aLoopIsCheckedAfterAFixedAmountOfWorkOnAnyThread() {
        AtomicInteger running = new AtomicInteger();
        Job job = new Job(2, new CancellingHost(() -> running.get() == 2), new MemoryBudget("the test", 0));
        assertThatThrownBy(() -> job.forEach(2, i -> {
                    running.incrementAndGet();
                    while (true) {
                        job.tick();
                    }
                }))
                .hasMessage(CancellingHost.MESSAGE);
    }

    @Test
    void anOptionalTableGivesWayToAnyCall() {
        MemoryBudget budget = new MemoryBudget("the test", 1000);
        AtomicInteger drops = new AtomicInteger();
        try (Job owner = new Job(1, Host.NONE, budget);
                Job other = new Job(1, Host.NONE, budget)) {
            Lease lease = owner.lease(drops::incrementAndGet);
            assertThat(List.of(lease.tryReserve(700), lease.tryReserve(100))).containsExactly(true, false);
            try (Arena arena = other.arena("a stage")) {
                arena.reserve(1000);
                assertThat(drops).hasValue(1);
            }
            assertThat(lease.tryReserve(700)).isTrue();
        }
        assertThat(budget.used()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aJobPaysOnlyForTheCachedValuesThatItStillHas(boolean oneOff) {
        Job job = Job.standalone(1);
        Cache cache = oneOff ? new Cache() : new Cache(new MemoryBudget("a full catalog", 0), 1000);
        for (int key = 0; key < 1000; key++) {
            cache.getPlan(key, String.class, job, () -> "first", value -> 100);
        }

        assertThat(job.held()).isEqualTo(64 * 100);
        assertThat(cache.getPlan(999, String.class, job, () -> "again", value -> 100))
                .isEqualTo("first");
    }
}
