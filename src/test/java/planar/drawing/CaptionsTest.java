package planar.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.RectangleLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.w3c.dom.Element;
import planar.geometry.linework.Courses;
import planar.graph.Subgraph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.testing.Drawing;
import planar.testing.Seeds;
import planar.testing.Svg;

/** Captions and rings, as they stand in the text of a picture. */
class CaptionsTest {
    private final Arena arena = Job.standalone(1).arena("a test");
    private Highlights highlights = new Highlights(arena);

    private Svg draw(Drawing map, IntFunction<String> caption) {
        Courses courses = Courses.straight(map.graph(), map.places(), arena);
        return Svg.parse(SvgPicture.ofMap(Subgraph.whole(map.graph(), arena), courses, highlights, arena)
                .svg(caption, SvgPicture.Captioned.ALL, new Headings(null, List.of())));
    }

    private static Envelope box(Element text) {
        double size = Svg.number(text.hasAttribute("font-size") ? text : (Element) text.getParentNode(), "font-size");
        double width = size * Captions.width(text.getTextContent());
        String anchor = text.getAttribute("text-anchor");
        double left = Svg.number(text, "x") - (anchor.isEmpty() ? 0 : anchor.equals("end") ? width : width / 2);
        double bottom = Svg.number(text, "y") + size / 6;
        Envelope box = new Envelope(left, left + width, bottom - size, bottom);
        // The numbers in the text are rounded.
        box.expandBy(-0.1);
        return box;
    }

    private static Coordinate point(Element element, String x, String y) {
        return new Coordinate(Svg.number(element, x), Svg.number(element, y));
    }

    @Test
    void captionsHideNeitherEachOtherNorMarksOfTheirOwnRank() {
        for (long seed = 0; seed < 5L * Seeds.TRIALS; seed++) {
            Drawing town = Drawing.streets(24, 0, seed).mapped((x, y) -> x * x * x, (x, y) -> y * y);
            highlights = new Highlights(arena);
            int dry = highlights.addGroup();
            IntStream.range(0, 200).forEach(node -> highlights.addNode(node, dry));
            IntStream.range(48, 71).forEach(node -> highlights.addEdge(node, node + 1, Courses.ANY_ROW, dry));
            int cut = 100 + new Random(seed).nextInt(90);
            highlights.addNode(cut, highlights.addGroup());

            Svg svg = draw(town, node -> "JUNCTION-" + node);

            assertThat(svg.captions()).contains("JUNCTION-" + cut).hasSizeBetween(50, 500);
            List<Envelope> boxes = new ArrayList<>();
            for (Element text : svg.all("text")) {
                Envelope box = box(text);
                assertThat(boxes).noneMatch(box::intersects);
                boxes.add(box);
                int node = Integer.parseInt(text.getTextContent().substring("JUNCTION-".length()));
                assertThat(svg.all("circle"))
                        .filteredOn(circle -> node == cut
                                ? circle.getAttribute("fill").equals(Palette.colour(1))
                                : node >= 200 || circle.hasAttribute("class"))
                        .allMatch(circle ->
                                box.distance(new Envelope(point(circle, "cx", "cy"))) >= Svg.number(circle, "r"));
                assertThat(svg.all("line"))
                        .filteredOn(line -> node != cut
                                && line.hasAttribute("class")
                                && (node >= 200 || point(line, "x1", "y1").distance(point(line, "x2", "y2")) < 59))
                        .noneMatch(line -> new RectangleLineIntersector(box)
                                .intersects(point(line, "x1", "y1"), point(line, "x2", "y2")));
            }
        }
    }

    @Test
    void theLargerListLosesItsCaptionsFirst() {
        double[] xy = new double[2 * 71];
        xy[xy.length - 1] = 1;
        int larger = highlights.addGroup();
        int smaller = highlights.addGroup();
        IntStream.range(0, 70).forEach(node -> highlights.addNode(node, node < 40 ? larger : smaller));

        assertThat(draw(Drawing.of(false, xy), node -> node < 40 ? "larger" : node < 70 ? "fewer" : null)
                        .captions())
                .containsOnly("fewer");
    }

    @Test
    void captionsOfCloseNodesGoToDifferentSides() {
        Svg svg = draw(Drawing.of(false, new double[] {0, 0, 0, 1, 0, 2, 900, 900}), node -> "Name");
        List<Envelope> boxes = svg.all("text").stream().map(CaptionsTest::box).toList();
        assertThat(boxes)
                .hasSize(4)
                .allSatisfy(one -> assertThat(boxes).filteredOn(one::intersects).hasSize(1));
    }

    @Test
    void aCaptionMayCutAcrossALongHighlightedEdge() {
        Drawing star = Drawing.of(false, new double[] {0, 0, 2, 1, 2, -1, -2, 1, -2, -1}, 0, 1, 0, 2, 0, 3, 0, 4);
        int group = highlights.addGroup();
        IntStream.range(0, 5).forEach(node -> highlights.addEdge(0, node, Courses.ANY_ROW, group));
        assertThat(draw(star, node -> node == 0 ? "Lauderdale" : null).captions())
                .hasSize(1);
    }

    @Test
    void anOutlineHasOneRingIfItIsSmallAndElseNone() {
        Drawing town = Drawing.streets(100, 0, 1);
        int[] small = {1010, 1011, 1111, 1110};
        int[] large = {5050, 5051, 5052, 5053, 5054, 5055, 5155, 5154, 5153, 5152, 5151, 5150};
        for (int[] outline : List.of(small, large)) {
            for (int kinds = 1; kinds <= 3; kinds++) {
                highlights = new Highlights(arena);
                int group = highlights.addGroup();
                for (int i = 0; i < outline.length; i++) {
                    if (kinds != 1) {
                        highlights.addNode(outline[i], group);
                    }
                    if (kinds != 2) {
                        highlights.addEdge(outline[i], outline[(i + 1) % outline.length], Courses.ANY_ROW, group);
                    }
                }
                assertThat(draw(town, node -> null).all("ellipse")).hasSize(outline == small ? 1 : 0);
            }
        }
    }

    @Test
    void marksThatLieApartHaveARingEach() {
        int cut = highlights.addGroup();
        highlights.addEdge(1010, 1011, Courses.ANY_ROW, cut);
        highlights.addNode(1010, cut);
        highlights.addNode(7070, cut);
        assertThat(draw(Drawing.streets(100, 0, 1), node -> null).all("ellipse"))
                .hasSize(2);
    }
}
