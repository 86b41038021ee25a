package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import planar.demo.LocalNeo4j;
import planar.procedures.call.ConfigKey;
import planar.testing.Database;

/** What users install, and the names that their queries rely on. */
class SurfaceIT {
    private static final Database DB = Database.shared();
    private static final Path SNAPSHOT = Path.of("src/test/resources/planar/procedures/signatures");

    private static final String BOWTIES = Database.freshLabel();
    private static final List<Configured> CONFIGURED = new ArrayList<>();

    /** A call with a config argument: that argument's description, and the keys that the server says it accepts. */
    private record Configured(String name, String description, List<String> keys) {}

    /** Stores three components, each a 4-cycle that crosses itself and has a tail. */
    @BeforeAll
    static void storeBowties() {
        DB.rows("""
                UNWIND [0, 10, 20] AS x
                CREATE (a:L {at: point({x: x, y: 0})})-[:E]->(:L {at: point({x: x + 1, y: 1})})
                  -[:E]->(:L {at: point({x: x + 1, y: 0})})-[:E]->(:L {at: point({x: x, y: 1})})-[:E]->(a),
                  (a)-[:E]->(:L {at: point({x: x, y: -1})})""".replace(":L", ":" + BOWTIES));
    }

    @BeforeAll
    static void askEachCallForItsKeys() {
        for (Object shown : show("""
                [name, signature ENDS WITH ':: MAP', [a IN argumentDescription | a.name], argumentDescription[-1].description]""")) {
            List<?> call = (List<?>) shown;
            List<?> arguments = (List<?>) call.get(2);
            if (arguments.contains("config")) {
                String values = arguments.stream()
                        .map(name -> Map.of("graphName", "'unused'", "config", "{unknown: 1}")
                                .getOrDefault(name, "null"))
                        .collect(Collectors.joining(", ", "(", ")"));
                String query =
                        (call.get(1).equals(true) || call.get(0).equals("planar.pattern.of") ? "RETURN " : "CALL ")
                                + call.get(0)
                                + values;
                String keys = matches(
                                "The keys here are: ([\\w, ]+)",
                                catchThrowable(() -> DB.rows(query)).getMessage())
                        .get(0);
                CONFIGURED.add(new Configured((String) call.get(0), (String) call.get(3), List.of(keys.split(", "))));
            }
        }
    }

