package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import planar.procedures.call.Plugin;
import planar.runtime.PlanarException;
import planar.testing.Database;
import planar.testing.Graphs;

class BadInputIT {
    private static final Database DB = Database.shared();

    @BeforeAll
    static void project() {
        DB.rows("CREATE (:Town {name: 'a'})-[:ROAD {km: 1}]->(:Town)-[:ROAD]->(:Village)");
        DB.rows("CALL planar.graph.project('towns', 'Town')");
        DB.rows("CALL planar.graph.project('k5', $label)", "label", DB.store(Graphs.complete(5)));
    }

    /** The queries may use a and b, which are in 'towns' and joined by r, and c, which is not in it. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
                    graph.project('x', 'Twon')                               # label 'Twon'. Did you mean 'Town'?
                    graph.project('x', '*', ['ROAD', 'raod'])                # type 'raod'. Did you mean 'ROAD'?
                    graph.project('x', '*', '*', {nodeProperties: ['nmae']}) # key 'nmae'. Did you mean 'name'?
                    graph.project('x', '*', '*', {nodeProperties: '*'})      # list the keys
                    graph.project('x', '*', '*', {nodeProps: []})            # Did you mean 'nodeProperties'?
                    graph.project('x', [])                                   # `nodeLabels` takes a string, a non-empty
                    graph.project('x', ['Town', 1])                          # its list holds 1
                    graph.project('x', null)                                 # not null
                    graph.project(' ')                                       # `graphName` takes
                    graph.project('towns')                                   # 'towns' already exists
                    graph.project('towns')                                   # `ifExists`
                    graph.project('x', '*', '*', {ifExists: 'skip'})         # one of 'fail', 'keep', 'replace'
                    graph.project('x', '*', '*', {onChange: true})           # one of 'ignore', 'fail', 'refresh'
                    graph.project('x', '*', '*', {orientation: 'NATURAL'})   # 'orientation'. Leave it out
                    graph.project('x', '*', '*', {sudo: true})               # 'sudo'. The keys here are
                    graph.project('x', {Town: {properties: 'name'}})         # Write ['Town']. Properties go in
                    graph.project('x', '*', {R: {type: 'ROAD'}})             # Write ['ROAD'].
                    graph.project('x', '*', ['A', {B: {}}])                  # Write ['A', 'B'].
                    graph.project('x', '*', '*', {nodeProperties: {name: {}}}) # Write ['name'].
                    graph.refresh('town')                                    # Did you mean 'towns'?
                    admin.drop('nobody', 'towns')                            # 'nobody' has no graph named 'towns'
                    admin.drop(null, 'towns')                                # `user` takes
                    csv.rows([{a: 'b'}], 'a')                                # without WITH HEADERS
                    csv.rows([], [])                                         # `textColumns` takes
                    match.count({nodeProjection: 'Town'}, '()')              # Write `nodeLabels`
                    match.count('towns', '()', {nodeLabels: ['Town']})       # in a map as `graph`
                    match.count('towns', '()', {separates: 'Twon'})          # label 'Twon'. Did you mean 'Town'?
                    match.count({}, '()', {separates: elementId(a)})         # `separates`
                    graph.project.estimate('Twon')                           # Did you mean 'Town'?
                    graph.drop('town')                                       # Did you mean 'towns'?
                    graph.list('town')                                       # Did you mean 'towns'?
                    match.count('town', '()')                                # Did you mean 'towns'?
                    match.count(7, '()')                                     # `graph` takes
                    match.count({nodeLabel: 'Town'}, '()')                   # Did you mean 'nodeLabels'?
                    match.count('towns', null)                               # `pattern` takes
                    match.count('towns', [])                                 # `pattern` takes
                    match.count('towns', [[0, 1], [1]])                      # index 1 must be a pair
                    match.count('towns', [[0, null]])                        # index 0 must be a pair
                    match.count('towns', '(a)--(b')                          # column 8
                    match.stream('towns', '({name: 1})')                     # {nodeProperties: ['name']}
                    match.stream('towns', '()-[{km: 1}]-()')                 # {relationshipProperties: ['km']}
                    match.count('towns', '()', {induce: true})               # 'induce'. Did you mean 'induced'?
                    match.count('towns', '()', {induced: 'yes'})             # `induced` takes a boolean
                    match.count('towns', '()', {seed: 1, SEED: 2})           # `seed` is given twice
                    match.count('towns', '()', {seed: 1.5})                  # `seed` takes an integer
                    match.count('towns', '()', {engine: 'fast'})             # one of 'auto', 'dp', 'search'
                    match.count('towns', '()', {concurrency: 0})             # `concurrency` takes an integer of at least 1
                    match.count('towns', '()', {failureProbability: 1})      # above 0 and below 1
                    match.count('towns', '()', {params: [1]})                # `params` takes a map
                    match.count('towns', '()', {separates: 3})               # `separates` takes
                    match.count('towns', '(here)', {bind: {hre: a}})         # Did you mean 'here'?
                    match.count('towns', '(x)', {bind: {x: null}})           # `bind.x` takes a node
                    match.count('towns', '(x)', {bind: {x: [a, r]}})         # not a relationship
                    match.stream('towns', '()', {limit: -1})                 # `limit` takes an integer of at least 0
                    match.count('towns', '()', {engine: 'search', schedule: 'shortcut'}) # cannot go with
                    match.count('k5', planar.pattern.cycle(99), {engine: 'dp'})          # 99
                    planarity.check('towns', {induced: true})                # Unknown key 'induced'
                    planarity.embedding('k5')                                # planar.planarity.check
                    planarity.faces('k5')                                    # planar.planarity.check
                    connectivity.vertex('k5', {method: 'cycles'})            # 'flow'
                    connectivity.vertex('towns', {sampleSize: -1})           # `sampleSize` takes
                    connectivity.between('towns', a, c)                      # `targets` is not in the projected graph
                    connectivity.between('towns', [a, b], b)                 # overlap
                    connectivity.between('towns', [], b)                     # at least one node
                    connectivity.between('towns', 'a', b)                    # A string in `sources` is a label
                    connectivity.cuts('towns', {maxSize: 6})                 # planar.connectivity.bottleneck
                    """)
    void aProcedureNamesTheCause(String call, String cause) {
        String name = "planar." + call.substring(0, call.indexOf('('));
        Object column = DB.value(
                "SHOW PROCEDURES YIELD name, returnDescription WHERE name = $name RETURN returnDescription[0].name",
                "name",
                name);
        assertRefused("CALL planar." + call + " YIELD " + column + " RETURN 1", cause);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
                    RETURN planar.graph.project('towns', a)                           # already exists
                    RETURN planar.graph.project('x', null, b)                         # `source` takes a node
                    RETURN planar.graph.project('x', a, c, r)                         # does not join
                    RETURN planar.graph.project('x', a, b, r, {typo: 1})              # Unknown key 'typo'
                    UNWIND ['x', 'y'] AS name RETURN planar.graph.project(name, a)    # the same in every row
                    RETURN planar.graph.project('x', a, b, r, {onChange: 'refresh'})  # cannot be refreshed
                    RETURN planar.pattern.cycle(2)                                    # from 3 to 256
                    """)
    void aFunctionNamesTheCause(String query, String cause) {
        assertRefused(query, cause);
    }

    private static void assertRefused(String query, String cause) {
        assertThatThrownBy(() -> DB.rows("MATCH (a:Town)-[r]->(b:Town)-->(c) " + query))
                .hasRootCauseInstanceOf(PlanarException.class)
                .hasMessageContaining(cause);
        assertThat(DB.row("RETURN planar.graph.exists('x'), planar.graph.exists('towns')"))
                .containsExactly(false, true);
        assertThat(Plugin.get().running()).isEmpty();
        assertThat(Plugin.get().workBudget().used()).isZero();
    }
}
