package planar.procedures.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginTest {
    private static final long HEAP = 4L << 30;

    @ParameterizedTest
    @CsvSource({"0, 0", "1000, 1000", "64k, 65536", "512M, 536870912", "1.5 GiB, 1610612736", "25%, 1073741824"})
    void aMemorySettingIsASizeOrAShareOfTheHeap(String value, long bytes) {
        assertThat(Plugin.bytes("planar.memory.work", value, HEAP)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lots", "-1g", "5g", "101%"})
    void aBadSettingIsNamed(String value) {
        assertThatThrownBy(() -> Plugin.bytes("planar.memory.work", value, HEAP))
                .hasMessageContainingAll("-Dplanar.memory.work", "4.0 GiB", "'" + value + "'");
    }
}
