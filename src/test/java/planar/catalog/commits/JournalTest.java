package planar.catalog.commits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import planar.projection.Contents;
import planar.projection.Recipe;
import planar.projection.Selection;
import planar.projection.identity.Snapshot;
import planar.projection.scan.RowCollector;
import planar.runtime.Job;

/** Takes simulated commits through their steps in random orders. They advance whenever the journal waits. */
class JournalTest {
    private static final long READER = 1;

    private enum Kind {
        HARMLESS,
        HARMFUL,
        UNSEEN,
        ROLLED_BACK
    }

    private static final class World implements Store {
        final List<Runnable> sweeps = new ArrayList<>();
        final Journal journal;
        final Random random;
        final List<Commit> underWay = new ArrayList<>();
        final List<Kind> log = new ArrayList<>();
        final BitSet applied = new BitSet();
        boolean listening;

        World(long seed) {
            this(seed, Long.MAX_VALUE);
        }

        World(long seed, long applyPatienceMillis) {
            journal = new Journal(this, sweeps::add, applyPatienceMillis);
            random = new Random(seed);
        }

        final class Commit {
            final Kind kind;
            final Journal.Ticket ticket;
            int id;

            Commit(Kind kind) {
                this.kind = listening || kind == Kind.ROLLED_BACK ? kind : Kind.UNSEEN;
                ticket = listening && kind != Kind.UNSEEN ? journal.begin() : null;
                underWay.add(this);
            }

            void step() {
                if (id == 0 && kind != Kind.ROLLED_BACK) {
                    log.add(kind);
                    id = log.size();
                } else if (id > 0 && !applied.get(id)) {
                    applied.set(id);
                } else {
                    underWay.remove(this);
                    end();
                }
            }

            private void end() {
                Change change = new Change(READER + 1 + id, 1);
                if (kind == Kind.HARMFUL) {
                    change.writes(new Change.Topic(Change.WriteKind.NODE_CREATED, "", ""))
                            .addNode(id);
                }
                if (ticket != null && id > 0) {
                    journal.report(id, change);
                }
                if (ticket != null) {
                    journal.end(ticket);
                }
            }
        }

        void step() {
            if (!underWay.isEmpty()) {
                underWay.get(random.nextInt(underWay.size())).step();
            }
        }

        void bustle() {
            for (int i = random.nextInt(12); i > 0; i--) {
                if (random.nextInt(4) == 0) {
                    new Commit(random.nextInt(3) > 0 ? Kind.HARMLESS : Kind.values()[random.nextInt(4)]);
                }
                step();
            }
        }

        @Override
        public long lastCommitted() {
            return log.size();
        }

        @Override
        public long lastApplied() {
            return applied.nextClearBit(1) - 1;
        }

        @Override
        public BooleanSupplier listen(Journal to) {
            listening = true;
            List<Commit> earlier = List.copyOf(underWay);
            return () -> earlier.stream().noneMatch(underWay::contains);
        }

        @Override
        public void stopListening() {
            listening = false;
        }
    }

    @Test
    void aSnapshotIsStaleExactlyWhenAHarmfulOrUnseenCommitFollowsIt() {
        Snapshot empty = emptySnapshot();
        GraphScope everything =
                GraphScope.ofScan(new Recipe(Set.of(Selection.ALL), Set.of(Selection.ALL), Contents.SHAPE), false);
        int[] outcomes = new int[2];
        for (int seed = 0; seed < 150 * TRIALS; seed++) {
            World world = new World(seed);
            Watch older = seed % 2 == 0 ? world.journal.watch(world::step) : null;
            world.bustle();
            Watch watch = world.journal.watch(world::step);
            assertThat(world.lastApplied()).as("what the scan sees").isGreaterThanOrEqualTo(watch.base());
            if (older == null) {
                assertThat(world.underWay)
                        .as("commits from before the listener")
                        .isEmpty();
            }
            world.bustle();
            watch.attach(empty, everything, READER, 0);
            for (int round = 0; round < 4; round++) {
                world.bustle();
                int now = world.log.size();
                boolean stale = watch.isStale(now, READER, world::step);

                List<Kind> since = world.log.subList((int) watch.base(), now);
                // An unseen commit that comes during the check may count too.
                boolean mayBe = world.log.subList(now, world.log.size()).contains(Kind.UNSEEN);
                if (since.contains(Kind.HARMFUL) || since.contains(Kind.UNSEEN) || !mayBe) {
                    assertThat(stale)
                            .as("seed %d: %s", seed, since)
                            .isEqualTo(since.contains(Kind.HARMFUL) || since.contains(Kind.UNSEEN));
                }
                outcomes[stale ? 1 : 0]++;
            }
            watch.close();
            assertThat(world.listening).isEqualTo(older != null);
        }
        assertThat(Math.min(outcomes[0], outcomes[1])).isGreaterThan(100);
    }

