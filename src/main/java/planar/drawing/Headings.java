package planar.drawing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import planar.runtime.Job;

/**
 * The title above a picture and the legend below it. Both are users' text.
 *
 * @param legend a name for each group of highlights, or null for one that is to be left out
 */
public record Headings(@Nullable String title, List<@Nullable String> legend) {

    private static final double TITLE_SIZE = 20;
    private static final double NAME_SIZE = 14;
    private static final double LINE_HEIGHT = 1.5;
    /** The most room that is made for a text, in font sizes. A longer one overflows the picture. */
    private static final double MAX_WIDTH = 100;
    /** The gap between the drawing and the text, in pixels. */
    private static final double GAP = 12;

    /** Returns the bounding box of the drawing together with the title and the legend. */
    Envelope around(Envelope drawing, Job job) {
        Envelope all = new Envelope(drawing);
        if (title != null) {
            all.expandToInclude(drawing.getMinX() + TITLE_SIZE * width(title), drawing.getMinY() - GAP - TITLE_SIZE);
        }
        int line = 0;
        for (String name : legend) {
            if (name != null) {
                job.tick();
                all.expandToInclude(
                        drawing.getMinX() + NAME_SIZE * (LINE_HEIGHT + width(name)), baseline(drawing, line++));
            }
        }
        return all;
    }

    private static double width(String text) {
        return Math.min(MAX_WIDTH, Captions.width(text));
    }

    private static double baseline(Envelope drawing, int line) {
        return drawing.getMaxY() + GAP + NAME_SIZE * (1 + LINE_HEIGHT * line);
    }

    void write(Envelope drawing, SvgText out) {
        if (title == null && legend.isEmpty()) {
            return;
        }
        double left = drawing.getMinX();
        out.markup("<g").attribute("font-family", Palette.FONT).attribute("font-size", NAME_SIZE);
        out.attribute("fill", Palette.INK).markup(">\n");
        if (title != null) {
            out.markup("<text").attribute("x", left).attribute("y", drawing.getMinY() - GAP);
            out.attribute("font-size", TITLE_SIZE).attribute("font-weight", "bold");
            out.markup(">").escaped(title).markup("</text>\n");
        }
        for (int group = 0, line = 0; group < legend.size(); group++) {
            String name = legend.get(group);
            if (name != null) {
                double y = baseline(drawing, line++);
                out.markup("<rect").attribute("x", left).attribute("y", y - NAME_SIZE + 2);
                out.attribute("width", NAME_SIZE).attribute("height", NAME_SIZE);
                Palette.fill(group, out);
                out.markup("/>\n<text").attribute("x", left + LINE_HEIGHT * NAME_SIZE);
                out.attribute("y", y).markup(">").escaped(name).markup("</text>\n");
            }
        }
        out.markup("</g>\n");
    }
}
