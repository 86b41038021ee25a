package planar.procedures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import planar.demo.LocalNeo4j;
import planar.testing.Database;

/** What users install, and the names that their queries rely on. */
class SurfaceIT {
    private static final Database DB = Database.shared();
    private static final Path SNAPSHOT = Path.of("src/test/resources/planar/procedures/signatures");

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
    void everythingIsReadOnlyDescribedAndInTheReference() throws IOException {
        assertThat(DB.rows("SHOW PROCEDURES YIELD name, mode WHERE name STARTS WITH 'planar.' RETURN DISTINCT mode"))
                .containsExactly(List.of("READ"));
        assertThat(show("description <> '' AND all(a IN argumentDescription WHERE a.description ENDS WITH '.')"))
                .containsOnly(true);
        String reference = text(Path.of("docs"), ".md");
        assertThat(show("name")).allSatisfy(name -> assertThat(reference).contains(name + "("));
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
