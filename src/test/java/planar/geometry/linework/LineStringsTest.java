package planar.geometry.linework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.text.ParseException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKTWriter;
import planar.geometry.Places;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Seeds;

class LineStringsTest {
    private static double[] parse(String text) throws ParseException {
        Arena arena = Job.standalone(1).arena("a test");
        WrittenCourse course = new WrittenCourse(Places.flat(0, arena), arena);
        new LineStrings(course, arena.job()).read(text);
        return points(course);
    }

    static double[] points(WrittenCourse course) {
        double[] xy = new double[2 * course.count()];
        Arrays.setAll(xy, i -> i % 2 == 0 ? course.x(i / 2) : course.y(i / 2));
        return xy;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LINESTRING (1 -2.5, 300 .5)",
                " linestring(1. -25e-1,3E+2 +0.5)\r\n",
                "LineStringZ (1 -2.5 9, 300 0.5 9)",
                "LINESTRING M\t(1 -2.5 NaN,\n300 0.5 7)",
                "LINESTRING ZM (1 -2.5 9 8, 300 0.5 9 8)",
                "SRID=4326;LINESTRING(1 -2.5 9 8,300 0.5 9 8)",
                "srid=0; LINESTRINGM( 1 -2.5 9 , 300 0.5 9 )",
                "\uFEFFLINESTRING\u00A0(1 -2.5, 300 0.5)\0",
                "LINESTRING M (1 -2.5 -1.797693134862316e+308, 300 0.5 -1e39)",
                "LINESTRING ZM (1 -2.5 -nan Infinity, 300 0.5 NaN -inf)",
                "MULTILINESTRING ZM ((1.0 -2.5 nan -1.79769313486232E+308,3E+2 0.5 -inf -1E+39))",
                "SRID=25832;MULTILINESTRINGM((1 -2.5 0,300 0.5 1))",
                "MultiLineStringZ (EMPTY, (1 -2.5 0, 300 0.5 0), EMPTY)"
            })
    void readsWhatToolsWrite(String text) throws ParseException {
        assertThat(parse(text)).containsExactly(1, -2.5, 300, 0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " \r\n",
                "LINESTRING EMPTY",
                "LineString ()",
                "linestring z empty",
                "SRID=4326;MULTILINESTRING EMPTY",
                "MULTILINESTRING (EMPTY)",
                "GEOMETRYCOLLECTION EMPTY",
                "POINT EMPTY"
            })
    void anEmptyTextOrGeometryHasNoPoints(String text) throws ParseException {
        assertThat(parse(text)).isEmpty();
    }

    @Test
    void joinsPartsAndSkipsAMeasureThatIsWrittenOut() throws ParseException {
        String noData = new BigDecimal(-Double.MAX_VALUE).toPlainString() + ".000000";
        assertThat(parse("MULTILINESTRING M ((0 0 %s, 1 2 0), (1.0 2.0 5, 3 3 6))".formatted(noData)))
                .containsExactly(0, 0, 1, 2, 1, 2, 3, 3);
    }

    @Test
    void readsWhatJtsWrites() throws ParseException {
        Random random = new Random(1);
        for (int round = 0; round < 20 * Seeds.TRIALS; round++) {
            int size = 2 * (round % 20);
            double[] xy =
                    random.ints(2L * size).mapToDouble(whole -> whole / 1024.0).toArray();
            Coordinate[] points = new Coordinate[size];
            Arrays.setAll(points, i -> new Coordinate(xy[2 * i], xy[2 * i + 1], i));
            String text = new WKTWriter(2 + size / 2 % 2).write(new GeometryFactory().createLineString(points));
            assertThat(parse(text)).containsExactly(xy);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            EMPTY                             # LINESTRING or MULTILINESTRING
            POINT (1 1)                       # LINESTRING or MULTILINESTRING
            MULTILINESTRING (0 0, 1 1)        # '('
            MULTILINESTRING ((0 0, 1 1)       # ')'
            MULTILINESTRING ((0 0,1 1),(2 2,1 1)) # a part that starts where the one before it ends
            LINESTRING (0 0 high, 1 1 low)    # a number
            LINESTRING (0 0, 1-1)             # a finite number
            LINESTRING                        # '('
            LINESTRING EMPTY (0 0, 1 1)       # the end of the text
            LINESTRING (0 0, 1                # a finite number
            LINESTRING (0 0, 1 1              # ')'
            LINESTRING (0 0, 1 1,)            # a finite number
            LINESTRING (0 0 1 1 2 2)          # ')'
            LINESTRING (0 0, 1 1) and more    # the end of the text
            LINESTRING (0,5 0,5, 1,5 1,5)     # a finite number
            LINESTRING (0 0, NaN 1)           # a finite number
            LINESTRING (0 0, 1e999 1)         # a finite number
            LINESTRING (0 0, 1f 0x1p3)        # a finite number
            """)
    void refusesAnythingElse(String text, String expected) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(ParseException.class).hasMessage(expected);
    }
}
