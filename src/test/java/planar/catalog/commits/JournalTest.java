package planar.catalog.commits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import planar.projection.Contents;
import planar.projection.Picture;
import planar.projection.Recipe;
import planar.projection.RowCollector;
import planar.projection.Selection;
import planar.runtime.Job;

/** Commits are taken through their steps by hand, in every order. A wait lets them go on. */
class JournalTest {
    private static final long READER = 1;

    private enum Kind {
        HARMLESS,
        HARMFUL,
        UNSEEN,
        ROLLED_BACK
    }

    private static final class World implements Store {
        final Journal journal = new Journal(this);
        final Random random;
        final List<Commit> underWay = new ArrayList<>();
        final List<Kind> log = new ArrayList<>();
        final BitSet applied = new BitSet();
        boolean listening;

        World(long seed) {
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
                    change.createdNodes.add(id);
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
        public long lastCommitMillis() {
            return 0;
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
    void aPictureIsStaleExactlyWhenAHarmfulOrUnseenCommitFollowsIt() {
        Job job = Job.standalone(1);
        Picture empty = new Picture(new RowCollector(Contents.SHAPE, job).finish(null), null, job);
        Scope everything =
                Scope.ofScan(empty, new Recipe(Set.of(Selection.ALL), Set.of(Selection.ALL), Contents.SHAPE));
        int[] outcomes = new int[2];
        for (int seed = 0; seed < 150; seed++) {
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
            watch.attach(everything, READER, 0);
            for (int round = 0; round < 4; round++) {
                world.bustle();
                int now = world.log.size();
                boolean stale = watch.isStale(now, READER, world::step);

                List<Kind> since = world.log.subList((int) watch.base(), now);
                // An unseen commit that comes while the question is being answered may count too.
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
}
