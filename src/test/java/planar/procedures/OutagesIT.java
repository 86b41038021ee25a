package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import planar.testing.Database;
import planar.testing.Graphs;

/**
 * Loads, one-way links, outages and the parts of a network through Cypher. The tank t feeds a ring a, b, c, in which
 * b to c is a check valve. A double pipe leads from c to d, which has a loop. z stands alone.
 */
class OutagesIT {
    private static final Database DB = Database.shared();
    private static final String G = Database.freshLabel();
    private static final String TANK = Database.freshLabel();
    private static final String UNSTORED = Database.freshLabel();
    /** Names each node, and each relationship after its ends. One pattern for all would take seconds to plan. */
    private static final String START = """
            WITH COLLECT { MATCH (n:%s) RETURN n ORDER BY n.name } AS ns, COLLECT { MATCH (:%s)-[r]->() RETURN r } AS others,
              COLLECT { MATCH (n:%1$s)-[r]->(m) RETURN r ORDER BY n.name, m.name } AS rs
            WITH ns[0] AS a, ns[1] AS b, ns[2] AS c, ns[3] AS d, ns[4] AS t, others[0] AS away,
              rs[0] AS ab, rs[1] AS bc, rs[3] AS cd, rs[5] AS dd, rs[6] AS ta
            CALL planar.connectivity.""".formatted(G, UNSTORED);

    @BeforeAll
    static void store() {
        DB.rows("""
                CREATE (t:%s:%s {name: 't', load: -9}), (a:%1$s {name: 'a', load: 0.1}), (b:%1$s {name: 'b', load: 0.2}),
                  (c:%1$s {name: 'c', ratio: 0.0 / 0.0}), (d:%1$s {name: 'd', load: 4}), (:%1$s {name: 'z', load: 100}),
                  (t)-[:PIPE {m: 1}]->(a)-[:PIPE {m: 2, checked: false}]->(b)-[:CHECK {checked: true}]->(c),
                  (c)-[:PIPE {m: 4, osm: 'yes'}]->(a), (d)-[:PIPE]->(d),
                  (c)-[:PIPE {m: 8, way: [7]}]->(d)-[:PIPE {m: 16, way: [7.0]}]->(c),
                  (:%s)-[:PIPE]->()""".formatted(G, TANK, UNSTORED));
        DB.rows("""
                CALL planar.graph.project($g, $g, '*',
                  {nodeProperties: ['load'], relationshipProperties: ['m', 'checked', 'way']})""", "g", G);
        DB.rows("MATCH (a:" + G + ")-->(b) RETURN planar.graph.project($g, a, b)", "g", UNSTORED);
    }

    @AfterAll
    static void drop() {
        DB.rows("UNWIND $all AS g CALL planar.graph.drop(g) YIELD graphName RETURN 1", "all", List.of(G, UNSTORED));
    }

    /** The rows as sorted text, in which a node is its name and a list of nodes is sorted. */
    private static String call(Object graph, String call, String columns) {
        String query = START + call + " YIELD " + columns + " RETURN " + columns;
        return DB.service()
                .executeTransactionally(
                        query,
                        Map.of("g", graph, "tank", TANK),
                        result -> Database.rows(result).stream()
                                .map(row -> row.stream().map(OutagesIT::text).collect(Collectors.joining(" ")))
                                .sorted()
                                .collect(Collectors.joining("; ")));
    }

