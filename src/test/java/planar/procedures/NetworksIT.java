package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planar.testing.Database;

/**
 * Failures of lines and routes through Cypher. The network is a triangle a, b, c, a double line from c to d, and a
 * single one on to e, which has a loop. Relationships are named after their ends.
 */
class NetworksIT {
    /** Its own, because ties are settled by ids, which a shared one hands out again in any order. */
    private static final Database DB = new Database(false, Map.of());

    private static final String G = Database.freshLabel();
    private static final String PLANT = Database.freshLabel();
    private static final String ELSEWHERE = Database.freshLabel();
    private static final String NODES =
            ("MATCH (a:%s {name: 'a'}), (d:%1$s {name: 'd'}), (e:%1$s {name: 'e'}), (x:%s) ").formatted(G, ELSEWHERE);

    @BeforeAll
    static void store() {
        DB.rows("""
                CREATE (a:%s {name: 'a'}), (b:%1$s {name: 'b'}), (c:%1$s {name: 'c'}), (d:%1$s {name: 'd'}),
                  (e:%1$s:%s {name: 'e'}), (:%s), (e)-[:E {name: 'ee'}]->(e)
                WITH * UNWIND [[a, b, 0], [b, c, 1], [c, a, 4], [c, d, 2.5], [d, c, 2], [d, e, 0]] AS line
                WITH line[0] AS from, line[1] AS to, line[2] AS km
                CREATE (from)-[r:E {name: from.name + to.name, km: km, below: 1, gap: 1, word: 1, nan: 1, huge: 1}]->(to)
                WITH r WHERE r.name = 'de'
                SET r.below = -1, r.gap = null, r.word = 'far', r.nan = 0.0 / 0.0, r.huge = 1e308""".formatted(G, PLANT, ELSEWHERE));
        DB.rows("CALL planar.graph.project($g, $g, '*', {relationshipProperties: ['km']})", "g", G);
    }

    private static String sorted(String list) {
        return "COLLECT { UNWIND " + list + " AS item RETURN item.name ORDER BY item.name }";
    }

    /** The rows as text, which must be the same on the named graph and on one projected for the call. */
    private static List<String> call(String query) {
        List<List<Object>> rows = DB.rows(NODES + "CALL planar.connectivity." + query, "g", G);
        assertThat(DB.rows(NODES + "CALL planar.connectivity." + query, "g", Map.of("nodeLabels", G)))
                .isEqualTo(rows);
        return rows.stream().map(List::toString).toList();
    }

    @AfterAll
    static void stop() {
        DB.close();
    }

    @Test
    void aDoubleLineIsNoBridgeUnlessItIsMerged() {
        String cuts = "edgeCuts($g, %s) YIELD cut, separated RETURN " + sorted("cut") + ", " + sorted("separated");
        String edge = "edge($g, %s) YIELD connectivity, cut, separatedCount RETURN connectivity, " + sorted("cut")
                + ", separatedCount";

        assertThat(call(cuts.formatted("{}")))
                .containsExactlyInAnyOrder(
                        "[[de], [e]]",
                        "[[cd, dc], [d, e]]",
                        "[[ab, bc], [b]]",
                        "[[ab, ca], [a]]",
                        "[[bc, ca], [a, b]]");
        assertThat(call(cuts.formatted("{maxSize: 1}"))).containsExactly("[[de], [e]]");
        assertThat(call(cuts.formatted("{maxSize: 1, parallel: 'MERGE', minSeparated: 2}")))
                .containsExactly("[[cd, dc], [d, e]]");
        assertThat(call(cuts.formatted("{limit: 2}"))).hasSize(2);
        assertThat(call(edge.formatted("{}"))).containsExactly("[1, [de], 1]");
        assertThat(call(edge.formatted("{parallel: 'merge'}"))).containsExactly("[1, [cd, dc], 2]");
    }

    @Test
    void aSupplyIsANodeAListOrALabel() {
        String cuts = "%s($g, {supply: %s, maxSize: 1}) YIELD cut, separatedCount RETURN " + sorted("cut")
                + ", separatedCount";

        for (String supply : List.of("e", "[e, e]", "'" + PLANT + "'")) {
            assertThat(call(cuts.formatted("edgeCuts", supply))).containsExactly("[[de], 4]");
            assertThat(call(cuts.formatted("cuts", supply))).containsExactly("[[e], 4]", "[[d], 3]", "[[c], 2]");
        }
        assertThat(call(cuts.formatted("edgeCuts", "[a, e]"))).isEmpty();
    }

