package planar.drawing;

/** How each group of highlights looks. */
final class Palette {
    static final String PAPER = "#FFFFFF";
    static final String INK = "#1B1F24";
    static final String FONT = "Helvetica, Arial, sans-serif";

    /** The colours of Okabe and Ito, which are distinguishable with each common kind of colour blindness. */
    private static final String[] COLOURS = {
        "#D55E00", "#0072B2", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#F0E442"
    };

    private Palette() {}

    static String colour(int group) {
        return COLOURS[group % COLOURS.length];
    }

    /** Returns whether a group gets dashed lines and hollow shapes, as in every second pass through the colours. */
    static boolean isBroken(int group) {
        return group / COLOURS.length % 2 == 1;
    }

    /** Writes the attributes that fill a shape. */
    static void fill(int group, SvgText out) {
        out.attribute("fill", isBroken(group) ? PAPER : colour(group));
        if (isBroken(group)) {
            out.attribute("stroke", colour(group));
        }
    }
}
