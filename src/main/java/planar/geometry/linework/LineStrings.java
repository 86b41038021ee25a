package planar.geometry.linework;

import java.text.ParseException;
import java.util.List;
import planar.runtime.Job;

/**
 * Reads a line in WKT: a {@code LINESTRING}, a {@code MULTILINESTRING} whose parts join end to start, or an empty text
 * or geometry. It takes any letter case, Z and M values, and an SRID in front. The reader of JTS would refuse what
 * PostGIS writes for four values, pass over text after the last bracket, and lose the number of digits written.
 *
 * <p>The text is read in one pass, and only single numbers are copied out of it.
 */
public final class LineStrings {
    /** Other geometries, which are accepted if they are empty. */
    private static final List<String> OTHER_TYPES =
            List.of("GEOMETRYCOLLECTION", "POINT", "MULTIPOINT", "POLYGON", "MULTIPOLYGON");
    /** How a missing height or measure is written, longer words before their prefixes. */
    private static final List<String> NO_DATA = List.of("NAN", "INFINITY", "INF");

    private static final int MOST_VALUES = 4;
    /** The longest exact decimal form of a double has 1,077 characters. */
    private static final int LONGEST_NUMBER = 1100;
    /** Larger exponents all give zero or infinity. */
    private static final int LARGEST_EXPONENT = 9999;

    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char NO_BREAK_SPACE = '\u00A0';

    private final WrittenCourse course;
    private final Job job;
    private String text = "";
    private int at;
    /** The power of ten of the last digit of the number that was scanned last. */
    private int lastPower;

    public LineStrings(WrittenCourse course, Job job) {
        this.course = course;
        this.job = job;
    }

    /**
     * Replaces the points of the course by those of a text.
     *
     * @throws ParseException with what was expected at its offset
     */
    public void read(String wkt) throws ParseException {
        text = wkt;
        at = 0;
        course.clear();
        skipSpace();
        if (at == text.length()) {
            return;
        }
        if (accept("SRID")) {
            expect("=");
            scanNumber();
            expect(";");
        }
        geometry();
        skipSpace();
        if (at < text.length()) {
            throw new ParseException("the end of the text", at);
        }
    }

    private void geometry() throws ParseException {
        int start = at;
        boolean single = accept("LINESTRING") || accept("LINEARRING");
        boolean multiple = !single && accept("MULTILINESTRING");
        boolean known = single || multiple || OTHER_TYPES.stream().anyMatch(this::accept);
        accept("Z");
        accept("M");
        if (single) {
            part();
        } else if (known && accept("EMPTY")) {
            return;
        } else if (!multiple) {
            throw new ParseException("LINESTRING or MULTILINESTRING", start);
        } else if (opensItems()) {
            do {
                part();
            } while (accept(","));
            expect(")");
        }
    }

    private void part() throws ParseException {
        if (accept("EMPTY") || !opensItems()) {
            return;
        }
        int start = at;
        int first = course.count();
        point();
        if (first > 0 && (course.x(first) != course.x(first - 1) || course.y(first) != course.y(first - 1))) {
            throw new ParseException("a part that starts where the one before it ends", start);
        }
        while (accept(",")) {
            point();
        }
        expect(")");
    }

    /** Reads an opening bracket. Returns false if it is closed at once, which is how QGIS has written EMPTY. */
    private boolean opensItems() throws ParseException {
        expect("(");
        return !accept(")");
    }

    private void point() throws ParseException {
        double x = coordinate();
        double lastDigitOfX = Math.pow(10, lastPower);
        double y = coordinate();
        course.add(x, y, lastDigitOfX, Math.pow(10, lastPower));
        for (int values = 2; values < MOST_VALUES; values++) {
            skipSpace();
            if (at == text.length() || peek() == ',' || peek() == ')') {
                return;
            }
            skipHeightOrMeasure();
        }
    }

    private double coordinate() throws ParseException {
        skipSpace();
        int start = at;
        double value = scanNumber() && endsValue() ? Double.parseDouble(text.substring(start, at)) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new ParseException("a finite number", start);
        }
        return value;
    }

    /** Skips a number of any size, since "no data" is often the least float, rounded to one that overflows. */
    private void skipHeightOrMeasure() throws ParseException {
        int start = at;
        if (!scanNumber()) {
            at = start;
            skipSign();
            if (NO_DATA.stream().noneMatch(this::accept)) {
                throw new ParseException("a number", start);
            }
        }
        if (!endsValue()) {
            throw new ParseException("a number", start);
        }
    }

    /** Skips a decimal number and sets {@link #lastPower}. Returns false if there is none, or it is too long. */
    private boolean scanNumber() {
        skipSpace();
        int start = at;
        skipSign();
        int digits = skipDigits();
        int decimals = 0;
        if (peek() == '.') {
            at++;
            decimals = skipDigits();
        }
        int exponent = 0;
        if (peek() == 'e' || peek() == 'E') {
            at++;
            int sign = peek() == '-' ? -1 : 1;
            skipSign();
            if (!isDigit(peek())) {
                return false;
            }
            for (; isDigit(peek()); advance()) {
                exponent = Math.min(LARGEST_EXPONENT, 10 * exponent + peek() - '0');
            }
            exponent *= sign;
        }
        lastPower = exponent - decimals;
        return digits + decimals > 0 && at - start <= LONGEST_NUMBER;
    }

    private boolean endsValue() {
        return at == text.length() || isSpace(peek()) || peek() == ',' || peek() == ')';
    }

    private void skipSign() {
        at += peek() == '-' || peek() == '+' ? 1 : 0;
    }

    private int skipDigits() {
        int start = at;
        while (isDigit(peek())) {
            advance();
        }
        return at - start;
    }

    private void expect(String sign) throws ParseException {
        if (!accept(sign)) {
            throw new ParseException("'" + sign + "'", at);
        }
    }

    /** Skips white space, and then {@code word} in any letter case. Returns whether the word was there. */
    private boolean accept(String word) {
        job.tick();
        skipSpace();
        boolean found = text.regionMatches(true, at, word, 0, word.length());
        at += found ? word.length() : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && isSpace(peek())) {
            advance();
        }
    }

    private void advance() {
        job.tick();
        at++;
    }

    /** Returns the next character, or 0 at the end of the text. */
    private char peek() {
        return at < text.length() ? text.charAt(at) : 0;
    }

    private static boolean isDigit(char letter) {
        return letter >= '0' && letter <= '9';
    }

    private static boolean isSpace(char letter) {
        return letter <= ' ' || letter == BYTE_ORDER_MARK || letter == NO_BREAK_SPACE;
    }
}
