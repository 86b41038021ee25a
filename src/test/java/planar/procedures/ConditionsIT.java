package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static planar.testing.Seeds.TRIALS;

import java.time.ZoneOffset;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.QueryExecutionException;
import planar.pattern.condition.CypherValues;
import planar.pattern.condition.Evaluator;
import planar.pattern.condition.Expression;
import planar.pattern.condition.Failure;
import planar.pattern.condition.Op;
import planar.pattern.condition.ServerFunction;
import planar.procedures.match.ServerFunctions;
import planar.runtime.Job;
import planar.testing.Database;

/** Neo4j itself is the oracle for what a condition means. {@code -Dplanar.trials=20} runs twenty times the seeds. */
class ConditionsIT {
    private static final Database DB = Database.shared();
    private static final String ERROR = "an error";
    private static final String VALUES = """
            [null, true, false, 0, 2, -7, 2.0, 0.0, -0.0, 2.5, 0.0 / 0.0, 1.0 / 0.0, 9007199254740993, 9007199254740992.0,
             9223372036854775807, -9223372036854775808, 9.223372036854775807e18, '', '12', '-2.7', ' 3', '1e3', '1e30', '1e-99', '0x1F', 'NaN', '2f', 'a', 'ab', 'Éß', '😀', '\\uFF21',
             [], [2], [2.0, 3], [2, null], ['a'], [0.0 / 0.0], [[2]], date('2020-01-31'), date('2020-02-29'),
             localtime('23:30'), time('12:00Z'), time('13:00+01:00'), localdatetime('2020-01-31T12:00'),
             datetime('2020-07-01T10:00Z'), datetime('2020-07-01T12:00+02:00'), datetime('2020-07-01T12:00[Europe/Zurich]'),
             datetime('2020-07-01T12:00[Europe/Paris]'), datetime('2020-10-25T02:30+02:00[Europe/Zurich]'),
             datetime('2020-10-25T02:30+01:00[Europe/Zurich]'), duration('P1D'), duration('PT24H'),
             duration('P1M2DT3H4.5S'), duration('PT-0.25S'), point({x: 1, y: 2}), point({x: 2, y: 3})]""";

