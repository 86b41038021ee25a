package planar.geometry.linework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planar.geometry.Places;
import planar.runtime.Arena;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;
import planar.testing.CancellingHost;
import planar.testing.Seeds;

/** Any text gives a course or a clear refusal, within the memory budget, and can be cancelled. */
class LineStringsFuzzTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int BUDGET = 1 << 15;
    /** Parsing leaves short-lived copies of each number, until the points have used up the budget. */
    private static final long MOST_ALLOCATED = 32L * BUDGET;

    private static final int LONGEST_RUN = 1 << 21;
    private static final String[] VALID = {
        "LINESTRING |(|0 0|, 1.5 -2|, 3e1 4|)",
        "SRID=|4326|;|MULTILINESTRING |ZM |(|(0 0 1 2|, 1 1 nan -1e39|)|, (1 1 0 0, 1 1 0 0)|, EMPTY|)",
        "linestring m|(|1|.|0| |2| |3|, 4 5 6|)| ",
        "GEOMETRYCOLLECTION |EMPTY"
    };
    private static final String[] JUNK =
            ",|(|)| |0|9|.|-|e|1e999|NaN|EMPTY|Z|;|, 7 7|()|,()|LINESTRING|\uFEFF|\uD83D|東".split("\\|");

    private static String mutated(Random random) {
        List<String> tokens = new ArrayList<>(Arrays.asList(VALID[random.nextInt(VALID.length)].split("\\|")));
        for (int edits = random.nextInt(3); edits > 0 && !tokens.isEmpty(); edits--) {
            int at = random.nextInt(tokens.size());
            String token = random.nextBoolean() ? tokens.get(at) : JUNK[random.nextInt(JUNK.length)];
            int most = Math.max(1, LONGEST_RUN / token.length());
            switch (random.nextInt(4)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.add(at, token);
                default -> tokens.add(at, token.repeat(1 + (most >> random.nextInt(12))));
            }
        }
        return String.join("", tokens);
    }

    private static Courses read(String text, Job job) throws ParseException {
        Arena arena = job.arena("a test");
        Places nodes = new Places(new double[] {0, 30}, new double[] {0, 4}, false);
        WrittenCourse course = new WrittenCourse(nodes, arena);
        new LineStrings(course, job).read(text);
        course.snapEnds(0, 1);
        Courses.Builder courses = new Courses.Builder(nodes, arena);
        course.addTo(courses, 0, 1, 0);
        return courses.build();
    }

    @Test
    void anyTextIsReadOrRefusedWithinTheBudget() throws ParseException {
        // Loading the classes allocates too.
        read("LINESTRING M (0.1 0 nan, 1 1 1)", Job.standalone(1));
        int[] outcomes = new int[3];
        for (long seed = 0; seed < 1500L * Seeds.TRIALS; seed++) {
            String text = mutated(new Random(seed));
            Job job = new Job(1, Host.NONE, new MemoryBudget("a test", BUDGET));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            Object outcome;
            try (job) {
                outcome = read(text, job);
            } catch (ParseException | MemoryLimitException refusal) {
                outcome = refusal;
            }
            long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;

            assertThat(allocated).as("seed %d", seed).isLessThan(MOST_ALLOCATED);
            if (outcome instanceof Courses courses) {
                assertThat(Arrays.stream(courses.places().x()).allMatch(Double::isFinite))
                        .isTrue();
                assertThat(Arrays.stream(courses.places().y()).allMatch(Double::isFinite))
                        .isTrue();
                outcomes[0]++;
            } else if (outcome instanceof ParseException refusal) {
                assertThat(refusal.getMessage()).hasSizeBetween(3, 80);
                assertThat(refusal.getErrorOffset()).isBetween(0, text.length());
                outcomes[1]++;
            } else {
                assertThat((Throwable) outcome).hasMessageContaining("a test");
                outcomes[2]++;
            }
        }
        assertThat(Arrays.stream(outcomes)).allMatch(count -> count > 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            ''                 # ' '
            'SRID='            # '1'
            'LINESTRING ('     # '1'
            'LINESTRING (1e'   # '1'
            'LINESTRING ('     # '1 1,'
            'MULTILINESTRING(' # 'EMPTY,'
            """)
    void aLongTextCanBeCancelled(String head, String repeated) {
        AtomicInteger checks = new AtomicInteger();
        Job job = new Job(1, new CancellingHost(() -> checks.incrementAndGet() > 20), new MemoryBudget("", 1 << 26));
        assertThatThrownBy(() -> read(head + repeated.repeat(200_000), job)).isInstanceOf(CancellationException.class);
    }
}
