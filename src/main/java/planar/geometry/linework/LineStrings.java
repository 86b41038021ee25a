package planar.geometry.linework;

import java.text.ParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a {@code LINESTRING} in WKT, in any letter case, with Z or M values, and with an SRID in front. The reader of
 * JTS would refuse what PostGIS writes for four values, and pass over text after the last bracket.
 */
public final class LineStrings {
    private static final Pattern HEAD = Pattern.compile(
            "\\s*+(?:SRID\\s*+=\\s*+-?\\d++\\s*+;\\s*+)?LINESTRING\\s*+(?:ZM|Z|M)?\\s*+(EMPTY\\s*+$)?",
            Pattern.CASE_INSENSITIVE);
    private static final int MOST_VALUES = 4;

    private final String text;
    private int at;

    private LineStrings(String text, int at) {
        this.text = text;
        this.at = at;
    }

    /**
     * The x and y of each point in turn.
     *
     * @throws ParseException with what was expected at its offset
     */
    public static double[] parse(String text) throws ParseException {
        Matcher head = HEAD.matcher(text);
        if (!head.lookingAt()) {
            throw new ParseException("LINESTRING", 0);
        }
        return head.group(1) != null ? new double[0] : new LineStrings(text, head.end()).points();
    }

    private double[] points() throws ParseException {
        double[] points = new double
                [2 * (1 + (int) text.chars().filter(letter -> letter == ',').count())];
        for (int i = 0; i < points.length; i += 2) {
            expect(i == 0 ? '(' : ',');
            points[i] = coordinate();
            points[i + 1] = coordinate();
            // A missing height or measure is often written as NaN.
            for (int extra = 2; extra < MOST_VALUES && wordEnd() > at; extra++) {
                if (!text.substring(at, wordEnd()).equalsIgnoreCase("NaN")) {
                    coordinate();
                } else {
                    at = wordEnd();
                }
            }
        }
        expect(')');
        skipSpace();
        if (at < text.length()) {
            throw new ParseException("the end of the text", at);
        }
        return points;
    }

    private double coordinate() throws ParseException {
        int end = wordEnd();
        // Java would also take a hexadecimal number, or a letter after the digits.
        boolean plain = true;
        for (int i = at; i < end; i++) {
            plain &= "0123456789.-+eE".indexOf(text.charAt(i)) >= 0;
        }
        double value;
        try {
            value = plain ? Double.parseDouble(text.substring(at, end)) : Double.NaN;
        } catch (NumberFormatException malformed) {
            value = Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw new ParseException("a finite number", at);
        }
        at = end;
        return value;
    }

    /** Moves to the next word, and returns where it ends. */
    private int wordEnd() {
        skipSpace();
        int end = at;
        while (end < text.length() && text.charAt(end) > ' ' && text.charAt(end) != ',' && text.charAt(end) != ')') {
            end++;
        }
        return end;
    }

    private void expect(char sign) throws ParseException {
        skipSpace();
        if (at == text.length() || text.charAt(at) != sign) {
            throw new ParseException("'" + sign + "'", at);
        }
        at++;
    }

    private void skipSpace() {
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
    }
}