    @BeforeAll
    static void storeAMultigraph() {
        DB.rows("""
                UNWIND range(0, 8) AS i
                CREATE (n:Asked {i: i, w: [1, 2, 2.5, null, 3][i % 5], s: ['ab', 'b', null, 'Ab'][i % 4], l: [[1, 2], [], [3], null][i % 4],
                                 day: date('2020-01-01') + duration({days: i * 7 % 5})})
                FOREACH (_ IN [x IN [1] WHERE i % 3 > 0] | SET n:A) FOREACH (_ IN [x IN [1] WHERE i % 2 > 0] | SET n:B)""");
        Random random = new Random(1);
        for (int j = 0; j < 26; j++) {
            DB.rows(
                    "MATCH (a:Asked {i: $a}), (b:Asked {i: $b}) CREATE (a)-[:" + pick(random, "X", "Y")
                            + " {j: $j, c: $c}]->(b)",
                    "a",
                    random.nextInt(9),
                    "b",
                    random.nextInt(9),
                    "j",
                    j,
                    "c",
                    j % 7 == 0 ? null : random.nextInt(5));
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Durations of two classes compare by their parts. */
    private static Object outcome(Supplier<Object> evaluation) {
        try {
            Object value = CypherValues.plain(evaluation.get());
            return value instanceof Failure ? ERROR : parts(value);
        } catch (QueryExecutionException e) {
            return ERROR;
        }
    }

    private static Object parts(Object value) {
        return value instanceof TemporalAmount span
                ? "P" + span.getUnits().stream().map(span::get).toList()
                : value;
    }

    @Test
    void operationsGiveCyphersResultOrItsError() {
        List<?> values = (List<?>) DB.value("RETURN " + VALUES);
        Map<Op, String> written = new TreeMap<>(Map.of(Op.NOT, "NOT x", Op.IS_NULL, "x IS NULL", Op.INDEX, "x[y]"));
        Stream.of(Op.ABS, Op.SQRT, Op.FLOOR, Op.CEIL, Op.IS_EMPTY, Op.SIZE, Op.TO_LOWER, Op.TO_UPPER, Op.TO_STRING)
                .forEach(op -> written.put(op, op.symbol + "(x)"));
        Stream.of(
                        Op.EQUAL,
                        Op.UNEQUAL,
                        Op.LESS,
                        Op.AT_MOST,
                        Op.IN,
                        Op.STARTS_WITH,
                        Op.ENDS_WITH,
                        Op.CONTAINS,
                        Op.PLUS,
                        Op.MINUS,
                        Op.TIMES,
                        Op.DIVIDE,
                        Op.MODULO)
                .forEach(op -> written.put(op, "x " + op.symbol + " y"));
        SoftAssertions softly = new SoftAssertions();
        Random random = new Random(1);
        written.forEach((op, text) -> {
            for (int i = 0; i < values.size(); i++) {
                for (int j = 0; j < (text.matches(".*\\by\\b.*") ? values.size() : 1); j++) {
                    // Neighbours in the list are of like types, where the rules are.
                    if (j == 0 || Math.abs(i - j) < 2 || random.nextInt(20) < TRIALS) {
                        compare(op, text, Arrays.asList(values.get(i), values.get(j)), softly);
                    }
                }
            }
        });
        softly.assertAll();
    }

    @Test
    void numbersAreReadAsTheServerReadsThem() {
        SoftAssertions softly = new SoftAssertions();
        for (String name : ServerFunction.NUMBERS) {
            ServerFunction function = ServerFunctions.named(name, () -> ZoneOffset.UTC);
            for (Object value : (List<?>) DB.value("RETURN " + VALUES)) {
                Expression call = new Expression(
                        Op.SERVER_CALL, function, List.of(Expression.constant(CypherValues.plain(value))));
                softly.assertThat(outcome(() -> Evaluator.fold(call, Job.standalone(1))))
                        .as("%s(%s)", name, value)
                        .isEqualTo(outcome(() -> DB.value(
                                "WITH $m.v[0] AS x RETURN " + name + "(x)",
                                "m",
                                Map.of("v", Arrays.asList(value, 0)))));
            }
        }
        softly.assertAll();
    }

    @Test
    void fieldsDistancesAndRoundingAreCyphers() {
        String values = """
                [null, 2, -2.5, 0.125, 0.0 / 0.0, 'a', [2], {x: 1, year: [2]}, date('2020-01-31'), time('13:00+01:00'),
                 datetime('2020-10-25T02:30+01:00[Europe/Zurich]'), duration('P14M9DT3H4.5S') * 1, point({x: 1, y: 2}),
                 point({longitude: 8, latitude: 47, height: 3})]""";
        List<String> texts = List.of(
                "x.x",
                "x.latitude",
                "x.crs",
                "x.YEAR",
                "x.year",
                "x['dayOfWeek']",
                "x.epochMillis",
                "x.offset",
                "x.monthsOfYear",
                "round(x)",
                "round(x, 2)",
                "round(-x, 0, 'HALF_EVEN')",
                "point.distance(x, point({x: 4, y: 6}))",
                "point.distance(point({latitude: 46, longitude: 7, height: 0}), x)");
        SoftAssertions softly = new SoftAssertions();
        for (Object value : (List<?>) DB.value("RETURN " + values)) {
            Map<String, Object> given = Map.of("v", Arrays.asList(value, 0));
            for (String text : texts) {
                // Cypher takes a key in brackets only on a map, a node or a relationship.
                String plain = text.replace("['dayOfWeek']", ".dayOfWeek");
                Object cypher = outcome(() -> DB.value("WITH $m.v[0] AS x RETURN " + plain, "m", given));
                String same = "(a {i: 0}) WHERE " + text.replaceAll("(?<![.{\\w])x", "\\$m.v[a.i]")
                        + (cypher == null || ERROR.equals(cypher)
                                ? " IS NULL"
                                : cypher.equals(Double.NaN) ? " <> 0" : " = $expected");
                softly.assertThat(outcome(() -> DB.value(
                                "CALL planar.match.count({nodeLabels: 'Asked'}, $p, {params: {m: $m, expected: $expected}}) YIELD count RETURN count",
                                "p",
                                same,
                                "m",
                                given,
                                "expected",
                                cypher)))
                        .as("%s of %s", text, value)
                        .isEqualTo(ERROR.equals(cypher) ? ERROR : (Object) 1L);
            }
        }
        softly.assertAll();
    }

    @Test
    void theModesOfCypher25KeepNodesAndRelationshipsApart() {
        String count =
                "CALL planar.match.count({nodeLabels: 'Asked'}, $p, {mappings: true, parallel: $parallel}) YIELD count RETURN count";

        assertThat(DB.number(count, "p", "MATCH p = ACYCLIC (a)-->{1,3}(b)", "parallel", "each"))
                .isEqualTo(
                        DB.number(
                                "MATCH p = (:Asked)-->{1,3}() WHERE all(n IN nodes(p) WHERE single(m IN nodes(p) WHERE m = n)) RETURN count(*)"));
        assertThat(DB.number(count, "p", "ACYCLIC PATH (a)-->{2,4}(a)", "parallel", "each"))
                .isZero();
        assertThat(DB.number(count, "p", "MATCH DIFFERENT RELATIONSHIPS (a)--(b), (b)--(a)", "parallel", "merge"))
                .isEqualTo(DB.number("MATCH (a:Asked)--(b), (b)--(a) WHERE a <> b RETURN count(DISTINCT [a, b])"));
        assertThat(DB.number(count, "p", "different = (a), trail = (a)", "parallel", "merge"))
                .isEqualTo(9);
    }

    @Test
    void aHugeNegativeExponentIsNotWorkedOut() {
        assertThat(ServerFunctions.named("toInteger", () -> ZoneOffset.UTC).apply("1e-999999999"))
                .isEqualTo(0L);
    }

    private static void compare(Op op, String text, List<Object> operands, SoftAssertions softly) {
        Object cypher =
                outcome(() -> DB.value("WITH $m.v[0] AS x, $m.v[1] AS y RETURN " + text, "m", Map.of("v", operands)));
        Object ours = outcome(() -> Evaluator.fold(
                new Expression(
                        op,
                        null,
                        operands.stream()
                                .limit(text.matches(".*\\by\\b.*") ? 2 : 1)
                                .map(value -> Expression.constant(CypherValues.plain(value)))
                                .toList()),
                Job.standalone(1)));
        // Neo4j 5 takes a list for a condition and lets abs overflow. Both are errors here.
        // So is the text of a list, which Neo4j 2026.10 gives.
        boolean refused = op == Op.NOT || op == Op.TO_STRING
                ? operands.get(0) instanceof List
                : op == Op.ABS && Objects.equals(operands.get(0), Long.MIN_VALUE);
        // A float modulo the integer 0 is NaN, as in Neo4j 5. Neo4j 2026.10 has an error for it.
        if (op == Op.MODULO && operands.get(0) instanceof Double && Objects.equals(operands.get(1), 0L)) {
            cypher = Double.NaN;
        }
        if (!Objects.equals(ours, refused ? ERROR : cypher)) {
            softly.fail("%s of %s gives %s, and %s in Cypher", text, operands, ours, cypher);
        }
    }

    private static String number(Random random, int depth, List<String> nodes, List<String> links) {
        String node = nodes.get(random.nextInt(nodes.size()));
        if (depth == 0) {
            return pick(
                    random,
                    node + ".w",
                    node + ".i",
                    links.get(random.nextInt(links.size())) + ".c",
                    "2",
                    "size(" + node + ".s)",
                    node + ".l[-1]",
                    "head(" + node + ".l)",
                    "last(relationships(p)).c",
                    "toInteger(" + node + ".w)",
                    "COUNT { (" + node + ")" + pick(random, "--", "-[:X]->", "<--") + pick(random, "()", "(:A)", "(a)")
                            + " }",
                    "reduce(s = 1, e IN relationships(p) | s * coalesce(e.c, 2) % 7)",
                    "reduce(s = 0, v IN " + node + ".l | s + v * reduce(z = s, u IN a.l | z + u))");
        }
        return pick(
                        random,
                        "%s + %s",
                        "(%s - %s)",
                        "%s * %s",
                        "-%s / 2",
                        "(%s) %% 3",
                        "abs(%s - 2)",
                        "CASE WHEN %s > 1 THEN %s END",
                        "CASE %s WHEN 1, 2 THEN 0 WHEN > 3 THEN 1 WHEN IS NULL THEN 2 ELSE %s END",
                        "toFloat(toString(%s))",
                        "coalesce(%s, %s)")
                .formatted(number(random, depth - 1, nodes, links), number(random, depth - 1, nodes, links));
    }

    private static String condition(Random random, int depth, List<String> nodes, List<String> links) {
        Supplier<String> part = () -> condition(random, depth - 1, nodes, links);
        if (depth > 0 && random.nextInt(3) > 0) {
            List<String> withNode = Stream.concat(nodes.stream(), Stream.of("n" + depth, "n" + depth))
                    .toList();
            List<String> withLink = Stream.concat(links.stream(), Stream.of("e" + depth, "e" + depth))
                    .toList();
            String predicate = pick(random, "all", "any", "none", "single");
            return switch (random.nextInt(5)) {
                case 0 ->
                    "%s(n%d IN nodes(p) WHERE %s)"
                            .formatted(predicate, depth, condition(random, depth - 1, withNode, links));
                case 1 ->
                    "%s(e%d IN relationships(p) WHERE %s)"
                            .formatted(predicate, depth, condition(random, depth - 1, nodes, withLink));
                case 2 -> "NOT (" + part.get() + ")";
                default -> "(" + part.get() + pick(random, " AND ", " OR ", " XOR ") + part.get() + ")";
            };
        }
        return pick(
                        random,
                        "%3$s < %4$s",
                        "%3$s >= %4$s",
                        "%3$s = %4$s",
                        "%3$s <> %4$s",
                        "0 < %3$s <= %4$s",
                        "%3$s IS NOT NULL",
                        "%3$s IN [1, 2, null]",
                        "%3$s IN range(0, 20, 2)",
                        "%1$s:A&!B",
                        "%1$s:(A|B)&%%",
                        "%5$s:!Y",
                        "type(%5$s) = 'X'",
                        "toLower(%1$s.s) STARTS WITH 'a'",
                        "%1$s.s + 'b' > %2$s.s",
                        "%1$s.day + $span > %2$s.day",
                        "any(x IN %1$s.l WHERE x > %2$s.w)",
                        "single(x IN %1$s.l WHERE x < %2$s.w)",
                        "NOT (%1$s)-[:X]->(%2$s)",
                        "EXISTS { (%1$s)-[q]-(%2$s) WHERE q.c > 1 }",
                        "%1$s <> %2$s",
                        "NOT (%1$s)-[:Y]->()",
                        "exists((:B)-->(%1$s))",
                        "EXISTS { MATCH (%1$s)-[q]-(x) WHERE x.w > %2$s.w AND q <> %5$s }",
                        "COUNT { (x)-->(%1$s) WHERE NOT x IN nodes(p) } = 1",
                        "%1$s.day + duration({days: 2}) > date('2020-01-04')",
                        "length(p) %% 2 = 0",
                        "all(i IN range(1, length(p) - 1) WHERE relationships(p)[i - 1].c <= relationships(p)[i].c)")
                .formatted(
                        nodes.get(random.nextInt(nodes.size())),
                        nodes.get(random.nextInt(nodes.size())),
                        number(random, random.nextInt(2), nodes, links),
                        number(random, random.nextInt(2), nodes, links),
                        links.get(random.nextInt(links.size())));
    }

    @Test
    void rowsAreThoseOfMatch() {
        Random random = new Random(2);
        Object span = DB.value("RETURN duration('P1D')");
        int withRows = 0;
        for (int trial = 0; trial < 40 * TRIALS; trial++) {
            boolean ring = random.nextInt(3) == 0;
            String pattern = "p = (a%s)%s(b%s)%s(%s) WHERE %s"
                    .formatted(
                            pick(random, "", "", ":A|B", " WHERE a.i > 1"),
                            pick(random, "-[r]-", "-[r]->", "<-[r:X|Y]-", "-[r WHERE r.c <> 2]-"),
                            pick(random, "", "", ":!B", " {w: 1 + 1}"),
                            pick(random, "-[t]-", "-[t*1..3]-", "-[t:X*..3]->", "<-[t*2]-", "-[t WHERE t.c > 0]-{1,2}"),
                            ring ? "a" : "",
                            condition(random, 2, List.of("a", "b"), List.of("r")));
            String columns = " RETURN [n IN nodes | n.i], [e IN relationships(p) | e.j], t";
            List<List<Object>> expected = DB.rows(
                    "MATCH (a:Asked) WITH a SKIP 0 MATCH " + pattern + " WITH p, t, nodes(p)[.." + (ring ? "-1" : "9")
                            + "] AS nodes WHERE all(n IN nodes WHERE n:Asked AND single(m IN nodes WHERE m = n))"
                            + columns,
                    "span",
                    span);
            List<List<Object>> rows = DB.rows(
                    "CALL planar.match.stream({nodeLabels: 'Asked'}, $p, {mappings: true, parallel: 'each', params: {span: $span}})"
                            + " YIELD binding, nodes WITH binding.p AS p, binding.t AS t, nodes" + columns,
                    "p",
                    pattern,
                    "span",
                    span);
            assertThat(rows).as(pattern).containsExactlyInAnyOrderElementsOf(expected);
            withRows += rows.isEmpty() ? 0 : 1;
        }
        assertThat(withRows).isGreaterThan(20);
    }

    @Test
    void repeatedPathsGiveTheRowsAndListsOfMatch() {
        Random random = new Random(3);
        int withRows = 0;
        for (int trial = 0; trial < 40 * TRIALS; trial++) {
            boolean ring = random.nextInt(3) == 0;
            String pattern = "p = (a:Asked%s) ((x)%s(y%s)%s%s)%s %s%s"
                    .formatted(
                            pick(random, "", " WHERE a.i > 1"),
                            pick(random, "-[r]-", "-[r]->", "<-[r:X]-"),
                            pick(random, "", "", ":A"),
                            pick(random, "", "--()", "-->(z)"),
                            pick(random, "", " WHERE x.w <= y.w", " WHERE r.c > 0 AND (y)-[:Y]->()"),
                            pick(random, "{1,2}", "{2}", "{1,3}"),
                            ring ? "(a)" : pick(random, "", "(b)", "(:B)--()", "(()<--()){1,2}"),
                            pick(
                                    random,
                                    "",
                                    " WHERE any(n IN y WHERE n:B)",
                                    " WHERE reduce(s = 0, e IN r | s + e.c) > 2",
                                    " WHERE head(x).w < last(y).w"));
            String columns = " RETURN [n IN nodes | n.i], [e IN relationships(p) | e.j], x, r, y";
            List<List<Object>> expected =
                    DB.rows("MATCH " + pattern + " WITH p, x, r, y, nodes(p)[.." + (ring ? "-1" : "99")
                            + "] AS nodes WHERE all(n IN nodes WHERE single(m IN nodes WHERE m = n))" + columns);
            List<List<Object>> rows = DB.rows(
                    "CALL planar.match.stream({nodeLabels: 'Asked'}, $p, {mappings: true, parallel: 'each'}) YIELD binding, nodes"
                            + " WITH binding.p AS p, binding.x AS x, binding.r AS r, binding.y AS y, nodes" + columns,
                    "p",
                    pattern);
            assertThat(rows).as(pattern).hasSameSizeAs(expected);
            assertThat(new HashSet<>(rows)).as(pattern).isEqualTo(new HashSet<>(expected));
            withRows += rows.isEmpty() ? 0 : 1;
        }
        assertThat(withRows).isGreaterThan(20);
    }

    @Test
    void timesAreThoseOfCypherInTheServersZone() {
        try (Database tokyo = new Database(false, Map.of("db.temporal.timezone", "Asia/Tokyo"))) {
            for (String time : List.of(
                    "date('2020-W10-3')",
                    "date(a.text)",
                    "date(a.at)",
                    "date({year: 2020, ordinalDay: 60})",
                    "datetime('2020-03-04T10:00')",
                    "datetime({year: 2020, month: 3, timezone: 'Europe/Zurich'})",
                    "datetime({epochMillis: 5})",
                    "localdatetime('20200304T1000')",
                    "time('10:00')",
                    "time({hour: 10, timezone: '+02:00'})",
                    "localtime(a.at)",
                    "duration('P1.5W')",
                    "duration({months: 0.5, Hours: -3})",
                    "toString(duration('PT90M') * 2)")) {
                tokyo.rows("MERGE (a:Timed {text: '2020-03', at: datetime('2020-03-04T23:00Z')}) SET a.expected = "
                        + time);
                assertThat(tokyo.number(
                                "CALL planar.match.count({}, $p) YIELD count RETURN count",
                                "p",
                                "(a) WHERE a.expected = " + time))
                        .as(time)
                        .isOne();
            }
            assertThatThrownBy(() -> tokyo.rows("CALL planar.match.count({}, '(a) WHERE duration(a.text) IS NULL')"))
                    .hasMessageContaining("duration cannot take '2020-03'");
        }
    }

    @Test
    void warningsAreInExplainAndInTheStatistics() {
        List<Object> row = DB.row(
                "CALL planar.match.explain({nodeLabels: 'Asked'}, $p) YIELD warnings"
                        + " CALL planar.match.count({nodeLabels: 'Asked'}, $p) YIELD stats"
                        + " CALL planar.match.exists({nodeLabels: 'Asked'}, $p, {parallel: 'Apart', sameComponent: true}) YIELD stats AS cured"
                        + " RETURN size(warnings), stats.warnings = warnings, cured.warnings",
                "p",
                "(a)--(b)--(a), (c)");
        assertThat(row).containsExactly(2L, true, List.of());
    }

    @Test
    void spellingsAreThoseOfCypher() {
        for (String pattern : List.of(
                "(a:Asked)\u2014[:X]\u2013\uff1e(b)",
                "(a:Asked)\u27e8\u2010\u00ad(b)",
                "(a:\\u0041sked:`\\u0041`)\u2003--\u3000(b)",
                "(a IS Asked {w: 0x2})--(b {i: 0o3})",
                "(a:Asked {w: 2.5e0})--(b) WHERE b.i<-1+1_0",
                "(a:Asked)--(b) WHERE a.w = - -.25e1")) {
            assertThat(DB.number(
                            "CALL planar.match.count({nodeLabels: 'Asked'}, $p, {mappings: true, parallel: 'each'}) YIELD count RETURN count",
                            "p",
                            pattern))
                    .as(pattern)
                    .isEqualTo(DB.number("MATCH " + pattern + " WITH a, b WHERE a <> b RETURN count(*)"));
        }
    }

    @Test
    void aPatternMayComeFromStoredLists() {
        assertThat(DB.row("CREATE (n:Stored {pair: [0, 1], names: ['ab', 'b']}) WITH n"
                        + " CALL planar.match.count({nodeLabels: 'Asked'}, [n.pair]) YIELD count AS edges"
                        + " CALL planar.match.count({nodeLabels: 'Asked'}, '(a) WHERE a.s IN $names', {params: {names: n.names}}) YIELD count"
                        + " RETURN edges > 0, count"))
                .containsExactly(true, 5L);
    }

    @Test
    void aPathOverAnEdgeThatIsNotStoredIsNull() {
        DB.rows("MATCH (a:Asked {i: 0}), (b:Asked {i: 1}) RETURN planar.graph.project('unstored', a, b)");
        assertThat(
                        DB.row(
                                "CALL planar.match.stream('unstored', 'p = (a)-[t:!X*1]->(b)') YIELD binding RETURN binding.p, binding.t"))
                .containsExactly(null, Collections.singletonList(null));
    }
}