    /** Returns the first group of each match. */
    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md"), Path.of("cypher-examples/README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    /** Returns the rows of the manual's tables of keys, each as a map from column heading to cell. */
    private static List<Map<String, String>> keyEntries() throws IOException {
        List<Map<String, String>> entries = new ArrayList<>();
        for (String table : matches("(?m)^(\\| Key \\|.*\\R(?:\\|.*\\R)+)", text(Path.of("docs"), ".md"))) {
            List<String[]> rows = table.lines().map(line -> line.split("\\|")).toList();
            for (String[] row : rows.subList(2, rows.size())) {
                entries.add(IntStream.range(1, row.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> rows.get(0)[i].strip(), i -> row[i].strip())));
            }
        }
        return entries;
    }

    /** Finds the keys in the jar. A private one belongs to a nested map, and has no entry of its own in the manual. */
    private static List<ConfigKey<?>> declaredKeys() throws IOException, ReflectiveOperationException {
        List<ConfigKey<?>> keys = new ArrayList<>();
        try (JarFile jar = new JarFile(LocalNeo4j.pluginJar().toFile())) {
            String files = jar.stream().map(ZipEntry::getName).collect(Collectors.joining("\n"));
            for (String type : matches("(?m)^(planar/procedures/.*)\\.class$", files)) {
                for (Field field : Class.forName(type.replace('/', '.')).getDeclaredFields()) {
                    if (field.getType() == ConfigKey.class && !Modifier.isPrivate(field.getModifiers())) {
                        field.setAccessible(true);
                        keys.add((ConfigKey<?>) field.get(null));
                    }
                }
            }
        }
        return keys;
    }

    /** Writes a default as Cypher literals, of which there are none if the key has no fixed default. */
    private static List<String> literals(Object value) {
        if (value instanceof Set<?> names) {
            return names.stream().map(name -> "'" + name + "'").toList();
        }
        if (value instanceof Enum<?> choice) {
            return List.of("'" + ConfigKey.nameOf(choice) + "'");
        }
        return value == null
                ? List.of()
                : List.of(value.toString().replace(".0", "").replace('E', 'e'));
    }

    private static List<Object> show(String columns) {
        return Stream.of("PROCEDURES", "FUNCTIONS")
                .flatMap(kind ->
                        DB
                                .rows("SHOW " + kind + " YIELD * WHERE name STARTS WITH 'planar.' RETURN " + columns)
                                .stream())
                .map(row -> row.get(0))
                .toList();
    }

    private static String text(Path folder, String ending) throws IOException {
        StringBuilder text = new StringBuilder();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + ending)) {
            for (Path file : files) {
                text.append(Files.readString(file));
            }
        }
        return text.toString();
    }

    /** Lines may be added to the snapshot, and a signature may gain optional arguments and columns at its end. */
    @Test
    void signaturesAreThoseOfTheSnapshot() throws IOException {
        assertThat(show("signature"))
                .containsExactlyInAnyOrderElementsOf(
                        text(SNAPSHOT, ".txt").lines().toList());
    }

    @Test
    void everythingIsReadOnlyAndDescribed() {
        assertThat(DB.rows("SHOW PROCEDURES YIELD name, mode WHERE name STARTS WITH 'planar.' RETURN DISTINCT mode"))
                .containsExactly(List.of("READ"));
        assertThat(show("description <> '' AND all(a IN argumentDescription WHERE a.description ENDS WITH '.')"))
                .containsOnly(true);
    }

    @Test
    void theReferenceListsEveryCallWithItsArguments() throws IOException {
        List<String> calls = show("signature").stream()
                .map(signature -> ((String) signature)
                        .replaceFirst("\\) :: .*", ")")
                        .replaceAll(" :: [^,)]+| = \\{}", "")
                        .replace("= *", "= '*'"))
                .toList();

        assertThat(matches("(?m)^\\| \\[`(.*)`]\\(.+\\) \\| \\w", Files.readString(Path.of("docs/reference.md"))))
                .containsExactlyInAnyOrderElementsOf(calls);
    }

    @Test
    void everyLinkInTheManualHasItsTarget() throws IOException {
        for (Path page : pages()) {
            for (String link : matches("]\\(([\\w./#-]+)\\)", Files.readString(page))) {
                String[] parts = link.split("#");
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length > 1) {
                    assertThat(matches("(?m)^#+ (.*)", Files.readString(target)))
                            .as("%s in %s", link, page)
                            .map(heading -> heading.toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\w -]", "")
                                    .replace(' ', '-'))
                            .contains(parts[1]);
                }
            }
        }
    }

    @Test
    void eachDescriptionListsTheKeysThatItsCallAccepts() {
        assertThat(CONFIGURED).extracting(Configured::name).contains("planar.graph.project", "planar.draw.svg");
        assertThat(CONFIGURED)
                .allSatisfy(call -> assertThat(call.description())
                        .as(call.name())
                        .endsWith("Keys: " + String.join(", ", call.keys()) + "."));
    }

    /** Two families may have keys of one name, so an entry is identified by its meaning too. */
    @Test
    void theManualHasOneEntryForEachKeyWithItsDefaultAndMeaning() throws Exception {
        List<Map<String, String>> entries = keyEntries();
        List<ConfigKey<?>> keys = declaredKeys();

        assertThat(entries)
                .map(entry -> entry.get("Key"))
                .containsExactlyInAnyOrderElementsOf(
                        keys.stream().map(key -> "`" + key.name() + "`").toList());
        assertThat(keys)
                .map(ConfigKey::name)
                .containsAll(CONFIGURED.stream()
                        .flatMap(call -> call.keys().stream())
                        .toList());
        for (ConfigKey<?> key : keys) {
            String meaning = Character.toUpperCase(key.meaning().charAt(0))
                    + key.meaning().substring(1);
            assertThat(entries)
                    .as("%s: %s", key.name(), meaning)
                    .filteredOn(entry -> entry.get("Key").equals("`" + key.name() + "`")
                            && entry.get("Meaning").startsWith(meaning))
                    .singleElement()
                    .satisfies(entry ->
                            assertThat(matches("`(.*)`", entry.get("Default"))).isEqualTo(literals(key.byDefault())));
        }
    }

    @Test
    void theManualOffersAKeyOnlyForCallsThatAcceptIt() throws IOException {
        assertThat(keyEntries())
                .filteredOn(entry -> entry.containsKey("For"))
                .isNotEmpty()
                .allSatisfy(entry -> assertThat(CONFIGURED)
                        .as(entry.get("Key"))
                        .filteredOn(
                                call -> call.keys().contains(entry.get("Key").replace("`", "")))
                        .map(call -> call.name().replaceFirst(".*\\.", ""))
                        .containsAll(matches("`(\\w+)`", entry.get("For"))));
    }

    @Test
    void onlyCallsWithOneRowRefuseALimit() {
        assertThat(CONFIGURED)
                .filteredOn(call -> !call.keys().contains("limit"))
                .map(Configured::name)
                .containsOnly(
                        "planar.graph.project",
                        "planar.graph.project.estimate",
                        "planar.pattern.of",
                        "planar.planarity.check",
                        "planar.draw.svg",
                        "planar.connectivity.vertex",
                        "planar.connectivity.edge",
                        "planar.connectivity.outage",
                        "planar.connectivity.bottleneck",
                        "planar.connectivity.between");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match.stream($g, '()--()', {limit: $limit})",
                "match.countByNode($g, '()--()', {limit: $limit})",
                "match.top($g, '(a)--()', 'a.at.x', {limit: $limit})",
                "match.census($g, 4, {limit: $limit})",
                "connectivity.cuts($g, {limit: $limit})",
                "connectivity.edgeCuts($g, {limit: $limit})",
                "connectivity.worst($g, '*', {canFail: {nodeLabels: '*'}, limit: $limit})",
                "connectivity.components($g, {limit: $limit})",
                "connectivity.blocks($g, {limit: $limit})",
                "connectivity.chains($g, {limit: $limit})",
                "connectivity.cycleBasis($g, {limit: $limit})",
                "planarity.embedding($g, {limit: $limit})",
                "planarity.faces($g, {limit: $limit})",
                "planarity.crossings($g, {coordinates: 'at', limit: $limit})",
                "draw.layout($g, {limit: $limit})",
                "csv.rows([['name'], ['a'], ['b'], ['c']], 'name', [], {limit: $limit})"
            })
    void aLimitKeepsTheFirstRows(String call) {
        Map<String, String> graph = Map.of("nodeLabels", BOWTIES);
        List<List<Object>> all = DB.rows("CALL planar." + call, "g", graph, "limit", null);

        assertThat(all).hasSizeGreaterThan(2);
        assertThat(DB.rows("CALL planar." + call, "g", graph, "limit", 2)).isEqualTo(all.subList(0, 2));
        assertThat(DB.rows("CALL planar." + call, "g", graph, "limit", 0)).isEmpty();
    }

    @Test
    void theJarHoldsOnlyItsOwnPackagesAndKnowsItsVersion() throws IOException {
        try (JarFile jar = new JarFile(LocalNeo4j.pluginJar().toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("planar/"))
                    .anyMatch(name -> name.startsWith("planar/shaded/"));
            assertThat(jar.getEntry("META-INF/LICENSE-JTS.txt")).isNotNull();
            assertThat(jar.getManifest().getMainAttributes().getValue("Implementation-Version"))
                    .isEqualTo(DB.value("RETURN planar.version()"));
            assertThat(jar.stream().map(ZipEntry::getTimeLocal))
                    .as("no entry has the time of the build")
                    .allMatch(time -> !time.isAfter(LocalDateTime.of(2026, 1, 1, 0, 0)));
            assertThat(jar.stream().filter(entry -> entry.getName().startsWith("planar/shaded/jts/")))
                    .as("the part of JTS that is used")
                    .hasSizeBetween(1, 50);
        }
        assertThat(LocalNeo4j.pluginJar()).hasFileName("neo4j-planar-" + DB.value("RETURN planar.version()") + ".jar");
    }
}
