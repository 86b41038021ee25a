package planar.procedures.call;

import org.jspecify.annotations.Nullable;

/** A running call. {@code percent} refers to the current phase, and is 0 if the amount of work is unknown. */
public record ProgressRow(
        String procedure, @Nullable String graphName, String phase, double percent, long elapsedMillis) {}
