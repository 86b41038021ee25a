package planar.runtime;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Wording for errors about a name that was probably misspelt. */
public final class Spelling {
    /** Only this much of a name is compared or quoted, so that a huge one costs nothing. */
    private static final int MAX_LENGTH = 80;

    private static final int MAX_EDITS = 3;
    private static final int SHORTEST_ABBREVIATION = 4;

    private Spelling() {}

    /** Returns a sentence that suggests the nearest known name, after a space, or "" if none is near. */
    public static String suggestion(String given, Collection<String> known) {
        String folded = fold(given);
        return known.stream()
                .filter(name -> isNear(folded, fold(name)))
                .min(Comparator.<String>comparingInt(name -> distance(folded, fold(name)))
                        .thenComparing(Comparator.naturalOrder()))
                .map(name -> " Did you mean " + quote(name) + "?")
                .orElse("");
    }

    /** Tests for at most one edit in three letters, or the same name with up to half of it left out. */
    private static boolean isNear(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int longer = Math.max(a.length(), b.length());
        int edits = distance(a, b);
        boolean abbreviated = edits == longer - shorter && shorter >= SHORTEST_ABBREVIATION && edits <= shorter;
        return abbreviated || edits <= Math.min(MAX_EDITS, longer / 3);
    }

    public static String quote(String text) {
        return "'" + (text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text) + "'";
    }

    private static String fold(String name) {
        return name.substring(0, Math.min(name.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
    }

    /** Returns the edit distance, in which swapping two neighbouring letters is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
