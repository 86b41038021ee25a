package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import planar.graph.Graph;
import planar.testing.Database;
import planar.testing.Drawing;
import planar.testing.Graphs;
import planar.testing.Svg;

/** Coordinates, crossings and pictures, through Cypher. */
class MapsIT {
    /** Its own, because ties are settled by ids, which a shared one hands out again in any order. */
    private static final Database DB = new Database(false, Map.of());

    private static final String GRAPH = "{nodeLabels: $g}";

    /** The four nodes at the corners of a square of side 2, anticlockwise from the origin. */
    private static String square(Graph graph) {
        String label = DB.store(graph);
        DB.rows("MATCH (n:" + label
                + ") SET n.x = [0, 2, 2, 0][n.i], n.y = [0.0, -0.0, 2.0, 2.0][n.i], n.name = 'corner ' + n.i"
                + " SET n.at = point({x: n.x, y: n.y})");
        return label;
    }

    private static List<List<Object>> rows(String label, String cypher) {
        return DB.rows(cypher.replace("GRAPH", GRAPH).replace(":THIS", ":" + label), "g", label);
    }

    private static Svg svg(String label, String before, String config) {
        return Svg.parse(rows(label, before + " CALL planar.draw.svg(GRAPH, " + config + ") YIELD svg RETURN svg")
                .get(0)
                .get(0));
    }

    @AfterAll
    static void stop() {
        DB.close();
    }

    @Test
    void facesHaveRelationshipsInStepAndAreasOnlyWithCoordinates() {
        String label =
                square(new Graphs.Builder().addAll(Graphs.cycle(4), 0).add(0, 2).build(4));
        rows(label, "MATCH (a:THIS {i: 0}), (b:THIS {i: 1}) CREATE (a)-[:E]->(a), (b)-[:E]->(a)");
        String faces = """
                CALL planar.planarity.faces(GRAPH, %s) YIELD nodes, relationships AS r, area, isOuter
                RETURN area, isOuter, size(r) = size(nodes) AND all(i IN range(0, size(r) - 1) WHERE
                  all(n IN [nodes[i], nodes[(i + 1) %% size(r)]] WHERE n IN [startNode(r[i]), endNode(r[i])]))""";
        assertThat(rows(label, faces.formatted("{coordinates: 'at'}")))
                .containsExactly(List.of(4.0, true, true), List.of(2.0, false, true), List.of(2.0, false, true));
        assertThat(rows(label, faces.formatted("{}")))
                .hasSize(3)
                .allSatisfy(row -> assertThat(row).containsExactly(null, null, true));
        assertThat(rows(label, """
                        CALL planar.planarity.embedding(GRAPH, {coordinates: ['x', 'y']}) YIELD node, neighbors
                        WHERE node.i = 0 RETURN [n IN neighbors | n.i]""")).containsExactly(List.of(List.of(1L, 2L, 3L)));
    }

    @Test
    void aCrossingIsListedNamedOrSkipped() {
        String label = square(Graphs.complete(4));
        assertThat(rows(label, """
                        CALL planar.planarity.crossings(GRAPH, {coordinates: 'at'}) YIELD nodes, relationships, location
                        RETURN [n IN nodes | n.i], [r IN relationships | startNode(r).i], location = point({x: 1, y: 1})""")).containsExactly(List.of(List.of(0L, 2L, 3L, 1L), List.of(0L, 1L), true));
        for (String procedure : List.of("faces", "embedding")) {
            assertThatThrownBy(() -> rows(label, "CALL planar.planarity." + procedure + "(GRAPH, {coordinates: 'at'})"))
                    .hasMessageContainingAll("(1.0, 1.0)", "corner 0", "corner 3", "planar.planarity.crossings");
        }
        assertThat(rows(label, "CALL planar.planarity.faces(GRAPH, {coordinates: 'at', crossings: 'skip'}) YIELD area"))
                .containsExactly(List.of(4.0), List.of(4.0));
    }

