package planar.geometry.linework;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planar.geometry.Places;
import planar.runtime.Job;
import planar.testing.Seeds;

/** How the ends of a course are fitted to its nodes, which are node 0 and node 1 here. */
class WrittenCourseTest {
    private final Job job = Job.standalone(1);

    private WrittenCourse between(boolean geographic, double... xy) {
        Places nodes = new Places(new double[] {xy[0], xy[2]}, new double[] {xy[1], xy[3]}, geographic);
        return new WrittenCourse(nodes, job.arena("a test"));
    }

    private WrittenCourse read(double[] nodes, String text) throws ParseException {
        WrittenCourse course = between(false, nodes);
        new LineStrings(course, job).read(text);
        return course;
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split("[ ,]+"))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            rounded             # 0.004 0, 9 0.996   # 0.00 0, 4 4, 9 1.00    # 0.004 0, 4 4, 9 0.996
            backwards           # 0.004 0, 9 0.996   # 9 1.00, 4 4, 0.00 0    # 9 0.996, 4 4, 0.004 0
            zeros trimmed       # 0.004 0, 9 0.996   # 0 0, 9 1               # 0.004 0, 9 0.996
            one end alone       # 0.004 0, 9 0.996   # 0 0, 4 4               # 0.004 0, 4 4
            repeated ends       # 0.004 0, 9 0.996   # 0 0, 0 0, 9 1, 9 1     # 0.004 0, 0.004 0, 9 0.996, 9 0.996
            a loop              # 0.004 0, 0.004 0   # 0 0, 4 4, 4 0, 0 0     # 0.004 0, 4 4, 4 0, 0.004 0
            an exponent         # 1234 0, 9000 0     # 1.23e3 0, 9E+3 0       # 1234 0, 9000 0
            a tie either way    # 0.125 0, 9.125 0   # 0.12 0, 9.13 0         # 0.125 0, 9.125 0
            a pump              # 1.004 2, 1.004 2   # 1.00 2.00, 1.00 2.00   # ''
            more digits written # 0.004 0, 9 0.996   # 0.000 0, 9 1.000       # 0 0, 9 1
            not rounded         # 0.006 0, 9 1       # 0.00 0, 9 1            # 0 0, 9 1
            too short           # 0.4 0, 4 0.3       # 0 0, 4 0               # 0 0, 4 0
            """)
    void anEndThatIsARoundedNodeMovesToIt(String name, String nodes, String written, String expected)
            throws ParseException {
        WrittenCourse course = read(numbers(nodes), "LINESTRING (" + written + ")");
        course.snapEnds(0, 1);
        assertThat(LineStringsTest.points(course)).containsExactly(numbers(expected));
    }

    @Test
    void endsAreFoundInEachFormatOfNumbers() throws ParseException {
        List<DoubleFunction<String>> formats = List.of(
                value -> new BigDecimal(value).setScale(6, RoundingMode.HALF_UP).toPlainString(),
                value -> BigDecimal.valueOf(value)
                        .setScale(8, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toString(),
                value -> new BigDecimal(value, new MathContext(15)).toString(),
                value -> new BigDecimal(value, new MathContext(16)).toString());
        for (long seed = 0; seed < 2000L * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            double x = 340 * random.nextDouble() - 170;
            double y = 160 * random.nextDouble() - 80;
            double[] nodes = {x, y, x + 1e-4 + random.nextDouble() / 100, y + random.nextDouble() / 100};
            Object[] written =
                    Arrays.stream(nodes).mapToObj(formats.get((int) seed % 4)).toArray();
            WrittenCourse course = read(nodes, "LINESTRING (%s %s, %s %s)".formatted(written));
            course.snapEnds(0, 1);
            assertThat(LineStringsTest.points(course)).as("seed %d", seed).containsExactly(nodes);
        }
    }

    @Test
    void aPointOfAListHasTheDigitsOfItsShortestForm() {
        WrittenCourse course = between(false, 1.254, 0, 9.256, 0);
        course.add(1.25, 0);
        course.add(9.25, 0);
        course.snapEnds(0, 1);
        assertThat(LineStringsTest.points(course)).containsExactly(1.254, 0, 9.25, 0);
    }

    @Test
    void aCourseAcrossThe180thMeridianIsMeasuredTheShortWay() {
        WrittenCourse course = between(true, 179.4, 0, -179.4, 0);
        course.add(179, 0);
        course.add(-179, 0);
        course.snapEnds(0, 1);
        assertThat(LineStringsTest.points(course)).containsExactly(179, 0, -179, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            10 50, 14 51             # 50 10, 49 12, 51 14    # true
            10 50, 14 51             # 51 14, 50 10           # true
            8.104 47.2, 8.111 47.203 # 47.20 8.10, 47.20 8.11 # true
            10 50, 10 50             # 50 10, 3 4, 50 10      # true
            10 50, 14 51             # 10 50, 14 51           # false
            10 50, 14 51             # 50 10, 12 49           # false
            1 1, 5 5                 # 1 1, 2 4, 5 5          # false
            1 5, 5 1                 # 5 1, 1 5               # false
            1 2, 1 2                 # 2 1                    # false
            0.4 1.3, 2.2 0.6         # 1 0, 1 2               # false
            """)
    void swappedAxesAreToldFromBends(String nodes, String written, boolean swapped) throws ParseException {
        assertThat(read(numbers(nodes), "LINESTRING (" + written + ")").hasSwappedAxes(0, 1))
                .isEqualTo(swapped);
    }
}