    private static String text(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(OutagesIT::text).sorted().collect(Collectors.joining("", "[", "]"));
        }
        if (value instanceof Relationship relationship) {
            return "(" + text(relationship.getStartNode()) + text(relationship.getEndNode()) + ")";
        }
        return String.valueOf(value instanceof Node node ? node.getProperty("name") : value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            cuts($g, {supply: t, maxSize: 1, nodeWeight: 'load', sampleSize: 0}) # cut, separatedWeight, separated # [a] 4.2 []; [c] 4.0 []; [t] 4.3 []
            cuts($g, {maxSize: 1, sampleSize: 'ALL'})            # cut, separatedWeight, separated # [a] null [t]; [c] null [d]
            cuts($g, {supply: $tank, directed: true})            # cut, separatedCount # [a] 3; [b] 2; [c] 1; [t] 4
            cuts($g, {supply: t, oneWay: 'CHECK'})               # cut, separatedCount # [a] 3; [c] 1; [t] 4
            edgeCuts($g, {supply: t, oneWay: ['CHECK']})         # cut, separated # [(ab)] [b]; [(ta)] [abcd]
            edgeCuts($g, {supply: t, oneWay: {property: 'checked'}, directed: 'reverse', parallel: 'merge'}) # cut, separated # [(ca)] [cd]; [(cd)(dc)] [d]; [(ta)] [abcd]
            outage($g, [])                                       # separatedCount, separatedWeight, islands # 0 null []
            outage($g, [cd, dd])                                 # separated # []
            outage($g, cd, {parallel: 'merge'})                  # separated # [d]
            outage($g, cd, {parallel: {property: 'way'}})        # separated # [d]
            outage($g, cd, {parallel: {property: 'm'}})          # separated # []
            outage($g, cd, {parallel: {property: 'checked'}})    # separated # []
            edgeCuts($g, {maxSize: 1, parallel: {property: 'way'}}) # cut # [(cd)(dc)]; [(ta)]
            edgeCuts($g, {maxSize: 5, supply: [t, b, d], nodeWeight: 'load'}) # cut, separatedWeight # [(ab)(bc)(cd)(dc)(ta)] 0.1; [(ab)(ca)(ta)] 0.1; [(bc)(ca)(cd)(dc)] 0.0
            edgeCuts($g, {maxSize: 3, supply: [t, b, d], parallel: {property: 'way'}}) # cut # [(ab)(ca)(ta)]; [(bc)(ca)(cd)(dc)]
            cuts($g, {maxSize: 3, supply: [t, b, d], minSeparated: 2}) # cut, separated # [bdt] [ac]
            cycleBasis($g, {parallel: {property: 'way'}})        # nodes # [abc]
            outage($g, [a, bc, a], {nodeWeight: 'load'})         # separatedWeight, islands # -8.8 [[b][t]]
            outage($g, [ta, c], {supply: $tank, nodeWeight: 'load'}) # separatedWeight, separated, islands # 4.3 [abd] [[ab][d]]
            outage($g, ab, {supply: t, without: [bc, ta]})       # islands # []
            outage($g, ab, {supply: $tank, without: [bc, cd]})   # islands # [[b]]
            outage($g, a, {without: c})                          # separatedCount # 1
            outage($g, ab, {supply: t, directed: true})          # islands # [[bcd]]
            outage($g, ab, {supply: t, oneWay: 'CHECK'})         # islands # [[b]]
            components($g)                                       # componentId, nodes, supplied # 0 [abcdt] null; 1 [z] null
            components($g, {directed: true, supply: a})          # nodeCount, nodes, supplied # 1 [t] false; 1 [z] false; 4 [abcd] true
            chains($g)                                           # relationships # [(ab)(bc)]; [(ca)]; [(cd)(dc)]; [(ta)]
            chains($g, {keep: b, parallel: 'merge'})             # nodes # [ab]; [ac]; [at]; [bc]; [cd]
            cycleBasis($g)                                       # nodes, length # [abc] 3.0; [cd] 2.0
            cycleBasis($g, {limit: 1})                           # relationships # [(cd)(dc)]
            cycleBasis($g, {weight: 'm', defaultWeight: 0.5, relevant: true, parallel: 'merge'}) # nodes, length # [abc] 6.5
            between($g, $tank, d, {weight: 'm', defaultWeight: 0})   # cost # 11.0
            between($g, d, $tank, {weight: 'm', defaultWeight: 0, oneWay: 'CHECK'}) # cost # 13.0
            between($g, d, t, {directed: 'reverse'})             # paths # [[abcdt]]
            worst($g, $tank, {nodeWeight: 'load'})               # cut, cutRelationships, lostCount, lostWeight, lost, cutEnds # [] [(ta)] 4 4.3 [abcd] [[at]]
            worst($g, a, {maxSize: 1, parallel: {property: 'way'}}) # cutRelationships, lostWeight # [(cd)(dc)] null; [(ta)] null
            worst($g, t, {canFail: [c, ab], nodeWeight: 'load'}) # cut, cutRelationships, lost # [c] [(ab)] [bcd]; [c] [] [cd]
            worst($g, t, {canFail: [ab, bc], oneWay: 'CHECK'})   # cutRelationships, lost # [(ab)] [b]
            worst($g, a, {canFail: {nodeLabels: $tank, relationshipTypes: ['CHECK']}, directed: true}) # cutRelationships, lost # [(bc)] [cd]
            worst($g, t, {canFail: [ab, bc, away], without: bc}) # cutRelationships, lost # [(ab)] [b]
            worst($g, a, {canFail: {nodeLabels: $tank}})         # cut, lostCount # [t] 1
            bottleneck($g, $tank, d)                             # capacity, cut, cutRelationships, cutEnds # 1.0 [] [(ta)] [[at]]
            bottleneck($g, a, d)                                 # capacity, cutRelationships # 2.0 [(cd)(dc)]
            bottleneck($g, a, d, {canFail: {relationshipTypes: 'PIPE'}, capacity: 'm'}) # capacity, cutRelationships # 6.0 [(ab)(ca)]
            bottleneck($g, c, d, {canFail: {relationshipTypes: 'PIPE'}, capacity: 'm', parallel: 'merge'}) # capacity # 16.0
            bottleneck($g, t, d, {canFail: [a, b, d], nodeCapacity: 'load', directed: true}) # capacity, cut # 0.1 [a]
            bottleneck($g, d, t, {directed: true})               # capacity, cut, cutRelationships # 0.0 [] []
            bottleneck($g, c, d, {canFail: cd, parallel: 'merge'}) # capacity, cut, cutRelationships, cutEnds # null null null null
            """)
    void namedAndOneOffGraphsAnswerAlike(String call, String columns, String expected) {
        assertThat(call(G, call, columns)).isEqualTo(expected);
        assertThat(call(Map.of("nodeLabels", G), call, columns)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            edgeCuts($g, {supply: t, directed: true})   # cut, separatedCount # [null] 1; [null] 2; [null] 3; [null] 4
            edgeCuts($g, {supply: t, oneWay: 'CHECK'})  # cut, separatedCount # [null] 1; [null] 4
            outage($g, c, {supply: t})                  # separated           # [d]
            worst($g, t)                                # cutRelationships, cutEnds, lost # [null] [[at]] [abcd]
            bottleneck($g, a, d)                        # capacity, cutEnds   # 1.0 [[cd]]
            bottleneck($g, a, d, {canFail: {relationshipTypes: 'PIPE'}}) # capacity # null
            cycleBasis($g)                              # relationships       # [nullnullnull]
            chains($g)                                  # nodes, relationships # [abc] [nullnull]; [ac] [null]; [at] [null]; [cd] [null]
            """)
    void edgesThatAreNotStoredAreOneLine(String call, String columns, String expected) {
        assertThat(call(UNSTORED, call, columns)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            cuts($g, {directed: true})                          # cut       # need a `supply`
            outage($g, a, {oneWay: 'CHECK'})                    # islands   # need a `supply`
            cuts($g, {supply: t, directed: true, maxSize: 2})   # cut       # planar.connectivity.worst
            cuts($g, {maxSize: 0})                              # cut       # takes 1 to 5, not 0
            cuts($g, {supply: t, directed: 'up'})               # cut       # a boolean or 'reverse'
            cuts($g, {supply: t, directed: false, oneWay: 'CHECK'}) # cut   # `directed` is false
            components($g, {oneWay: 'CHEK'})                    # nodes     # 'CHECK'
            components($g, {oneWay: []})                        # nodes     # at least one
            components($g, {oneWay: {property: 'cheked'}})      # nodes     # 'checked'
            components($g, {oneWay: {property: 'osm'}})         # nodes     # [:PIPE {osm: 'yes', m: 4}]
            cuts($g, {nodeWeight: 'lod'})                       # cut       # never had the property key 'lod'
            cuts($g, {nodeWeight: 'name'})                      # cut       # It must be a finite number
            cuts($g, {nodeWeight: 'ratio'})                     # cut       # {name: 'c'})
            cuts($g, {sampleSize: 'some'})                      # cut       # or 'all'
            edge($g, {parallel: {property: 'wya'}})             # cut       # never had the property key 'wya'
            edge($g, {parallel: {}})                            # cut       # or {property: 'name'}
            outage($g, null)                                    # islands   # `failed` takes
            outage($g, [a, 1])                                  # islands   # its list holds 1
            outage($g, away)                                    # islands   # `failed` is not in the projected graph
            outage($g, ab, {without: a})                        # islands   # `failed` is not in the projected graph
            outage($g, a, {supply: t, without: t})              # islands   # `supply` is not in the projected graph
            outage($g, a, {supply: $tank, without: t})          # islands   # which no node of the projected graph has
            cycleBasis($g, {weight: 'm'})                       # nodes     # [:CHECK] with element id
            cycleBasis($g, {defaultWeight: 1})                  # nodes     # `weight` must name
            cycleBasis($g, {weight: 'mm', defaultWeight: 1})    # nodes     # never had the property key 'mm'
            cycleBasis($g, {weight: 'm', defaultWeight: 0, relevant: true}) # nodes # above 0
            between($g, $tank, t)                               # cost      # overlap
            worst($g, [])                                       # lost      # `supply` takes
            worst($g, t, {maxSize: 4})                          # lost      # `maxSize` takes 1, 2 or 3
            worst($g, t, {canFail: 'PIPE'})                     # lost      # `canFail` takes a map
            worst($g, t, {canFail: {relationshipType: 'PIPE'}}) # lost      # 'relationshipTypes'
            worst($g, t, {canFail: {relationshipTypes: 'CHEK'}}) # lost     # 'CHECK'
            worst($g, t, {canFail: away})                       # lost      # `canFail` lists is not in the projected graph
            bottleneck($g, [a, t], $tank)                       # cut       # overlap
            bottleneck($g, t, d, {capacity: 'm'})               # cut       # `capacity` names the property 'm', but on the relationship [:CHECK
            bottleneck($g, a, d, {canFail: t, nodeCapacity: 'load'}) # cut  # it is -9
            bottleneck($g, t, d, {canFail: c, nodeCapacity: 'ratio'}) # cut # {name: 'c'})
            bottleneck($g, t, d, {canFail: c, nodeCapacity: 'name'}) # cut  # It must be a finite number of at least 0
            """)
    void badInputIsNamed(String call, String columns, String message) {
        assertThatThrownBy(() -> call(Map.of("nodeLabels", G), call, columns)).hasMessageContaining(message);
    }

    @Test
    void aBadLoadDoesNotMatterOnANodeThatIsLeftOut() {
        assertThat(call(
                        Map.of("nodeLabels", G),
                        "outage($g, a, {supply: t, nodeWeight: 'ratio', without: c})",
                        "islands"))
                .isEqualTo("[[b]]");
    }

    @Test
    void loadsThatAreKeptWithAGraphFollowARefresh() {
        String g = DB.store(Graphs.path(3));
        String query = "MATCH (n:" + g + " {i: 0}) CALL planar.connectivity.outage($g, n, {supply: n, nodeWeight: 'i'})"
                + " YIELD separatedWeight RETURN separatedWeight";
        DB.rows("CALL planar.graph.project($g, $g, '*', {nodeProperties: ['i'], onChange: 'refresh'})", "g", g);

        assertThat(DB.value(query, "g", g)).isEqualTo(3.0);
        DB.rows("MATCH (n:" + g + " {i: 2}) SET n.i = 10");
        assertThat(DB.value(query, "g", g)).isEqualTo(11.0);
        DB.rows("CALL planar.graph.drop($g)", "g", g);
    }
}