    @Test
    void aMapMayLieAcrossThe180thMeridianAndHaveHeights() {
        String label = square(Graphs.complete(4));
        rows(
                label,
                "MATCH (n:THIS) SET n.at = point({longitude: [179.75, -179.25][n.x / 2], latitude: n.y / 2, height: n.i})");
        assertThat(rows(label, """
                        CALL planar.planarity.crossings(GRAPH, {coordinates: 'at'}) YIELD location
                        RETURN location = point({longitude: -179.75, latitude: 0.5})""")).containsExactly(List.of(true));
        Object area = rows(
                        label, "CALL planar.planarity.faces(GRAPH, {coordinates: 'at', crossings: 'skip'}) YIELD area")
                .get(0)
                .get(0);
        assertThat((Double) area).isCloseTo(111_195.0 * 111_195, withinPercentage(0.1));
        Drawing drawn = svg(label, "", "{coordinates: 'at'}").drawing();
        assertThat(drawn.places().x()[1]).isCloseTo(drawn.places().y()[1], withinPercentage(0.1));
    }

    @Test
    void aNamedGraphMayHoldEdgesThatAreNotStored() {
        String label = square(Graphs.path(4));
        rows(
                label,
                "MATCH (a:THIS), (b:THIS) WHERE a.i < b.i RETURN planar.graph.project($g, a, b, null, {nodeProperties: ['at']})");
        assertThat(
                        rows(
                                label,
                                "CALL planar.planarity.crossings($g, {coordinates: 'at'}) YIELD relationships AS r RETURN r[0] IS NULL AND r[1] IS NULL"))
                .containsExactly(List.of(true));
        Svg svg = Svg.parse(rows(label, """
                        CALL planar.match.exists($g, planar.pattern.cycle(3)) YIELD nodes, relationships
                        CALL planar.draw.svg($g, {highlight: nodes + relationships}) YIELD svg RETURN svg""").get(0).get(0));
        assertThat(svg.highlighted("circle", "fill")).hasSize(3);
        assertThatThrownBy(() -> rows(label, "CALL planar.planarity.faces($g, {coordinates: ['x', 'y']})"))
                .hasMessageContainingAll("`coordinates`", "'x'", "nodeProperties");
        assertThatThrownBy(() -> rows(label, "CALL planar.draw.svg($g, {caption: 'name'})"))
                .hasMessageContainingAll("`caption`", "nodeProperties");
        rows(label, "CALL planar.graph.drop($g)");
    }

    @Test
    void eachListOfHighlightsHasItsColour() {
        String label = square(Graphs.cycle(4));
        String match = "MATCH (a:THIS {i: 0}), p = (b:THIS {i: 1})-[r]-(c:THIS {i: 2})";
        Svg groups = svg(label, match, "{highlight: [[a], [p], null]}");
        List<String> fills = groups.highlighted("circle", "fill");
        String first = "#D55E00";
        String second = "#0072B2";
        assertThat(fills).as("the smaller list last").containsExactly(second, second, first);
        assertThat(groups.highlighted("line", "stroke")).containsExactly(second);
        assertThat(svg(label, match, "{highlight: [a, p]}").highlighted("circle", "fill"))
                .hasSize(3)
                .containsOnly(first);
        assertThat(svg(label, match, "{highlight: [[a, b], [[a]]]}").highlighted("circle", "fill"))
                .containsExactly(second, first);
        assertThat(svg(label, match, "{highlight: r}").highlighted("line", "stroke"))
                .hasSize(1);
    }

    @Test
    void aPartNeedsPlacesOnlyForItsOwnNodes() {
        String label = square(Graphs.path(4));
        rows(label, "MATCH (n:THIS {i: 0}) REMOVE n.at");
        String config = "{coordinates: 'at', highlight: n, around: 1, caption: 'name', captionOn: '%s'}";
        String match = "MATCH (n:THIS {i: 3})";
        assertThat(svg(label, match, config.formatted("all")).captions())
                .containsExactlyInAnyOrder("corner 2", "corner 3");
        assertThat(svg(label, match, config.formatted("highlight")).captions()).containsExactly("corner 3");
    }

