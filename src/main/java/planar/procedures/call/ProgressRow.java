package planar.procedures.call;

import org.jspecify.annotations.Nullable;

/** A running call. {@code percent} is of its phase, and 0 where the amount of work is not known. */
public record ProgressRow(
        String procedure, @Nullable String graphName, String phase, double percent, long elapsedMillis) {}
