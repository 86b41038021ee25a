package planar.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.Distance;
import org.w3c.dom.Element;
import planar.drawing.layout.Arrangement;
import planar.geometry.Box;
import planar.geometry.Places;
import planar.geometry.linework.Courses;
import planar.geometry.sweep.Crossings;
import planar.graph.Graph;
import planar.graph.Subgraph;
import planar.runtime.Arena;
import planar.runtime.Job;
import planar.runtime.PlanarException;
import planar.testing.Drawing;
import planar.testing.Graphs;
import planar.testing.HardGraphs;
import planar.testing.Seeds;
import planar.testing.Svg;

class SvgPictureTest {
    private final Arena arena = Job.standalone(1).arena("a test");
    private final Highlights highlights = new Highlights(arena);
    private Arrangement.Style style = Arrangement.Style.PLANAR;
    private Headings headings = new Headings(null, List.of());

    private Svg draw(Graph graph, Places places, IntFunction<String> caption) {
        Subgraph whole = Subgraph.whole(graph, arena);
        SvgPicture picture = places == null
                ? SvgPicture.laidOut(whole, style, highlights, arena)
                : SvgPicture.ofMap(whole, Courses.straight(graph, places, arena), highlights, arena);
        return Svg.parse(picture.svg(caption, SvgPicture.Captioned.ALL, headings));
    }

    private Drawing laidOut(Graph graph) {
        Drawing drawn = draw(graph, null, node -> null).drawing();
        assertThat(drawn.graph().nodeCount()).isEqualTo(graph.nodeCount());
        assertThat(drawn.graph().edgeCount()).isEqualTo(graph.edgeCount());
        return drawn;
    }

    @Test
    void theLinesOfAPlanarGraphDoNotMeetAsTheyAreWritten() {
        for (long seed = 0; seed < 60L * Seeds.TRIALS; seed++) {
            Random random = new Random(seed);
            Graph full = HardGraphs.planar(6 + random.nextInt(30), random);
            Graph graph = HardGraphs.varied(full, random.nextInt(full.edgeCount()), 0, random);
            assertThat(laidOut(graph).meetingPairs()).as("seed %d", seed).isEmpty();
        }
        for (int rings = 4; rings < 30; rings += 5) {
            assertThat(laidOut(Graphs.tube(3, rings)).meetingPairs()).isEmpty();
        }
        Drawing large = laidOut(Graphs.tube(3, 2000));
        assertThat(Crossings.first(large.graph(), large.places(), arena.job())).isNull();
    }

    @Test
    void anyGraphIsDrawn() {
        IntStream.rangeClosed(0, 7).forEach(size -> laidOut(Graphs.complete(size)));
        laidOut(Graphs.torus(30));
        laidOut(Graphs.random(200, 150, 1));
        laidOut(HardGraphs.completeBipartite(3, 40));
    }

    @Test
    void aSmallGraphIsNoThinFan() {
        for (Graph graph : List.of(
                Graphs.complete(4),
                Graphs.cycle(12),
                Graphs.grid(4, 5),
                Graphs.bipyramid(5),
                Graphs.apollonian(12, 1),
                HardGraphs.wheel(9),
                HardGraphs.ladder(6, false),
                HardGraphs.completeBipartite(1, 12))) {
            Drawing drawn = laidOut(graph);
            Box box = Box.around(drawn.places().x(), drawn.places().y());
            assertThat(box.height() / box.width()).isGreaterThan(0.5);
            for (int[] edge : Graphs.edges(drawn.graph())) {
                for (int node = 0; node < graph.nodeCount(); node++) {
                    if (node != edge[0] && node != edge[1]) {
                        assertThat(Distance.pointToSegment(
                                        drawn.coordinate(node), drawn.coordinate(edge[0]), drawn.coordinate(edge[1])))
                                .isGreaterThan(box.width() / 40);
                    }
                }
            }
        }
    }

