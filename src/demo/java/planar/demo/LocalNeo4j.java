package planar.demo;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.SettingImpl;
import org.neo4j.graphdb.config.Setting;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;

/** Starts Neo4j in this JVM, with the built jar in its plugins folder and a store that is deleted on close. */
public final class LocalNeo4j {
    /** Every server that the demo or a test starts is on loopback and reports to nobody. */
    public static final Map<String, String> PRIVATE = Map.of(
            "server.default_listen_address", "127.0.0.1",
            "dbms.usage_report.enabled", "false",
            "dbms.fleet_manager.enabled", "false",
            "server.fleet_discovery.enabled", "false",
            "client.allow_telemetry", "false");

    /** Neo4j 5 does not have this setting. Newer versions are run as a new installation of them is. */
    public static final Map<String, String> NEWEST_CYPHER = Map.of("db.query.default_language", "CYPHER_25");

    private LocalNeo4j() {}

    public static Path pluginJar() {
        return Path.of(Objects.requireNonNull(System.getProperty("planar.jar"), "Run this through mvn verify"));
    }

    public static List<Path> classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }

    public static boolean isApoc(Path jar) {
        return jar.getFileName().toString().startsWith("apoc-");
    }

    /** With no connector unless {@code settings} enables one. {@code LOAD CSV} reads from the folder {@code data}. */
    public static Neo4j start(boolean withApoc, Map<String, String> settings) {
        try {
            Path servers = Files.createDirectories(pluginJar().resolveSibling("servers"));
            Path folder = Files.createTempDirectory(servers, "neo4j-");
            Path plugins = Files.createDirectory(folder.resolve("plugins"));
            Files.copy(pluginJar(), plugins.resolve(pluginJar().getFileName()));
            for (Path jar : classPath()) {
                if (withApoc && isApoc(jar)) {
                    Files.copy(jar, plugins.resolve(jar.getFileName()));
                }
            }
            Map<String, String> all = new HashMap<>(PRIVATE);
            all.putAll(NEWEST_CYPHER);
            all.put("server.directories.plugins", plugins.toString());
            all.put(
                    "server.directories.import",
                    Path.of("data").toAbsolutePath().toString());
            all.put("server.memory.pagecache.size", "128m");
            all.put("db.tx_log.preallocate", "false");
            all.put("server.http.enabled", "false");
            all.put("server.bolt.enabled", "false");
            all.putAll(settings);
            Neo4jBuilder builder = Neo4jBuilders.newInProcessBuilder(folder);
            Map<String, Setting<Object>> known = Config.defaults().getDeclaredSettings();
            all.forEach((name, value) -> {
                // Each Neo4j version lacks some of the features that PRIVATE turns off.
                if (known.containsKey(name) || !(PRIVATE.containsKey(name) || NEWEST_CYPHER.containsKey(name))) {
                    SettingImpl<Object> setting = (SettingImpl<Object>) Objects.requireNonNull(known.get(name), name);
                    builder.withConfig(setting, setting.parse(value));
                }
            });
            return builder.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
