package planar.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class DockerPasswordTest {
    @ParameterizedTest
    @CsvSource({
        "neo4j/long enough $1, 0, started",
        "none, 0, started",
        "neo4j/sec/ret-one, 1, must not contain '/'",
        "neo4j/secret-one/true, 1, must not contain '/'"
    })
    void aPasswordWithASlashIsRefusedAndNotPrinted(String auth, int status, String output)
            throws IOException, InterruptedException {
        ProcessBuilder check = new ProcessBuilder("sh", "docker/check-password.sh", "echo", "started");
        check.environment().put("NEO4J_AUTH", auth);
        Process process = check.redirectErrorStream(true).start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(output)
                .doesNotContain("ret-one");
        assertThat(process.waitFor()).isEqualTo(status);
    }
}