    @Test
    void treesAndSparseNetworksAreSpreadOutWithoutCrossings() {
        Random random = new Random(1);
        Graphs.Builder tree = new Graphs.Builder();
        IntStream.range(1, 600).forEach(node -> tree.add(node, random.nextInt(node)));
        Graph sparse = HardGraphs.subdivided(Graphs.apollonian(30, 1), 6);
        for (Graph graph :
                List.of(tree.build(600), Graphs.path(600), Graphs.cycle(600), sparse, Graphs.mesh(24, 24, 0.45, 1))) {
            Drawing drawn = laidOut(graph);
            assertThat(Crossings.first(drawn.graph(), drawn.places(), arena.job()))
                    .isNull();
            assertThat(spread(drawn)).isGreaterThan(0.3);
        }
    }

    @Test
    void aSpreadLayoutEvensOutAMeshThatWouldBeCrowded() {
        style = Arrangement.Style.SPREAD;
        assertThat(spread(laidOut(Graphs.tube(20, 20)))).isGreaterThan(0.3);
        assertThat(spread(laidOut(Graphs.apollonian(400, 1)))).isGreaterThan(0.3);
    }

    /** The median distance to the nearest other node, as a share of that in a square grid of the same size. */
    private static double spread(Drawing drawn) {
        int count = drawn.graph().nodeCount();
        double[] nearest = IntStream.range(0, count)
                .mapToDouble(node -> IntStream.range(0, count)
                        .filter(other -> other != node)
                        .mapToDouble(other -> drawn.coordinate(node).distance(drawn.coordinate(other)))
                        .min()
                        .orElseThrow())
                .sorted()
                .toArray();
        Box box = Box.around(drawn.places().x(), drawn.places().y());
        return nearest[count / 2] * Math.sqrt(count) / Math.max(box.width(), box.height());
    }

    @Test
    void aSmallHighlightLiesOnTopAndIsEasyToFind() {
        Drawing town = Drawing.streets(100, 0, 1);
        highlights.addEdge(5050, 5051, Courses.ANY_ROW, highlights.addGroup());
        int many = highlights.addGroup();
        IntStream.range(4000, 6000).forEach(node -> highlights.addNode(node, many));

        Svg svg = draw(town.graph(), town.places(), node -> null);

        List<Element> marks = svg.all("*").stream()
                .filter(element -> element.hasAttribute("class"))
                .toList();
        Element last = marks.get(marks.size() - 1);
        assertThat(last.getTagName()).isEqualTo("line");
        assertThat(Svg.number((Element) last.getParentNode(), "stroke-width"))
                .isGreaterThan(2 * Svg.number(marks.get(0), "r"));
        assertThat(svg.all("ellipse")).hasSize(1);
    }

    @Test
    void headingsStayTextAndInsideThePicture() {
        String title = "</text><script>x</script> & a title that is far wider than the picture of two nodes";
        highlights.addNode(0, highlights.addGroup());
        headings = new Headings(title, Arrays.asList("A & B", null, "<c>"));

        Svg svg = draw(Graphs.path(2), null, node -> null);

        assertThat(svg.captions()).containsExactly(title, "A & B", "<c>");
        assertThat(svg.all("rect").stream().skip(1).map(swatch -> swatch.getAttribute("fill")))
                .containsExactly(svg.highlighted("circle", "fill").get(0), Palette.colour(2));
        Element paper = svg.all("rect").get(0);
        assertThat(Svg.number(paper, "width")).isGreaterThan(10.0 * title.length());
        assertThat(svg.all("text"))
                .allSatisfy(text -> assertThat(Svg.number(text, "y") - Svg.number(paper, "y"))
                        .isBetween(20.0, Svg.number(paper, "height")));
    }

    @Test
    void northIsUpAndASquareOnTheGlobeIsSquare() {
        Drawing square = Drawing.of(true, new double[] {10, 59.9, 10.4, 59.9, 10.4, 60.1}, 0, 1, 1, 2);
        Places drawn =
                draw(square.graph(), square.places(), node -> null).drawing().places();
        assertThat(drawn.x()[1] - drawn.x()[0]).isPositive().isCloseTo(drawn.y()[1] - drawn.y()[2], within(0.1));
    }