    /** The square with its south side bent outward and stored both ways, and a loop inside from corner 2. */
    private static String bentSquare() {
        String label = square(Graphs.cycle(4));
        rows(label, """
                MATCH (a:THIS {i: 0})-[r]->(b {i: 1}), (c:THIS {i: 2})
                SET r.course = 'SRID=0;linestring z (2 0 5, 1 -1 5, 0 0 5)'
                CREATE (b)-[:E {course: [point({x: 1, y: -1})]}]->(a), (a)-[:E]->(a),
                  (c)-[:E {name: 'loop', course: 'LINESTRING (2 2, 1 1.5, 1.5 1, 2 2)'}]->(c)""");
        return label;
    }

    @Test
    void coursesBoundFacesAndAreDrawn() {
        String label = bentSquare();
        String config = "{coordinates: 'at', geometry: 'course'%s}";
        assertThat(
                        rows(
                                label,
                                "CALL planar.planarity.faces(GRAPH, " + config.formatted("") + ")"
                                        + " YIELD nodes, relationships, area, wkt RETURN size(nodes), size(relationships), area, wkt"))
                .containsExactly(
                        Arrays.asList(4L, 4L, 5.0, null),
                        List.of(5L, 5L, 4.625, "POLYGON ((0 0, 1 -1, 2 0, 2 2, 0 2, 0 0), (2 2, 1.5 1, 1 1.5, 2 2))"),
                        List.of(1L, 1L, 0.375, "POLYGON ((2 2, 1 1.5, 1.5 1, 2 2))"));
        Svg svg = svg(
                label,
                "MATCH (:THIS)-[loop {name: 'loop'}]->(), (:THIS {i: 1})-[back]->({i: 0})",
                config.formatted(", highlight: [[loop], [back]], legend: ['Loop', null], title: 'Town'"));
        assertThat(svg.all("line")).hasSize(3);
        assertThat(svg.all("polyline")).hasSize(2);
        assertThat(svg.highlighted("polyline", "stroke")).hasSize(2).doesNotHaveDuplicates();
        assertThat(svg.captions()).containsExactly("Town", "Loop");
        assertThat(svg(label, "MATCH (n:THIS {i: 2})", config.formatted(", highlight: n, around: 0"))
                        .all("polyline"))
                .hasSize(1);
    }

    @Test
    void aCourseThatMeetsAnotherTwiceIsOneRowAndSplitsThreeFaces() {
        String label = square(Graphs.cycle(4));
        rows(
                label,
                "MATCH (a:THIS {i: 0}), (b:THIS {i: 1}) CREATE (a)-[:E {name: 'arch', course: 'LINESTRING (0 0, 1 4, 2 0)'}]->(b)");
        String config = "{coordinates: ['x', 'y'], geometry: 'course'%s}";
        assertThat(rows(
                        label,
                        "CALL planar.planarity.crossings(GRAPH, " + config.formatted("") + ")"
                                + " YIELD relationships, location, distance"
                                + " RETURN [r IN relationships WHERE r.name = 'arch' | 1], location.y, distance"))
                .containsExactly(List.of(List.of(1L), 2.0, 0.0));
        assertThat(rows(
                        label,
                        "CALL planar.planarity.faces(GRAPH, " + config.formatted(", crossings: 'split'") + ")"
                                + " YIELD nodes, relationships, area, isOuter WHERE NOT isOuter"
                                + " RETURN area, size(nodes), size(relationships) ORDER BY area, size(nodes)"))
                .containsExactly(
                        List.of(0.5, 2L, 3L), List.of(0.5, 2L, 3L), List.of(1.0, 0L, 2L), List.of(3.0, 2L, 4L));
        rows(label, "MATCH (:THIS)-[r {name: 'arch'}]->() SET r.course = 'LINESTRING (1.5 -1, 0.5 -1)'");
        assertThatThrownBy(() -> rows(label, "CALL planar.planarity.faces(GRAPH, " + config.formatted("") + ")"))
                .hasMessageContainingAll("name: 'arch'", "meets itself");
    }