    private static Watch attached(World world, Snapshot snapshot) {
        Watch watch = world.journal.watch(world::step);
        watch.attach(
                snapshot,
                GraphScope.ofScan(new Recipe(Set.of("Town"), Set.of(Selection.ALL), Contents.SHAPE), false),
                READER,
                0);
        return watch;
    }

    private static void commit(World world, Change.WriteKind kind, String name, int nodes) {
        Change change = new Change(READER + 1, 1);
        Writes writes = change.writes(new Change.Topic(kind, name, ""));
        LongStream.range(0, nodes).forEach(writes::addNode);
        Journal.Ticket ticket = world.journal.begin();
        world.log.add(Kind.HARMLESS);
        world.applied.set(world.log.size());
        world.journal.report(world.log.size(), change);
        world.journal.end(ticket);
    }

    private static Snapshot emptySnapshot() {
        Job job = Job.standalone(1);
        return Snapshot.of(new RowCollector(Contents.SHAPE, job).finish(null), job);
    }

    /** A commit that did any work for a watch would wait for ever here, as this thread holds the watch's lock. */
    @Test
    void aCommitLeavesAllWorkForAGraphToTheSweeper() throws Exception {
        World world = new World(0);
        Watch watch = attached(world, emptySnapshot());
        synchronized (watch) {
            CompletableFuture.runAsync(() -> {
                        commit(world, Change.WriteKind.NODE_DELETED, "", 100_000);
                        IntStream.range(0, 1000)
                                .forEach(i -> commit(world, Change.WriteKind.LABEL, i == 600 ? "Town" : "Other", 1));
                    })
                    .get(1, TimeUnit.MINUTES);
        }
        assertThat(world.sweeps).hasSize(1);
        world.sweeps.remove(0).run();

        assertThat(watch.isStale(1, READER, world::step)).isFalse();
        assertThat(watch.isStale(602, READER, world::step)).isTrue();
    }

    @Test
    void commitsGoUnseenRatherThanFillTheHeapWhileTheSweeperIsBehind() {
        World world = new World(0);
        Watch watch = attached(world, emptySnapshot());
        int nodes = (int) (Sweeper.MAX_BACKLOG_BYTES / Long.BYTES);
        commit(world, Change.WriteKind.NODE_DELETED, "", nodes);
        commit(world, Change.WriteKind.NODE_DELETED, "", nodes);
        assertThat(world.journal.hasMissed(watch.base(), 2)).isFalse();

        commit(world, Change.WriteKind.NODE_DELETED, "", 1);
        assertThat(watch.isStale(3, READER, world::step)).isTrue();
    }

    @Test
    void aCommitThatIsNeverAppliedCountsAsUnseen() {
        World world = new World(0, 20);
        Watch earlier = attached(world, emptySnapshot());
        world.log.add(Kind.UNSEEN);
        commit(world, Change.WriteKind.LABEL, "Other", 1);

        Watch later = attached(world, emptySnapshot());
        Runnable neverWaitsAgain = () -> {
            throw new AssertionError("It waits for the same commit again");
        };

        assertThat(earlier.isStale(2, READER, world::step)).isTrue();
        assertThat(later.isStale(2, READER, world::step)).isTrue();
        assertThat(world.journal.watch(neverWaitsAgain).changesUpTo(2, neverWaitsAgain))
                .isNull();
    }

    @Test
    void catchingUpWithTheLogCanBeCancelled() {
        World world = new World(0);
        Watch watch = attached(world, emptySnapshot());
        commit(world, Change.WriteKind.LABEL, "Town", 1);

        assertThatThrownBy(() -> watch.isStale(1, READER, () -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(watch.isStale(1, READER, world::step)).isTrue();
    }
}
