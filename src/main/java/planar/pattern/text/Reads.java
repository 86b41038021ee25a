package planar.pattern.text;

import java.util.Set;

/** Whether a pattern's conditions read node labels, and which property keys they read. */
public record Reads(boolean labels, Set<String> nodeProperties, Set<String> relationshipProperties) {
    public static final Reads NOTHING = new Reads(false, Set.of(), Set.of());
}
