package planar.projection.catalog;

import java.util.Set;
import planar.projection.Contents;

/** What the procedure {@code project} was asked to read, kept so that it can be read again. */
public record Recipe(Set<String> labels, Set<String> types, Contents contents) {}
