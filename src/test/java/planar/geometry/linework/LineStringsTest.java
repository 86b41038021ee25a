package planar.geometry.linework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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

class LineStringsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "LINESTRING (1 -2.5, 300 .5)",
                " linestring(1. -25e-1,3E+2 +0.5)\r\n",
                "LineStringZ (1 -2.5 9, 300 0.5 9)",
                "LINESTRING M\t(1 -2.5 NaN,\n300 0.5 7)",
                "LINESTRING ZM (1 -2.5 9 8, 300 0.5 9 8)",
                "SRID=4326;LINESTRING(1 -2.5 9 8,300 0.5 9 8)",
                "srid=0; LINESTRINGM( 1 -2.5 9 , 300 0.5 9 )"
            })
    void readsWhatToolsWrite(String text) throws ParseException {
        assertThat(LineStrings.parse(text)).containsExactly(1, -2.5, 300, 0.5);
    }

    @Test
    void readsWhatJtsWrites() throws ParseException {
        Random random = new Random(1);
        for (int size = 0; size < 40; size += 2) {
            double[] xy =
                    random.ints(2L * size).mapToDouble(whole -> whole / 1024.0).toArray();
            Coordinate[] points = new Coordinate[size];
            Arrays.setAll(points, i -> new Coordinate(xy[2 * i], xy[2 * i + 1], i));
            String text = new WKTWriter(2 + size / 2 % 2).write(new GeometryFactory().createLineString(points));
            assertThat(LineStrings.parse(text)).containsExactly(xy);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            ""                                # LINESTRING
            MULTILINESTRING ((0 0, 1 1))      # LINESTRING
            LINESTRING                        # '('
            LINESTRING EMPTY (0 0, 1 1)       # '('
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
        assertThatThrownBy(() -> LineStrings.parse(text))
                .isInstanceOf(ParseException.class)
                .hasMessage(expected);
    }
}