    @Test
    void extremePlacesStayInsideThePicture() {
        for (double far : new double[] {Double.MAX_VALUE, 1e200, 1e-300, 1e-320, Double.MIN_VALUE}) {
            Drawing wide = Drawing.of(false, new double[] {-far, -far, far, far, 0, far}, 0, 1, 1, 2);
            Svg svg = draw(wide.graph(), wide.places(), node -> "far");
            assertThat(svg.drawing().graph().edgeCount()).isEqualTo(2);
            assertThat(Svg.number(svg.root(), "width")).isBetween(100.0, 1200.0);
        }
    }

    @Test
    void marksAndCaptionsShrinkAsTheGraphGrows() {
        List<Svg> pictures = IntStream.of(3, 40)
                .mapToObj(side -> Drawing.streets(side, 0, 1))
                .map(streets -> draw(streets.graph(), streets.places(), String::valueOf))
                .toList();
        Element small = pictures.get(0).all("circle").get(0);
        assertThat(Svg.number(pictures.get(1).all("circle").get(0), "r")).isLessThan(Svg.number(small, "r") / 2);
        List<Double> fonts = pictures.stream()
                .map(svg -> Svg.number((Element) svg.all("text").get(0).getParentNode(), "font-size"))
                .toList();
        assertThat(fonts.get(1)).isLessThan(fonts.get(0) / 2);
        assertThat(pictures.get(1).captions()).hasSize(1600);
    }

    @Test
    void aCaptionStaysText() {
        List<String> texts =
                List.of("</text><script>x</script>", "a & b &amp; \"c\" ']]>", "東京 \uD83D\uDE00", "two\r\nlines\t", "");
        assertThat(draw(Graphs.path(5), null, texts::get).captions()).containsExactlyInAnyOrderElementsOf(texts);
        assertThat(draw(Graphs.path(1), null, node -> "a\0\uD83D\uFFFF").captions())
                .containsExactly("a\uFFFD\uFFFD\uFFFD");
    }

    @Test
    void aCaptionKeepsOffAnEdge() {
        Drawing eastward = Drawing.of(false, new double[] {0, 0, 1, 0}, 0, 1);
        Svg svg = draw(eastward.graph(), eastward.places(), node -> node == 0 ? "West" : null);
        assertThat(svg.all("text").get(0).getAttribute("text-anchor")).isEqualTo("end");
    }

    @Test
    void sixteenGroupsLookDifferent() {
        for (int group = 0; group < 16; group++) {
            highlights.addEdge(group + 1, group, Courses.ANY_ROW, highlights.addGroup());
        }
        Svg svg = draw(Graphs.path(20), null, node -> null);
        List<String> colours = svg.highlighted("line", "stroke");
        List<String> dashes = svg.highlighted("line", "stroke-dasharray");
        assertThat(IntStream.range(0, 16).mapToObj(i -> colours.get(i) + dashes.get(i)))
                .doesNotHaveDuplicates();
        assertThat(svg.highlighted("circle", "fill")).isEmpty();
    }

    @Test
    void aPartIsWhatLiesWithinSomeStepsOfTheHighlights() {
        highlights.addNode(0, 0);
        highlights.addEdge(7, 8, Courses.ANY_ROW, 0);
        Subgraph part = Subgraph.around(Graphs.cycle(12), highlights.touchedNodes(arena), 1, arena);
        assertThat(part.nodes()).containsExactly(0, 1, 6, 7, 8, 9, 11);
        assertThat(part.graph().edgeCount()).isEqualTo(5);
    }

    @Test
    void theLimitIsStated() {
        SvgPicture.requireDrawable(new Graphs.Builder().build(SvgPicture.MAX_MARKS));
        assertThatThrownBy(() -> SvgPicture.requireDrawable(
                        new Graphs.Builder().add(0, 1).build(SvgPicture.MAX_MARKS)))
                .isInstanceOf(PlanarException.class)
                .hasMessageContaining("the limit is 1,000,000");
    }
}