    @Test
    void neighborsShareAStretchOfEdgeAndNotJustARelationship() {
        String faces =
                "CALL planar.planarity.faces(GRAPH, %s) YIELD faceId, neighbors RETURN neighbors ORDER BY faceId";
        List<List<Object>> split =
                rows(square(Graphs.complete(4)), faces.formatted("{coordinates: 'at', crossings: 'split'}"));
        assertThat(split.get(0)).containsExactly(List.of(1L, 2L, 3L, 4L));
        assertThat(split.subList(1, 5)).allMatch(row -> ((List<?>) row.get(0)).size() == 3);
        assertThat(rows(square(Graphs.cycle(4)), faces.formatted("{}")))
                .containsExactly(List.of(List.of(1L)), List.of(List.of(0L)));
        assertThat(rows(square(Graphs.path(4)), faces.formatted("{}"))).containsExactly(List.of(List.of()));
    }

    @Test
    void roundedCoursesMeetTheirNodes() {
        String label = square(Graphs.cycle(4));
        rows(label, "MATCH (n:THIS) SET n.x = n.x + 0.001 * (n.i - 1.5), n.y = n.y + 0.002 * (n.i % 3 - 0.5)");
        rows(label, """
                MATCH (a:THIS)-[r]->(b)
                WITH r, [n IN [b, a] | round(n.x, 2) + ' ' + round(n.y, 2)] AS ends
                SET r.course = 'MULTILINESTRING ((' + ends[0] + ', ' + ends[1] + '))'""");
        String faces = "CALL planar.planarity.faces(GRAPH, {coordinates: ['x', 'y']%s}) YIELD wkt RETURN wkt";
        assertThat(rows(label, faces.formatted(", geometry: 'course'")))
                .hasSize(2)
                .isEqualTo(rows(label, faces.formatted("")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e200", "1e-200", "1e-320", "5e307"})
    void anAreaThatNoFloatHoldsIsRefusedAndAllElseWorks(String scale) {
        String label = square(Graphs.cycle(4));
        rows(label, "MATCH (n:THIS) SET n.at = point({x: n.x * %s, y: n.y * %1$s})".formatted(scale));
        String faces = "CALL planar.planarity.faces(GRAPH, {coordinates: 'at'}) YIELD ";
        assertThatThrownBy(() -> rows(label, faces + "area RETURN area"))
                .hasMessageContainingAll("`coordinates`", "corner 0", "too large or too small");
        assertThat(rows(label, faces + "isOuter, wkt RETURN isOuter")).containsExactly(List.of(true), List.of(false));
        assertThat(svg(label, "", "{coordinates: 'at'}").drawing().graph().edgeCount())
                .isEqualTo(4);
    }

    @Test
    void nearMissesAreRefusedWhereDistancesOverflow() {
        String label = square(Graphs.cycle(4));
        rows(label, "MATCH (n:THIS {i: 2}) SET n.x = 1.7e308");
        assertThatThrownBy(() ->
                        rows(label, "CALL planar.planarity.crossings(GRAPH, {coordinates: ['x', 'y'], tolerance: 1})"))
                .hasMessageContainingAll("`tolerance`", "corner 2", "1.7E308");
    }

    @Test
    void aWalkPassesThroughAPump() {
        String label = square(Graphs.cycle(4));
        rows(label, "MATCH (n:THIS {i: 2}) SET n.at = point({x: 2, y: 0})");
        assertThat(rows(
                        label,
                        "CALL planar.planarity.faces(GRAPH, {coordinates: 'at'}) YIELD nodes, relationships, area"
                                + " RETURN [n IN nodes | n.i], [r IN relationships | startNode(r).i], area"))
                .containsExactly(
                        List.of(List.of(0L, 1L, 2L, 3L), List.of(0L, 1L, 2L, 0L), 2.0),
                        List.of(List.of(0L, 3L, 2L, 1L), List.of(0L, 2L, 1L, 0L), 2.0));
        assertThat(rows(
                        label,
                        "CALL planar.planarity.embedding(GRAPH, {coordinates: 'at'}) YIELD node, neighbors"
                                + " WHERE node.i IN [1, 2] RETURN [n IN neighbors | n.i]"))
                .containsExactly(List.of(List.of(2L, 0L)), List.of(List.of(3L, 1L)));
        assertThat(rows(label, "CALL planar.planarity.crossings(GRAPH, {coordinates: 'at', tolerance: 9})"))
                .isEmpty();
        assertThat(svg(label, "", "{coordinates: 'at'}").all("line")).hasSize(4);
    }

    @Test
    void aNearMissMayReachAcrossThe180thMeridian() {
        String label = square(new Graphs.Builder().add(0, 1).add(2, 3).build(4));
        rows(
                label,
                "MATCH (n:THIS) SET n.at = point({longitude: [179.5, 179.9999, -179.9997, -179.5][n.i], latitude: 0})");
        assertThat(rows(
                        label,
                        "CALL planar.planarity.crossings(GRAPH, {coordinates: 'at', tolerance: 50})"
                                + " YIELD location, distance RETURN round(location.longitude, 4), round(distance, 1)"))
                .containsExactly(List.of(-179.9999, 44.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            'POINT (1 1)'              # is no LINESTRING
            'LINESTRING (0 0, 1'       # needs a finite number at character 19
            7                          # must be a LINESTRING or a list of points
            [1.0, 2.0]                 # a list that holds 1.0
            [point({x: 1, y: 1})]      # has points in cartesian
            'LINESTRING (1 1, 1 5000)' # which is no latitude
            'LINESTRING (0 2, 2 2)'    # only with x and y swapped
            'MULTILINESTRING ((2 0, 3 1), (3 2, 2 2))' # a part that starts where the one before it ends
            """)
    void aBadCourseNamesThePropertyAndTheRelationship(String value, String message) {
        String label = square(Graphs.cycle(4));
        rows(label, "MATCH (n:THIS) SET n.at = point({longitude: n.x, latitude: n.y})");
        rows(label, "MATCH (:THIS {i: 1})-[r]->() SET r.name = 'Mill Road', r.way = " + value);
        for (String procedure : List.of("planarity.faces", "planarity.crossings", "draw.svg")) {
            assertThatThrownBy(() ->
                            rows(label, "CALL planar." + procedure + "(GRAPH, {coordinates: 'at', geometry: 'way'})"))
                    .hasMessageContainingAll("`geometry`", "'way'", "[:E {name: 'Mill Road'", message);
        }
    }

    @Test
    void aLayoutCanBeStoredAndHasNoCrossings() {
        String label = DB.store(Graphs.apollonian(60, 1));
        assertThat(rows(label, """
                        CALL planar.draw.layout(GRAPH) YIELD node, x, y SET node.at = point({x: x, y: y})
                        WITH count(*) AS placed
                        CALL planar.planarity.faces(GRAPH, {coordinates: 'at'}) YIELD faceId RETURN placed, count(*)""")).containsExactly(List.of(60L, 116L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            n.at = null                                # 'at'       # 'at' is missing
            n.at = 'here'                              # 'at'       # 'at' is not a point
            n.at = point({longitude: 1, latitude: 1})  # 'at'       # mixes coordinate systems
            n.at = point({x: 5, y: 5, z: 5})           # 'at'       # mixes coordinate systems
            n.y = 0.0 / 0.0                            # ['x', 'y'] # 'y' holds NaN
            n.x = 1.0 / 0.0                            # ['x', 'y'] # 'x' holds Infinity
            n.x = '2'                                  # ['x', 'y'] # 'x' is not a number
            n.x = 9007199254740993                     # ['x', 'y'] # no float holds exactly
            """)
    void aBadPlaceNamesItsNode(String change, String coordinates, String message) {
        String label = square(Graphs.cycle(4));
        String id = (String) rows(label, "MATCH (n:THIS {i: 2}) SET " + change + " RETURN elementId(n)")
                .get(0)
                .get(0);
        for (String procedure : List.of("planarity.faces", "planarity.crossings", "draw.svg")) {
            assertThatThrownBy(() ->
                            rows(label, "CALL planar.%s(GRAPH, {coordinates: %s})".formatted(procedure, coordinates)))
                    .hasMessageContainingAll("`coordinates`", message, "corner 2", id);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            planarity.crossings(GRAPH)                                # needs `coordinates`
            planarity.faces(GRAPH, {crossings: 'skip'})               # `crossings` needs `coordinates`
            planarity.faces(GRAPH, {coordinates: ['x']})              # not a list of 1
            planarity.faces(GRAPH, {coordinates: ['x', 'x']})         # 'x' twice
            planarity.faces(GRAPH, {coordinates: 1})                  # a point property
            planarity.faces(GRAPH, {geometry: 'x'})                   # `geometry` needs `coordinates`
            planarity.faces(GRAPH, {coordinates: 'at', geometry: 'nowhere'}) # never had the property key 'nowhere'
            planarity.embedding(GRAPH, {coordinates: 'at', crossings: 'split'}) # planar.planarity.faces takes both
            planarity.embedding(GRAPH, {coordinates: 'at', geometry: 'x'}) # planar.planarity.faces takes both
            planarity.embedding(GRAPH, {geometri: 'x'})               # 'geometri'. The keys here are: coordinates, crossings,
            planarity.crossings(GRAPH, {coordinates: 'at', tolerance: -1}) # `tolerance` takes
            draw.svg(GRAPH, {coordinates: 'at', layout: 'spread'})    # Leave one of them out
            draw.svg(GRAPH, {highlight: [[a], null], legend: ['a', 'b']}) # has 2 names, but `highlight` has 1
            draw.svg(GRAPH, {highlight: [a], legend: [1]})            # `legend` takes
            draw.svg(GRAPH, {title: 1})                               # `title` takes
            draw.svg(GRAPH, {caption: 'naame'})                       # Did you mean 'name'
            draw.svg(GRAPH, {caption: ['name']})                      # the name of a node property
            draw.svg(GRAPH, {captionOn: 'highlight'})                 # `captionOn` needs `caption`
            draw.svg(GRAPH, {around: 1})                              # `around` needs `highlight`
            draw.svg(GRAPH, {highlight: ['corner 1']})                # `highlight` takes
            draw.svg(GRAPH, {highlight: [stranger]})                  # not in the graph
            draw.svg({nodeLabels: $g, relationshipTypes: 'E'}, {highlight: [extra]}) # a relationship that is not in the graph
            """)
    void aBadOptionIsRefused(String call, String message) {
        String label = square(Graphs.cycle(4));
        assertThatThrownBy(() -> rows(
                        label,
                        "MATCH (a:THIS {i: 0}), (b:THIS {i: 2}) CREATE (stranger), (a)-[extra:EXTRA]->(b)"
                                + " WITH * CALL planar." + call + " YIELD "
                                + (call.startsWith("draw") ? "svg" : call.contains("embedding") ? "node" : "nodes")
                                + " RETURN 1"))
                .hasMessageContaining(message);
    }

    @Test
    void aGraphRoundTheGlobeIsNoMapAndANonPlanarOneHasNoLayout() {
        String ring = square(Graphs.cycle(4));
        rows(ring, "MATCH (n:THIS) SET n.at = point({longitude: 90 * n.i - 135, latitude: n.i})");
        assertThatThrownBy(() -> rows(ring, "CALL planar.planarity.faces(GRAPH, {coordinates: 'at'})"))
                .hasMessageContaining("round the globe");
        assertThatThrownBy(() -> rows(DB.store(Graphs.complete(5)), "CALL planar.draw.layout(GRAPH)"))
                .hasMessageContainingAll("not planar", "planar.planarity.check");
    }
}
