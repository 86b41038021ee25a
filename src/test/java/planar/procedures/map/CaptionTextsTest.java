package planar.procedures.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import planar.runtime.Arena;
import planar.runtime.Host;
import planar.runtime.Job;
import planar.runtime.MemoryBudget;
import planar.runtime.MemoryLimitException;

class CaptionTextsTest {
    private final Arena arena = new Job(1, Host.NONE, new MemoryBudget("a test", 1 << 16)).arena("the picture");

    @Test
    void aValueIsWrittenAsJavaWritesIt() {
        for (Object value : List.of("name", 7L, 2.5, List.of(), List.of("a", "b"), List.of(1L))) {
            assertThat(CaptionTexts.of(value, arena)).isEqualTo(value.toString());
        }
        assertThat(CaptionTexts.of(null, arena)).isNull();
    }

    @Test
    void aHugeListIsRefusedBeforeItsTextIsBuilt() {
        List<String> huge = Collections.nCopies(Integer.MAX_VALUE, "x".repeat(1000));
        assertThatThrownBy(() -> CaptionTexts.of(huge, arena)).isInstanceOf(MemoryLimitException.class);
    }
}
