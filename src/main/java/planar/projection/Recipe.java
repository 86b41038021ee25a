package planar.projection;

import java.util.Set;

/** What the procedure {@code project} was asked to read, kept so that it can be read again. */
public record Recipe(Set<String> labels, Set<String> types, Contents contents) {}
