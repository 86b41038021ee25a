package planar.pattern.text;

/** Reads the match modes and path modes of Cypher 25. */
final class Modes {
    private final TextCursor text;

    Modes(TextCursor text) {
        this.text = text;
    }

    /** Reads the match mode, and returns whether it keeps all relationships apart. */
    boolean matchMode() {
        refuseMode("REPEATABLE", "leave it out: unless `parallel` is set, one relationship may serve twice");
        if (!seesMode("DIFFERENT")) {
            return false;
        }
        text.acceptKeyword("DIFFERENT");
        if (text.acceptKeyword("RELATIONSHIP") || text.acceptKeyword("EDGE")) {
            if (seesMode("BINDINGS")) {
                text.acceptKeyword("BINDINGS");
            }
        } else if (!text.acceptKeyword("EDGES")) {
            text.expectKeyword("RELATIONSHIPS");
        }
        return true;
    }

    /** Reads the path mode, and returns whether it forbids a node to occur twice. */
    boolean pathMode() {
        refuseMode("TRAIL", "leave it out, and set `parallel` to 'apart' so that no relationship serves twice");
        refuseMode("WALK", "leave it out");
        boolean isAcyclic = text.acceptKeyword("ACYCLIC");
        if (isAcyclic && !text.acceptKeyword("PATH")) {
            text.acceptKeyword("PATHS");
        }
        return isAcyclic;
    }

    /** Tests for a keyword that is not the name of a path. */
    private boolean seesMode(String keyword) {
        return text.lookAhead(() -> text.acceptKeyword(keyword) && text.peek() != '=');
    }

    private void refuseMode(String keyword, String instead) {
        if (seesMode(keyword)) {
            throw text.unsupported(
                    keyword, "it lets a node occur twice, and those of an occurrence are distinct; " + instead);
        }
    }
}
