package planar.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.QueryConfig;
import planar.demo.LocalNeo4j;

/** A Neo4j Community server in a process of its own, with authentication, and with the jar as its only plugin. */
public final class StockServer implements AutoCloseable {
    /** The password of every user. */
    public static final String PASSWORD = "only-for-this-test";

    private final int port = freePort();
    private final Path log;
    private final Process process;

    public StockServer(Path home, String... jvmOptions) throws IOException, InterruptedException {
        this(LocalNeo4j.pluginJar(), home, jvmOptions);
    }

    public StockServer(Path jar, Path home, String... jvmOptions) throws IOException, InterruptedException {
        layOut(jar, home);
        log = home.resolve("console.log");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(jvmOptions));
        for (String opened : List.of("java.nio", "java.io", "sun.nio.ch")) {
            command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
        }
        command.addAll(List.of(entryPoint(), "--home-dir=" + home, "--config-dir=" + home.resolve("conf")));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // As Neo4j's start script does, the plugins come first.
        String plugins = home.resolve("plugins") + File.separator + "*";
        builder.environment().put("CLASSPATH", plugins + File.pathSeparator + serverClassPath());
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Database.await("the server has started", this::hasStarted);
        try (Driver first = driver("neo4j", "neo4j")) {
            first.executableQuery("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $password")
                    .withParameters(Map.of("password", PASSWORD))
                    .withConfig(QueryConfig.builder().withDatabase("system").build())
                    .execute();
        }
    }

    private void layOut(Path jar, Path home) throws IOException {
        Files.copy(jar, Files.createDirectory(home.resolve("plugins")).resolve(jar.getFileName()));
        Map<String, String> settings = new TreeMap<>(LocalNeo4j.PRIVATE);
        settings.putAll(LocalNeo4j.NEWEST_CYPHER);
        settings.put("server.config.strict_validation.enabled", "false");
        settings.put("server.http.enabled", "false");
        settings.put("server.bolt.listen_address", "127.0.0.1:" + port);
        settings.put("server.memory.pagecache.size", "128m");
        settings.put("db.tx_log.preallocate", "false");
        settings.put(
                "server.directories.import",
                Path.of("data").toAbsolutePath().toString().replace('\\', '/'));
        Files.write(
                Files.createDirectory(home.resolve("conf")).resolve("neo4j.conf"),
                settings.entrySet().stream().map(Object::toString).toList());
    }

    private static String entryPoint() {
        boolean renamed = StockServer.class.getResource("/org/neo4j/server/Neo4jCommunity.class") != null;
        return renamed ? "org.neo4j.server.Neo4jCommunity" : "org.neo4j.server.CommunityEntryPoint";
    }

    /** Returns the class path without anything that could stand in for a class that the jar lacks. */
    private static String serverClassPath() {
        return LocalNeo4j.classPath().stream()
                .filter(entry -> !entry.startsWith(LocalNeo4j.pluginJar().getParent()) && !LocalNeo4j.isApoc(entry))
                .filter(entry -> !entry.getFileName().toString().startsWith("hppc-"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private boolean hasStarted() {
        if (!process.isAlive()) {
            throw new IllegalStateException("The server has stopped:\n" + log());
        }
        try (Socket socket = new Socket("127.0.0.1", port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    private String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Driver driver(String user) {
        return driver(user, PASSWORD);
    }

    private Driver driver(String user, String password) {
        return GraphDatabase.driver(
                "bolt://127.0.0.1:" + port,
                AuthTokens.basic(user, password),
                Config.builder().withTelemetryDisabled(true).build());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
