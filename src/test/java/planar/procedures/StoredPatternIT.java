package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import planar.testing.Database;

/** {@code planar.pattern.of}: any stored subgraph, with any names and values, matches itself. */
class StoredPatternIT {
    private static final Database DB = Database.shared();
    private static final List<String> PIECES = List.of(
            "`",
            "``",
            "'",
            "\"",
            "\\",
            "\\" + "u0060",
            "\\" + "u0027",
            "\n",
            "\r",
            "\t",
            " ",
            ")",
            "]-->(x",
            "}",
            ":",
            "$a",
            "//",
            "/*",
            "WHERE",
            "IS",
            "null",
            "a",
            "0",
            "é",
            "😀",
            "|",
            "&",
            "!",
            "%");
    private static final String VALUES = """
            RETURN [true, -9223372036854775808, -0.0, 1.0e-7, 1.0e300, -1.0 / 0, [], [1, 2], [0.5], ['a', "'"], [date('2020-02-29')],
              date('+10000-01-01'), date('-0001-01-01'), localtime('00:00'), time('12:00:00.000000001-03:30'), localdatetime('2020-01-31T12:00'),
              datetime('2020-07-01T10:00Z'), datetime('2020-10-25T02:30+01:00[Europe/Zurich]'), datetime('1800-01-01T00:00[Europe/Zurich]'),
              duration('P-1M2DT-3.5S'), duration({seconds: 9007199254740993, nanoseconds: 1}),
              point({x: 0.1, y: -2e-9}), point({longitude: 8.5, latitude: 47.4, height: 400})]""";

    private static String text(Random random) {
        return random.ints(1 + random.nextInt(3), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    @Test
    void aSubgraphMatchesItselfAndNoCopyWithAnotherValue() {
        List<?> values = (List<?>) DB.value(VALUES);
        Random random = new Random(1);
        for (int trial = 0; trial < 2 * values.size() * TRIALS; trial++) {
            String label = Database.freshLabel();
            List<String> keys = List.of("k" + text(random), text(random));
            try (Transaction transaction = DB.service().beginTx()) {
                List<Node> nodes = Stream.generate(
                                () -> transaction.createNode(Label.label(label), Label.label(text(random))))
                        .limit(3)
                        .toList();
                List<Entity> entities = new ArrayList<>(nodes);
                for (int i = 0; i < 3; i++) {
                    entities.add(nodes.get(random.nextInt(3))
                            .createRelationshipTo(
                                    nodes.get(random.nextInt(3)), RelationshipType.withName(text(random))));
                }
                entities.forEach(entity -> entity.setProperty(keys.get(0), text(random)));
                Entity special = entities.get(random.nextInt(entities.size()));
                transaction.execute(
                        "WITH $x AS x SET x += $values",
                        Map.of("x", special, "values", Map.of(keys.get(1), values.get(trial % values.size()))));
                String pattern = (String) Database.rows(transaction.execute(
                                "RETURN planar.pattern.of($entities, {nodeProperties: $keys, relationshipProperties: $keys})",
                                Map.of("entities", entities, "keys", keys)))
                        .get(0)
                        .get(0);
                Supplier<List<List<Object>>> found = () -> Database.rows(transaction.execute(
                        "CALL planar.match.stream({nodeLabels: $g}, $p, {mappings: true}) YIELD binding RETURN binding.v0, binding.v1, binding.v2",
                        Map.of("g", label, "p", pattern)));

                assertThat(found.get()).as(pattern).contains(List.copyOf(nodes));
                special.setProperty(keys.get(1), "another");
                assertThat(found.get()).as(pattern).isEmpty();
            }
        }
    }

    @Test
    void theOptionsSayWhatIsKept() {
        assertThat(DB.row("""
                CREATE p = (a:Sample:`Odd one` {n: 1})<-[r:TO {n: 2}]-(:Sample)
                RETURN planar.pattern.of(p), planar.pattern.of([r, p, a], {labels: false, nodeProperties: 'n'}),
                  planar.pattern.of([r], {labels: false, types: false, directed: false, relationshipProperties: ['n']})"""))
                .containsExactly(
                        "(v0:`Odd one`:Sample), (v1:Sample), (v1)-[:TO]->(v0)",
                        "(v0), (v1 {n: 1}), (v0)-[:TO]->(v1)",
                        "(v0), (v1), (v0)-[{n: 2}]-(v1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            RETURN planar.pattern.of([]) ; not an empty list
            CREATE (n) RETURN planar.pattern.of([n, null]) ; its list holds null
            CREATE (n {odd: [0.0 / 0.0]}) RETURN planar.pattern.of([n], {nodeProperties: 'odd'}) ; the property 'odd'
            CREATE (n {long: range(0, 100000)}) RETURN planar.pattern.of([n], {nodeProperties: 'long'}) ; the property 'long'
            CREATE (n) RETURN planar.pattern.of([n], {nodeProperties: '*'}) ; does not select properties
            UNWIND range(0, 256) AS i CREATE (n) RETURN planar.pattern.of(collect(n)) ; at most 256 nodes
            """)
    void whatAPatternCannotHoldIsNamed(String query, String message) {
        assertThatThrownBy(() -> DB.rows(query)).hasMessageContaining(message);
    }
}
