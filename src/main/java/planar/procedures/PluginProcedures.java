package planar.procedures;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;
import planar.procedures.call.Caller;
import planar.procedures.call.Plugin;
import planar.procedures.call.ProcedureCall;
import planar.procedures.call.ProgressRow;

/** The procedures and functions that report on the plugin itself: its running calls and its version. */
public final class PluginProcedures extends Caller {
    public PluginProcedures() {}

    @Procedure(name = "planar.listProgress", mode = Mode.READ)
    @NotThreadSafe
    @Description("Lists your running calls on this server, oldest first.")
    public Stream<ProgressRow> listProgress() {
        String user = user();
        Plugin.get().reclaim();
        return Plugin.get().running().stream()
                .filter(call -> call.isListedFor(user))
                .map(ProcedureCall::progress)
                .sorted(Comparator.comparingLong(ProgressRow::elapsedMillis).reversed());
    }

    @UserFunction(name = "planar.version")
    @NotThreadSafe
    @Description("The version of the plugin.")
    public String version() throws IOException {
        try (InputStream text = Objects.requireNonNull(PluginProcedures.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }
}
