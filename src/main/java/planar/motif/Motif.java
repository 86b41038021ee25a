package planar.motif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The connected shapes of three to five nodes, and the connected triads. Among those of one kind, a shape comes before
 * all that have more edges.
 *
 * <p>Each is written as walks over the nodes a to e. As a <em>code</em>, it has one bit for each ordered pair of nodes.
 */
public enum Motif {
    PATH_3("path3", "abc"),
    TRIANGLE("triangle", "abca"),

    CLAW("claw", "bac ad"),
    PATH_4("path4", "abcd"),
    PAW("paw", "abcad"),
    CYCLE_4("cycle4", "abcda"),
    DIAMOND("diamond", "abcdac"),
    CLIQUE_4("clique4", "abcdac bd"),

    STAR("star", "bac dae"),
    FORK("fork", "abcd ce"),
    PATH_5("path5", "abcde"),
    CRICKET("cricket", "abcad ae"),
    TADPOLE("tadpole", "abcade"),
    BULL("bull", "abcad be"),
    BANNER("banner", "abcdae"),
    CYCLE_5("cycle5", "abcdea"),
    BOWTIE("bowtie", "abcadea"),
    KITE("kite", "abcdac be"),
    DART("dart", "abcdace"),
    HOUSE("house", "abcdeac"),
    BICLIQUE("biclique", "abcdaec"),
    BOOK("book", "abcdaeca"),
    LOLLIPOP("lollipop", "abcdac bde"),
    GEM("gem", "abcdeac ad"),
    CHORDED_BICLIQUE("chordedBiclique", "abcdaec bd"),
    HATTED_CLIQUE("hattedClique", "abcdacea bd"),
    WHEEL("wheel", "abcdaec bed"),
    BIPYRAMID("bipyramid", "abcadbecd ae"),
    CLIQUE_5("clique5", "abcdeacebda"),

    TRIAD_021D("021D", "ba bc", true),
    TRIAD_021U("021U", "ab cb", true),
    TRIAD_021C("021C", "abc", true),
    TRIAD_111D("111D", "aba cb", true),
    TRIAD_111U("111U", "aba bc", true),
    TRIAD_030T("030T", "abc ac", true),
    TRIAD_030C("030C", "abca", true),
    TRIAD_201("201", "abcba", true),
    TRIAD_120D("120D", "aca ba bc", true),
    TRIAD_120U("120U", "acab cb", true),
    TRIAD_120C("120C", "acabc", true),
    TRIAD_210("210", "acabcb", true),
    TRIAD_300("300", "abcacba", true);

    public static final int MIN_SIZE = 3;
    public static final int MAX_SIZE = 5;

    private final String title;
    private final String walks;
    private final boolean directed;
    private final int size;
    /** The distinct codes under all permutations of the nodes. The first is the shape as it is written. */
    private final int[] codes;

    Motif(String title, String walks) {
        this(title, walks, false);
    }

    Motif(String title, String walks, boolean directed) {
        this.title = title;
        this.walks = walks;
        this.directed = directed;
        size = 1 + walks.chars().max().orElseThrow() - 'a';
        codes = orders(size).stream().mapToInt(this::code).distinct().toArray();
    }

    static List<Motif> of(int size, boolean directed) {
        return Arrays.stream(values())
                .filter(motif -> motif.size == size && motif.directed == directed)
                .toList();
    }

    /** Returns the name that users see. */
    public String title() {
        return title;
    }

    /** Returns the shape as the pattern of a MATCH clause. */
    public String pattern() {
        return Arrays.stream(walks.split(" "))
                .map(walk -> String.join(directed ? ")-->(" : ")--(", walk.split("")))
                .collect(Collectors.joining("), (", "(", ")"));
    }

    static int bit(int from, int to) {
        return 1 << (MAX_SIZE * from + to);
    }

    /** Returns whether the code is isomorphic to this shape. */
    boolean hasCode(int code) {
        return Arrays.stream(codes).anyMatch(own -> own == code);
    }

    /** Counts the copies of this shape in another of the same size and directedness. */
    int copiesIn(Motif other) {
        int copies = 0;
        for (int code : codes) {
            copies += (code & ~other.codes[0]) == 0 ? 1 : 0;
        }
        return copies;
    }

    private int code(int[] order) {
        int code = 0;
        for (int i = 1; i < walks.length(); i++) {
            if (walks.charAt(i - 1) != ' ' && walks.charAt(i) != ' ') {
                int from = order[walks.charAt(i - 1) - 'a'];
                int to = order[walks.charAt(i) - 'a'];
                code |= bit(from, to) | (directed ? 0 : bit(to, from));
            }
        }
        return code;
    }

    /** Returns all permutations, the identity first. */
    private static List<int[]> orders(int size) {
        if (size == 0) {
            return List.of(new int[0]);
        }
        List<int[]> orders = new ArrayList<>();
        for (int[] shorter : orders(size - 1)) {
            for (int place = size - 1; place >= 0; place--) {
                int[] order = Arrays.copyOf(shorter, size);
                order[size - 1] = order[place];
                order[place] = size - 1;
                orders.add(order);
            }
        }
        return orders;
    }
}