    @Test
    void blocksAreOfNodesOrOfRelationships() {
        String blocks = "blocks($g, %s) YIELD blockId, nodes RETURN blockId, " + sorted("nodes");

        // Which block gets which number follows the store's ids.
        assertThat(call(blocks.formatted("{}")))
                .extracting(row -> row.substring(1, 2))
                .containsExactly("0", "1", "2");
        assertThat(call(blocks.formatted("{}")))
                .extracting(row -> row.substring(4))
                .containsExactlyInAnyOrder("[a, b, c]]", "[c, d]]", "[d, e]]");
        assertThat(call(blocks.formatted("{disjoint: 'relationships'}"))).containsExactly("[0, [a, b, c, d]]");
        assertThat(call(blocks.formatted("{disjoint: 'relationships', parallel: 'merge'}")))
                .containsExactly("[0, [a, b, c]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            {}                                                          # [1, [c], null, [[ca, cd]], null]
            {weight: 'km'}                                              # [1, [c], null, [[ab, bc, dc]], 3.0]
            {weight: 'km', directed: true}                              # [1, [c], null, [[ab, bc, cd]], 3.5]
            {weight: 'km', disjoint: 'relationships', routes: 1}        # [2, null, [ab, ca], [[ab, bc, dc]], 3.0]
            {weight: 'km', disjoint: 'relationships', parallel: 'merge'} # [1, null, [cd, dc], [[ab, bc, dc]], 3.0]
            {disjoint: 'relationships', directed: true}                 # [1, null, [ab], [[ab, bc, cd]], null]
            """)
    void routesComeWithTheirRelationshipsCutAndCost(String config, String row) {
        assertThat(call("between($g, a, d, " + config
                        + ") YIELD connectivity, cut, relationships, cutRelationships, cost"
                        + " RETURN connectivity, [n IN cut | n.name], [r IN cutRelationships | r.name],"
                        + " [route IN relationships | [r IN route | r.name]], cost"))
                .containsExactly(row);
    }

    @Test
    void anEdgeThatIsNotStoredIsOneLineAndIsNamedByItsEnds() {
        String g = Database.freshLabel();
        DB.rows("MATCH (a:" + G + ")--(b) RETURN planar.graph.project($g, a, b)", "g", g);
        String ends = "[pair IN cutEnds | " + sorted("pair") + "]";

        assertThat(DB.rows(
                        "CALL planar.connectivity.edgeCuts($g, {maxSize: 1}) YIELD cut, cutEnds RETURN cut, " + ends,
                        "g",
                        g))
                .map(List::toString)
                .containsExactlyInAnyOrder("[[null], [[c, d]]]", "[[null], [[d, e]]]");
        assertThat(DB.row(
                        "CALL planar.connectivity.edge($g) YIELD connectivity, cutEnds RETURN connectivity, " + ends,
                        "g",
                        g))
                .hasToString("[1, [[c, d]]]");
        assertThat(DB.row(
                        NODES
                                + "CALL planar.connectivity.between($g, e, d, {disjoint: 'relationships', directed: true})"
                                + " YIELD connectivity, relationships RETURN connectivity, relationships",
                        "g",
                        g))
                .containsExactly(1L, List.of(Arrays.asList((Object) null)));

        String weighted = Database.freshLabel();
        DB.rows(
                "MATCH (a:" + G
                        + ")--(b) RETURN planar.graph.project($g, a, b, null, {relationshipProperties: ['km']})",
                "g",
                weighted);
        assertThatThrownBy(() -> DB.rows(
                        NODES + "CALL planar.connectivity.between($g, a, d, {weight: 'km'}) YIELD cost RETURN cost",
                        "g",
                        weighted))
                .hasMessageContainingAll("km", "is not stored");
    }

    @ParameterizedTest
    @CsvSource({"below,the value -1", "gap,lacks it", "word,the string 'far'", "nan,NaN", "huge,too large"})
    void aBadWeightNamesThePropertyAndTheRelationship(String key, String fault) {
        String id = (String) DB.value("MATCH (:" + G + ")-[r {name: 'de'}]->() RETURN elementId(r)");

        assertThatThrownBy(() -> DB.rows(
                        NODES
                                + "CALL planar.connectivity.between({nodeLabels: $g}, a, d, {weight: $key}) YIELD cost RETURN cost",
                        "g",
                        G,
                        "key",
                        key))
                .hasMessageContainingAll(key, id, fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            between($g, a, d, {weight: 'gap'})      # relationshipProperties
            between($g, a, d, {weight: 1})          # `weight` takes
            between($g, a, d, {routes: 0})          # `routes` takes
            between($g, a, d, {disjoint: 'edges'})  # 'relationships'
            edge($g, {parallel: true})              # 'merge'
            edgeCuts($g, {maxSize: 6})              # planar.connectivity.edge
            edgeCuts($g, {supply: []})              # at least one node
            edgeCuts($g, {supply: [a, x]})          # `supply` is not in the projected graph
            cuts($g, {supply: labels(x)[0]})        # no node of the projected graph has
            cuts($g, {supply: 'NoSuchPlant'})       # NoSuchPlant
            cuts($g, {parallel: 'merge'})           # Unknown key
            """)
    void badInputIsNamed(String call, String message) {
        assertThatThrownBy(() -> call(call + " YIELD cut RETURN cut")).hasMessageContaining(message);
    }
}
