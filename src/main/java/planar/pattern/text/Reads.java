package planar.pattern.text;

import java.util.Set;

/** What a pattern's conditions read of a graph. */
public record Reads(boolean labels, Set<String> nodeProperties, Set<String> relationshipProperties) {
    public static final Reads NOTHING = new Reads(false, Set.of(), Set.of());
}
